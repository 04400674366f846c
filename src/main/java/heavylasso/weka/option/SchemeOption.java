package heavylasso.weka.option;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weka.core.Option;

/**
 * One command-line option, which is also one property in Weka's editor.
 *
 * @param argument how the value is shown in help, such as {@code <number>}; empty for a flag
 * @param expected the accepted values in words
 * @param parser throws an IllegalArgumentException on text that is no value
 * @param setting what the value becomes in the core, if it goes there as it is
 * @param <T> the type of the value
 */
public record SchemeOption<T>(
    String name,
    String argument,
    String help,
    String expected,
    T defaultValue,
    Function<String, T> parser,
    Function<T, String> printer,
    @Nullable Setting<T> setting) {

  static SchemeOption<Double> number(Setting<Double> setting, String help) {
    boolean automatic = setting.defaultValue() == Setting.AUTO;
    return of(
        setting,
        automatic ? "<number|auto>" : "<number>",
        help,
        text -> automatic && text.equalsIgnoreCase("auto") ? Setting.AUTO : parseNumber(text),
        value -> automatic && value == Setting.AUTO ? "auto" : Display.exact(value));
  }

  static SchemeOption<Integer> whole(Setting<Integer> setting, String help) {
    // CVParameterSelection and GridSearch write whole numbers as 5.0.
    return of(
        setting,
        "<integer>",
        help,
        text -> Integer.valueOf(text.replaceAll("\\.0+$", "")),
        String::valueOf);
  }

  static SchemeOption<Boolean> flag(Setting<Boolean> setting, String help) {
    return of(setting, "", help, Boolean::valueOf, String::valueOf);
  }

  static SchemeOption<List<Double>> numbers(Setting<List<Double>> setting, String help) {
    return of(
        setting,
        "<list>",
        help,
        text ->
            Pattern.compile("\\s*,\\s*|\\s+")
                .splitAsStream(text)
                .filter(item -> !text.isEmpty())
                .map(SchemeOption::parseNumber)
                .toList(),
        list -> list.stream().map(Display::exact).collect(Collectors.joining(",")));
  }

  /** One of some words, in any letter case. */
  static <E extends Enum<E>> SchemeOption<E> word(
      Setting<E> setting, List<E> choices, E standard, String help) {
    List<String> words = choices.stream().map(Display::word).toList();
    return new SchemeOption<>(
        setting.name(),
        "<" + String.join("|", words) + ">",
        help,
        "one of " + String.join(", ", words),
        standard,
        text ->
            choices.stream()
                .filter(choice -> Display.word(choice).equalsIgnoreCase(text.replace('_', '-')))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new),
        Display::word,
        setting);
  }

  private static <T> SchemeOption<T> of(
      Setting<T> setting,
      String argument,
      String help,
      Function<String, T> parser,
      Function<T, String> printer) {
    return new SchemeOption<>(
        setting.name(),
        argument,
        help,
        setting.expected(),
        setting.defaultValue(),
        parser,
        printer,
        setting);
  }

  private static double parseNumber(String text) {
    boolean infinite = text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity");
    if (!infinite && !DecimalMark.POINT.isPlain(text)) {
      throw new IllegalArgumentException(text);
    }
    return infinite ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
  }

  public boolean isFlag() {
    return argument.isEmpty();
  }

  public String defaultText() {
    return printer.apply(defaultValue);
  }

  /** The value of a text, which must be one that the option accepts. */
  public T parse(String text) {
    try {
      T value = parser.apply(text.strip());
      return setting == null ? value : LassoSettings.defaults().with(setting, value).get(setting);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "-" + name + " must be " + expected + ", not " + Display.quoted(text) + ".", e);
    }
  }

  /** The text of a valid value, in its usual spelling. */
  String canonical(String text) {
    return printer.apply(parse(text));
  }

  LassoSettings addTo(LassoSettings settings, String text) {
    T value = parse(text);
    return setting == null ? settings : settings.with(setting, value);
  }

  /** The entry of Weka's help. */
  public Option describe() {
    String standard = isFlag() ? "off" : defaultText().isEmpty() ? "none" : defaultText();
    return new Option(
        "\t" + Display.wrap(help, 72, "\t") + "\n\t(default: " + standard + ")",
        name,
        isFlag() ? 0 : 1,
        ("-" + name + " " + argument).strip());
  }

  /** The tip text of Weka's editor, where a number has to stand for "auto". */
  public String tip() {
    return defaultValue.equals(Setting.AUTO) ? help + " Here, -1 stands for auto." : help;
  }
}
