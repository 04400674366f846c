package heavylasso.scheme;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.Transform;
import heavylasso.table.RowRoles;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A setting as text: on the command line, in Weka's editor, and in a model file.
 *
 * @param helpText not read from the jar unless it is shown
 * @param argument how the value is shown in help, such as {@code <number>}; empty for a flag
 * @param expected the accepted values in words
 * @param parser throws an IllegalArgumentException on text that is no value
 * @param <T> the type of the value
 */
public record SchemeOption<T>(
    Setting<T> setting,
    String argument,
    Supplier<String> helpText,
    String expected,
    T defaultValue,
    Function<String, T> parser,
    Function<T, String> printer) {
  /** The text of each setting that is not at its default, by name. */
  static Map<String, String> changedIn(LassoSettings settings) {
    Map<String, String> texts = new TreeMap<>();
    Setting.values().stream()
        .filter(setting -> !settings.get(setting).equals(setting.defaultValue()))
        .forEach(setting -> texts.put(setting.name(), of(setting).textIn(settings)));
    return texts;
  }

  static SchemeOption<?> named(String name) {
    return of(
        Setting.values().stream()
            .filter(some -> some.name().equals(name))
            .findFirst()
            .orElseThrow());
  }

  /** The option of a setting, which is read and written as its type suggests. */
  @SuppressWarnings("unchecked") // Each cast follows a test of the default value's class.
  public static <T> SchemeOption<T> of(Setting<T> setting) {
    T standard = setting.defaultValue();
    SchemeOption<?> option;
    if (standard instanceof Double) {
      option = number((Setting<Double>) setting);
    } else if (standard instanceof Integer) {
      option = whole((Setting<Integer>) setting);
    } else if (standard instanceof String) {
      option =
          of(
              (Setting<String>) setting,
              RowRoles.SETTINGS.contains(setting) || setting.equals(Setting.EXPOSURE)
                  ? "<name>"
                  : "<range>",
              text -> text,
              text -> text);
    } else if (standard instanceof Boolean) {
      option = flag((Setting<Boolean>) setting);
    } else if (standard instanceof Enum<?> constant) {
      List<T> choices =
          (List<T>)
              Stream.of(constant.getDeclaringClass().getEnumConstants())
                  .filter(choice -> !choice.equals(Transform.LOGIT))
                  .toList();
      option = word(setting, choices, standard, setting::help);
    } else {
      option = numbers((Setting<List<Double>>) setting);
    }
    return (SchemeOption<T>) option;
  }

  private static SchemeOption<Double> number(Setting<Double> setting) {
    boolean automatic = setting.defaultValue() == Setting.AUTO;
    return of(
        setting,
        automatic ? "<number|auto>" : "<number>",
        text -> automatic && text.equalsIgnoreCase("auto") ? Setting.AUTO : parseNumber(text),
        value -> automatic && value == Setting.AUTO ? "auto" : Display.exact(value));
  }

  private static SchemeOption<Integer> whole(Setting<Integer> setting) {
    // CVParameterSelection and GridSearch write whole numbers as 5.0.
    boolean automatic = setting.defaultValue() == Setting.AUTO;
    return of(
        setting,
        automatic ? "<integer|auto>" : "<integer>",
        text ->
            automatic && text.equalsIgnoreCase("auto")
                ? setting.defaultValue()
                : Integer.valueOf(text.replaceAll("\\.0+$", "")),
        value -> automatic && value == Setting.AUTO ? "auto" : String.valueOf(value));
  }

  private static SchemeOption<Boolean> flag(Setting<Boolean> setting) {
    return of(setting, "", Boolean::valueOf, String::valueOf);
  }

  private static SchemeOption<List<Double>> numbers(Setting<List<Double>> setting) {
    return of(
        setting,
        "<list>",
        text ->
            Pattern.compile("\\s*,\\s*|\\s+")
                .splitAsStream(text)
                .filter(item -> !text.isEmpty())
                .map(SchemeOption::parseNumber)
                .toList(),
        list -> list.stream().map(Display::exact).collect(Collectors.joining(",")));
  }

  /** One of some constants of an enum, as a word in any letter case. */
  public static <E> SchemeOption<E> word(
      Setting<E> setting, List<E> choices, E standard, Supplier<String> help) {
    Function<E, String> printer = choice -> Display.word((Enum<?>) choice);
    List<String> words = choices.stream().map(printer).toList();
    return new SchemeOption<>(
        setting,
        "<" + String.join("|", words) + ">",
        help,
        "one of " + String.join(", ", words),
        standard,
        text ->
            choices.stream()
                .filter(choice -> printer.apply(choice).equalsIgnoreCase(text.replace('_', '-')))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new),
        printer);
  }

  private static <T> SchemeOption<T> of(
      Setting<T> setting,
      String argument,
      Function<String, T> parser,
      Function<T, String> printer) {
    return new SchemeOption<>(
        setting,
        argument,
        setting::help,
        setting.expected(),
        setting.defaultValue(),
        parser,
        printer);
  }

  private static double parseNumber(String text) {
    boolean infinite = text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity");
    if (!infinite && !DecimalMark.POINT.isPlain(text)) {
      throw new IllegalArgumentException(text);
    }
    return infinite ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
  }

  public String name() {
    return setting.name();
  }

  public boolean isFlag() {
    return argument.isEmpty();
  }

  /** The words that it takes; none unless it is such a choice. */
  public List<String> words() {
    return defaultValue instanceof Enum<?>
        ? List.of(argument.replaceAll("[<>]", "").split("\\|", -1))
        : List.of();
  }

  public String defaultText() {
    return printer.apply(defaultValue);
  }

  /** The value of a text, which must be one that the option accepts. */
  public T parse(String text) {
    try {
      T value = parser.apply(text.strip());
      return LassoSettings.defaults().with(setting, value).get(setting);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          setting + " must be " + expected + ", not " + Display.quoted(text) + ".", e);
    }
  }

  /** The text of a valid value, in its usual spelling. */
  public String canonical(String text) {
    return printer.apply(parse(text));
  }

  public LassoSettings addTo(LassoSettings settings, String text) {
    return settings.with(setting, parse(text));
  }

  public String textIn(LassoSettings settings) {
    return printer.apply(settings.get(setting));
  }

  /** The tip text of its bean property, where a number has to stand for "auto". */
  public String tip() {
    return defaultValue instanceof Number number && number.doubleValue() == Setting.AUTO
        ? help() + " As a number, auto is -1."
        : help();
  }

  public String help() {
    return helpText.get();
  }
}
