package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.PredictionKind;
import heavylasso.Setting;
import heavylasso.Transform;
import heavylasso.lasso.Conflicts;
import heavylasso.loss.StudentLoss;

/**
 * Settings, with the questions that a fit of splines asks of them.
 *
 * @param bySquares whether the mean is fitted directly, and not reached by a shift
 */
record SplineChoices(LassoSettings settings, boolean bySquares) {

  /** With this share of the rows on one value, the typical value tells little about the mean. */
  private static final double PILE = 1.0 / 3;

  private static final int HIGHEST_ORDER = 3;

  static SplineChoices of(LassoSettings settings) {
    Conflicts.requireOnly(settings, "splines", Conflicts.OF_SPLINES::contains);
    return new SplineChoices(settings, false);
  }

  /** The choices for a class of which this share lies at its ends. */
  SplineChoices forPile(double share) {
    return new SplineChoices(settings, predictsMean() && share > PILE);
  }

  boolean predictsMean() {
    return settings.get(Setting.PREDICT) == PredictionKind.MEAN;
  }

  Transform transform() {
    Transform given = settings.get(Setting.TRANSFORM);
    return bySquares && given == Transform.AUTO ? Transform.NONE : given;
  }

  int mostOrder() {
    return givenOr(Setting.INTERACTIONS, HIGHEST_ORDER);
  }

  int mostTerms() {
    return givenOr(Setting.MAX_TERMS, Integer.MAX_VALUE);
  }

  int knots(double rows) {
    return givenOr(Setting.KNOTS, Basis.usualKnots(rows));
  }

  private int givenOr(Setting<Integer> setting, int otherwise) {
    return settings.get(setting) == Setting.AUTO ? otherwise : settings.get(setting);
  }

  Noise noise() {
    double nu = settings.get(Setting.NU);
    return bySquares || nu > StudentLoss.NORMAL_NU
        ? Noise.NORMAL
        : new Noise(nu == Setting.AUTO ? Double.NaN : nu, false);
  }

  /** Whether wrong rows are set aside. */
  boolean guards() {
    return !settings.get(Setting.FIT_ALL_ROWS) && settings.get(Setting.NU) <= StudentLoss.NORMAL_NU;
  }
}
