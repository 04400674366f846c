package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.PredictionKind;
import heavylasso.Setting;
import heavylasso.Transform;
import heavylasso.data.ClassValues;
import heavylasso.lasso.Conflicts;
import heavylasso.loss.Family;
import heavylasso.loss.SquaredFamily;
import heavylasso.loss.StudentFamily;
import heavylasso.loss.StudentLoss;
import heavylasso.math.Interval;
import heavylasso.model.TrainingTable;
import heavylasso.tuning.SplineTuning;

/** The settings of a spline fit, with each automatic value resolved where that is possible. */
record SplineChoices(LassoSettings settings, Family family, Transform transform) {

  static SplineChoices of(LassoSettings settings) {
    Conflicts.requireOnly(settings, "splines", Conflicts.OF_SPLINES::contains);
    return of(settings, false);
  }

  private static SplineChoices of(LassoSettings settings, boolean fitsMean) {
    double nu = settings.get(Setting.NU);
    Transform given = settings.get(Setting.TRANSFORM);
    return new SplineChoices(
        settings,
        fitsMean || nu > StudentLoss.NORMAL_NU
            ? SquaredFamily.UNLIMITED
            : StudentFamily.of(nu == Setting.AUTO ? Double.NaN : nu),
        // A mean, and a line that the user asks for, belong in the class's own units.
        (fitsMean || !settings.get(Setting.LINEAR).isEmpty()) && given == Transform.AUTO
            ? Transform.NONE
            : given);
  }

  /**
   * The choices for a class that has this share of its rows at a floor or ceiling. The mean of such
   * a class, or of two values, is fitted directly, and not reached by a shift.
   */
  SplineChoices forClass(ClassValues values, double shareAtLimits) {
    LassoSettings resolved = TrainingTable.forClass(settings, values);
    return TrainingTable.twoValues(resolved, values).equals(Interval.ALL)
        ? of(settings, predictsMean() && shareAtLimits > SplineTuning.LEAST_SQUARES_POINT_MASS)
        : of(resolved.with(Setting.PREDICT, PredictionKind.MEAN), true);
  }

  /**
   * A plain line gets HeavyLasso's own loss, with the most likely sigma and nu. Under Cauchy noise
   * at 100 x 120, that of the curves has 1.2 times the error.
   */
  Family familyOfLine() {
    return family instanceof StudentFamily own
        ? new StudentFamily(own.nu(), 1, own.estimatesNu(), false)
        : family;
  }

  boolean predictsMean() {
    return settings.get(Setting.PREDICT) == PredictionKind.MEAN;
  }

  int maxOrder() {
    return givenOr(Setting.INTERACTIONS, SplineTuning.DEFAULT_MAX_ORDER);
  }

  int maxTerms() {
    return givenOr(Setting.MAX_TERMS, Integer.MAX_VALUE);
  }

  /** Tables have too many cells for a model that is to be short. */
  boolean pools() {
    return settings.get(Setting.MAX_TERMS) == Setting.AUTO;
  }

  /** A path ends beyond so many terms. */
  int pathTerms() {
    return pools()
        ? SplineTuning.TERMS_BEFORE_POOLING
        : Math.max(maxTerms(), SplineTuning.TERMS_BEFORE_PRUNING);
  }

  boolean hasOwnKnots() {
    return settings.get(Setting.KNOTS) != Setting.AUTO;
  }

  int knots(double rows) {
    return givenOr(Setting.KNOTS, Basis.usualKnots(rows));
  }

  private int givenOr(Setting<Integer> setting, int otherwise) {
    return settings.get(setting) == Setting.AUTO ? otherwise : settings.get(setting);
  }

  /** Whether wrong rows are set aside. */
  boolean guards() {
    return !settings.get(Setting.FIT_ALL_ROWS) && settings.get(Setting.NU) <= StudentLoss.NORMAL_NU;
  }
}
