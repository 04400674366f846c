package heavylasso.weka.csv;

import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import weka.core.Option;
import weka.core.Utils;

/** What the user has said about a file; null leaves a matter to be inferred. */
public record CsvHints(
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable DecimalMark decimalMark,
    @Nullable DateOrder dateOrder) {

  /** Everything is inferred. */
  public static final CsvHints NONE = new CsvHints(null, null, null, null);

  /** The options that give hints, as Weka lists them. */
  public static List<Option> options() {
    return List.of(
        option("encoding", "<name>", "The character set of a CSV file, such as windows-1250."),
        option(
            "separator", "<character>", "What separates the cells of a CSV file; tab for a tab."),
        option(
            "decimal-mark", "<point|comma>", "Settles whether 1,234 in a CSV file is above 1000."),
        option("date-order", "<dmy|mdy>", "Settles whether 03/04/2025 in a CSV file is in April."));
  }

  private static Option option(String name, String argument, String help) {
    return new Option("\t" + help + "\n\t(default: auto)", name, 1, "-" + name + " " + argument);
  }

  /** Takes the hints out of a command line. */
  public static CsvHints take(String[] options) throws Exception {
    return of(
        Utils.getOption("encoding", options),
        Utils.getOption("separator", options),
        Utils.getOption("decimal-mark", options),
        Utils.getOption("date-order", options));
  }

  /** Reads the hints from their option values, where "auto" or nothing is no hint. */
  public static CsvHints of(String encoding, String separator, String mark, String order) {
    return new CsvHints(
        hint(encoding, Charset::forName, "-encoding must be a character set such as windows-1250"),
        hint(separator, CsvHints::character, "-separator must be one character, or tab"),
        hint(
            mark, word -> DecimalMark.valueOf(upper(word)), "-decimal-mark must be point or comma"),
        hint(order, word -> DateOrder.valueOf(upper(word)), "-date-order must be dmy or mdy"));
  }

  private static <T> @Nullable T hint(String text, Function<String, T> parser, String expected) {
    try {
      return text.isEmpty() || text.equalsIgnoreCase("auto") ? null : parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(expected + ", not " + Display.quoted(text) + ".", e);
    }
  }

  private static String upper(String word) {
    return word.toUpperCase(Locale.ROOT);
  }

  private static Character character(String text) {
    if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
      return '\t';
    }
    if (!text.matches("[^\"\r\n]") || text.length() != 1) {
      throw new IllegalArgumentException(text);
    }
    return text.charAt(0);
  }
}
