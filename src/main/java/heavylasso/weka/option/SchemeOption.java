package heavylasso.weka.option;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  /** Every scheme has it. */
  public static final SchemeOption<Boolean> KEEP_ROWS =
      new SchemeOption<>(
          "keep-rows",
          "",
          "Save up to 600 training rows' fits and ids, and the labels of identifiers, with the"
              + " model. Whoever has the file can then read them.",
          "on or off",
          false,
          Boolean::valueOf,
          String::valueOf,
          null);

  /** Every scheme has it too. */
  public static final SchemeOption<String> ID =
      new SchemeOption<>(
          "id",
          "<name>",
          "A column that identifies the rows, such as a name or a number. It is never a predictor,"
              + " and the text, the plots and the files call a row by it.",
          "the name of a column",
          "",
          text -> text,
          text -> text,
          null);

  /**
   * The options of the settings for which a class has a bean property, and those of every scheme.
   */
  public static List<SchemeOption<?>> ofProperties(Class<?> scheme) {
    Set<String> methods =
        Arrays.stream(scheme.getMethods())
            .map(method -> method.getName().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    Stream<SchemeOption<?>> own =
        Setting.values().stream()
            .filter(
                setting ->
                    methods.contains(
                        "set"
                            + (setting.equals(Setting.SEED)
                                ? "seed"
                                : setting.name().replace("-", ""))))
            .map(SchemeOption::of);
    return Stream.concat(own, Stream.of(ID, KEEP_ROWS)).toList();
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
      option = of((Setting<String>) setting, "<range>", text -> text, text -> text);
    } else if (standard instanceof Boolean) {
      option = flag((Setting<Boolean>) setting);
    } else if (standard instanceof Enum<?> constant) {
      List<T> choices = (List<T>) List.of(constant.getDeclaringClass().getEnumConstants());
      option = word(setting, choices, standard, setting.help());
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
      Setting<E> setting, List<E> choices, E standard, String help) {
    Function<E, String> printer = choice -> Display.word((Enum<?>) choice);
    List<String> words = choices.stream().map(printer).toList();
    return new SchemeOption<>(
        setting.name(),
        "<" + String.join("|", words) + ">",
        help,
        "one of " + String.join(", ", words),
        standard,
        text ->
            choices.stream()
                .filter(choice -> printer.apply(choice).equalsIgnoreCase(text.replace('_', '-')))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new),
        printer,
        setting);
  }

  private static <T> SchemeOption<T> of(
      Setting<T> setting,
      String argument,
      Function<String, T> parser,
      Function<T, String> printer) {
    return new SchemeOption<>(
        setting.name(),
        argument,
        setting.help(),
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

  public boolean isFor(Setting<?> other) {
    return other.equals(setting);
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
      return setting == null ? value : LassoSettings.defaults().with(setting, value).get(setting);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "-" + name + " must be " + expected + ", not " + Display.quoted(text) + ".", e);
    }
  }

  /** The text of a valid value, in its usual spelling. */
  public String canonical(String text) {
    return printer.apply(parse(text));
  }

  LassoSettings addTo(LassoSettings settings, String text) {
    T value = parse(text);
    return setting == null ? settings : settings.with(setting, value);
  }

  /** A scheme's default may differ from that of the core. */
  LassoSettings addDefaultTo(LassoSettings settings) {
    return setting == null ? settings : settings.with(setting, defaultValue);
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

  /** The tip text of its bean property, where a number has to stand for "auto". */
  public String tip() {
    return defaultValue instanceof Number number && number.doubleValue() == Setting.AUTO
        ? help + " As a number, auto is -1."
        : help;
  }
}
