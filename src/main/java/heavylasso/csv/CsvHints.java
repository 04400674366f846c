package heavylasso.csv;

import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file; null or an empty text leaves a matter to be inferred.
 *
 * @param nominal the columns that hold labels, by name or by range
 * @param numeric the columns that hold numbers
 * @param sheet that of a workbook, by name or number
 */
public record CsvHints(
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable DecimalMark decimalMark,
    @Nullable DateOrder dateOrder,
    String nominal,
    String numeric,
    String sheet) {
  /** Everything is inferred. */
  public static final CsvHints NONE = of("", "", "", "");

  private static final List<String> OPTIONS =
      List.of(
          "-encoding",
          "-separator",
          "-decimal-mark",
          "-date-order",
          "-nominal",
          "-numeric",
          "-sheet");

  /** Reads the hints from options, each followed by its value. */
  public static CsvHints parse(List<String> words) {
    String[] values = new String[OPTIONS.size()];
    Arrays.fill(values, "");
    for (int k = 0; k < words.size(); k += 2) {
      String option = words.get(k);
      if (!OPTIONS.contains(option)) {
        throw new IllegalArgumentException(
            Display.quoted(option)
                + " is no hint about a file."
                + Nearest.hint(option, OPTIONS)
                + " Use "
                + String.join(", ", OPTIONS)
                + ".");
      }
      if (k + 1 == words.size()) {
        throw new IllegalArgumentException(
            option + " needs a value. Give it as the next argument.");
      }
      values[OPTIONS.indexOf(option)] = words.get(k + 1);
    }
    return of(values[0], values[1], values[2], values[3])
        .withTypes(values[4], values[5])
        .withSheet(values[6]);
  }

  /** Reads the hints from their option values, where "auto" or nothing is no hint. */
  public static CsvHints of(String encoding, String separator, String mark, String order) {
    return new CsvHints(
        hint(encoding, Charset::forName, "-encoding must be a character set such as windows-1250"),
        hint(separator, CsvHints::character, "-separator must be one character, tab or space"),
        hint(
            mark, word -> DecimalMark.valueOf(upper(word)), "-decimal-mark must be point or comma"),
        hint(order, word -> DateOrder.valueOf(upper(word)), "-date-order must be dmy or mdy"),
        "",
        "",
        "");
  }

  public CsvHints withSheet(String other) {
    return new CsvHints(encoding, separator, decimalMark, dateOrder, nominal, numeric, other);
  }

  public CsvHints withTypes(String labels, String numbers) {
    return new CsvHints(encoding, separator, decimalMark, dateOrder, labels, numbers, sheet);
  }

  public boolean namesTypes() {
    return !(nominal + numeric).isEmpty();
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
    if (text.equalsIgnoreCase("space")) {
      return ' ';
    }
    if (!text.matches("[^\"\r\n]") || text.length() != 1) {
      throw new IllegalArgumentException(text);
    }
    return text.charAt(0);
  }
}
