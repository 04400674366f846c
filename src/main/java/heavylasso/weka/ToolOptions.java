package heavylasso.weka;

import heavylasso.Setting;
import heavylasso.scheme.SchemeOption;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import weka.core.Option;
import weka.core.Utils;

/**
 * Entries for Weka's help, and parsing for the few options of the filter, the evaluator and the
 * generator.
 */
public final class ToolOptions {
  private ToolOptions() {}

  public static Option describe(SchemeOption<?> option) {
    String standard =
        option.isFlag() ? "off" : option.defaultText().isEmpty() ? "none" : option.defaultText();
    return describe(option.name(), option.argument(), option.help(), standard);
  }

  public static Option describe(String name, String argument, String help, String standard) {
    return new Option(
        "\t" + Display.wrap(help, 72, "\t") + "\n\t(default: " + standard + ")",
        name,
        argument.isEmpty() ? 0 : 1,
        ("-" + name + " " + argument).strip());
  }

  public static double number(String name, String[] options, double standard) throws Exception {
    String text = Utils.getOption(name, options);
    boolean absent = text.isEmpty() || (standard == Setting.AUTO && text.equalsIgnoreCase("auto"));
    require(absent || DecimalMark.POINT.isPlain(text), name, "a number", Display.quoted(text));
    return absent ? standard : Double.parseDouble(text);
  }

  public static int whole(String name, String[] options, int standard) throws Exception {
    double value = number(name, options, standard);
    require(value == (int) value, name, "a whole number", Display.exact(value));
    return (int) value;
  }

  public static <E extends Enum<E>> E word(String name, String[] options, E standard)
      throws Exception {
    String text = Utils.getOption(name, options);
    List<E> choices = List.of(standard.getDeclaringClass().getEnumConstants());
    Optional<E> chosen =
        choices.stream().filter(choice -> Display.word(choice).equalsIgnoreCase(text)).findFirst();
    String words = choices.stream().map(Display::word).collect(Collectors.joining(", "));
    require(text.isEmpty() || chosen.isPresent(), name, "one of " + words, Display.quoted(text));
    return chosen.orElse(standard);
  }

  public static void require(boolean valid, String name, String expected, Object value) {
    if (!valid) {
      throw new IllegalArgumentException(
          "-" + name + " must be " + expected + ", not " + value + ".");
    }
  }
}
