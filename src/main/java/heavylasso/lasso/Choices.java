package heavylasso.lasso;

import heavylasso.LassoSettings;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.loss.StudentLoss;

/** Settings, with the questions that a fit asks of them. */
record Choices(LassoSettings settings) {
  static final Choices DEFAULTS = new Choices(LassoSettings.defaults());

  <T> T get(Setting<T> setting) {
    return settings.get(setting);
  }

  <T> Choices with(Setting<T> setting, T value) {
    return new Choices(settings.with(setting, value));
  }

  boolean isChanged(Setting<?> setting) {
    return !get(setting).equals(setting.defaultValue());
  }

  /** The number, or NaN where it is automatic. */
  double fixedOrNaN(Setting<Double> setting) {
    double value = get(setting);
    return value == Setting.AUTO ? Double.NaN : value;
  }

  /** Whether the loss is the ordinary lasso's. */
  boolean isSquared() {
    return get(Setting.NU) > StudentLoss.NORMAL_NU;
  }

  boolean isCrossValidated() {
    return get(Setting.SELECTION) == Selection.CV || get(Setting.SELECTION) == Selection.CV1SE;
  }
}
