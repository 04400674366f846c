package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.Transform;
import heavylasso.fit.Conflicts;
import heavylasso.loss.StudentLoss;
import java.util.Set;

/** Settings, with the questions that a fit of splines asks of them. */
record SplineChoices(LassoSettings settings) {

  private static final int HIGHEST_ORDER = 3;

  private static final Set<Setting<?>> SHARED =
      Set.of(Setting.NU, Setting.SEED, Setting.NUM_SLOTS, Setting.FIT_ALL_ROWS, Setting.WEIGHTS);

  SplineChoices {
    for (Setting<?> setting : Setting.values()) {
      if (!SHARED.contains(setting)
          && !Conflicts.OF_SPLINES.contains(setting)
          && !settings.get(setting).equals(setting.defaultValue())) {
        throw new IllegalArgumentException(
            setting + " belongs to the lasso, and splines tune themselves. Remove it.");
      }
    }
  }

  Transform transform() {
    return settings.get(Setting.TRANSFORM);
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
    return nu > StudentLoss.NORMAL_NU
        ? Noise.NORMAL
        : new Noise(nu == Setting.AUTO ? Double.NaN : nu, false);
  }

  /** Whether wrong rows are set aside. */
  boolean guards() {
    return !settings.get(Setting.FIT_ALL_ROWS) && !noise().equals(Noise.NORMAL);
  }
}
