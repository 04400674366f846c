package heavylasso.weka;

import heavylasso.CalendarKind;
import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.scheme.SchemeOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import weka.core.Utils;

/**
 * The values of a scheme's options, held as text by name. Weka's editor sets a property at every
 * key stroke, so a value is checked only when it is used, or comes from a command line.
 */
public final class OptionValues {
  /** Written out even at their defaults, because they say what kind of fit this is. */
  private static final Set<String> ALWAYS_SHOWN =
      Set.of("nu", "threshold", "quantile", "tau", "lambda", "selection");

  private final List<SchemeOption<?>> table;
  private final Map<String, String> texts;

  /** A view of the texts, which it changes in place. An absent name has its default. */
  public OptionValues(List<SchemeOption<?>> table, Map<String, String> texts) {
    this.table = table;
    this.texts = texts;
  }

  public List<SchemeOption<?>> table() {
    return table;
  }

  public String text(SchemeOption<?> option) {
    return texts.getOrDefault(option.name(), option.defaultText());
  }

  public void setText(SchemeOption<?> option, String text) {
    texts.put(option.name(), text);
  }

  /** The value as it was set, valid or not. */
  public <T> T get(SchemeOption<T> option) {
    return option.parser().apply(text(option));
  }

  public <T> void set(SchemeOption<T> option, T value) {
    if (value instanceof Double number && (number.isNaN() || number == Double.NEGATIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "-" + option.name() + " must be " + option.expected() + ", not " + value + ".");
    }
    setText(option, option.printer().apply(value));
  }

  public <T> T get(Setting<T> setting) {
    return get(SchemeOption.of(setting));
  }

  public <T> void set(Setting<T> setting, T value) {
    set(SchemeOption.of(setting), value);
  }

  /** Takes this table's options out of a command line, and returns them checked. */
  public Map<String, String> take(String[] arguments) throws Exception {
    Map<String, String> taken = new TreeMap<>();
    for (SchemeOption<?> option : table) {
      if (Utils.getOptionPos(option.name(), arguments) >= 0) {
        String text =
            option.isFlag()
                ? String.valueOf(Utils.getFlag(option.name(), arguments))
                : Utils.getOption(option.name(), arguments);
        taken.put(option.name(), option.canonical(text));
      }
    }
    return taken;
  }

  public List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    for (SchemeOption<?> option : table) {
      if (ALWAYS_SHOWN.contains(option.name()) || !text(option).equals(option.defaultText())) {
        arguments.add("-" + option.name());
        if (!option.isFlag()) {
          arguments.add(text(option));
        }
      }
    }
    return arguments;
  }

  /** Checks every value. A scheme's default may differ from that of the setting. */
  public LassoSettings settings() {
    LassoSettings settings = LassoSettings.defaults();
    for (SchemeOption<?> option : table) {
      settings =
          texts.containsKey(option.name())
              ? option.addTo(settings, text(option))
              : withDefault(settings, option);
    }
    return settings;
  }

  private static <T> LassoSettings withDefault(LassoSettings settings, SchemeOption<T> option) {
    return settings.with(option.setting(), option.defaultValue());
  }

  void setAll(LassoSettings settings) {
    table.stream()
        .filter(option -> settings.get(option.setting()) != CalendarKind.DEFAULT)
        .forEach(option -> setText(option, option.textIn(settings)));
  }
}
