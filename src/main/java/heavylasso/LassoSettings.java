package heavylasso;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An immutable set of choices, such as {@code LassoSettings.defaults().with(Setting.NU, 3.0)}. A
 * value is checked when it is set, and the combination when a fit starts.
 */
public final class LassoSettings {
  private static final LassoSettings DEFAULTS = new LassoSettings(Map.of());

  private final Map<Setting<?>, Object> values;

  private LassoSettings(Map<Setting<?>, Object> values) {
    this.values = values;
  }

  /** The Student loss with automatic nu and sigma, and a lambda chosen by the modified BIC. */
  public static LassoSettings defaults() {
    return DEFAULTS;
  }

  /**
   * A copy with one choice changed.
   *
   * @throws IllegalArgumentException if the setting does not accept the value
   */
  public <T> LassoSettings with(Setting<T> setting, T value) {
    T checked = setting.checked(value);
    if (checked.equals(get(setting))) {
      return this;
    }
    Map<Setting<?>, Object> changed = new LinkedHashMap<>(values);
    changed.put(setting, checked);
    return new LassoSettings(changed);
  }

  public <T> T get(Setting<T> setting) {
    Object value = values.get(setting);
    return value == null ? setting.defaultValue() : setting.cast(value);
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
