package heavylasso.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and names for people to read, the same in every locale. */
public final class Display {
  /** So many digits tell any two numbers apart. */
  public static final int ALL_DIGITS = 17;

  private static final int LONGEST_QUOTE = 60;

  private Display() {}

  /** Four significant digits, and every digit before the point. */
  public static String number(double value) {
    return number(value, 4);
  }

  /** At least so many significant digits, so that a small number never prints as 0. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : value > 0 ? "inf" : "-inf";
    }
    // With all digits, 0.1 would get a tail of noise.
    return rounded(value, digits < ALL_DIGITS ? digits : BigDecimal.valueOf(value).precision());
  }

  private static String rounded(double value, int digits) {
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-4 || size >= 1e12)) {
      BigDecimal rounded =
          new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
      int exponent = rounded.precision() - rounded.scale() - 1;
      return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
    int whole = size < 1 ? 0 : 1 + (int) Math.log10(size);
    MathContext kept = new MathContext(Math.max(digits, whole));
    return new BigDecimal(value).round(kept).stripTrailingZeros().toPlainString();
  }

  /** Every digit, without a needless ".0". */
  public static String exact(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** A user's text on one line, with its control characters made visible. */
  public static String name(String text) {
    return text.replace("\n", "\\n")
        .replace("\r", "\\r")
        .replace("\t", "\\t")
        .replaceAll("\\p{Cc}", "?");
  }

  /** The same, cut to a length. */
  public static String shortName(String text, int longest) {
    return name(text.length() <= longest ? text : text.substring(0, longest - 3) + "...");
  }

  /** A user's text inside a message. */
  public static String quoted(String text) {
    return "'" + shortName(text, LONGEST_QUOTE) + "'";
  }

  /** A printed number with commas between its thousands, from five digits on. A year has none. */
  public static String separated(String number) {
    return number.matches("-?\\d{5,}(\\.\\d+)?")
        ? number.replaceAll("(?<!\\.\\d{0,20})(?<=\\d)(?=(\\d{3})+(\\.|$))", ",")
        : number;
  }

  /** A share to a tenth of a per cent. */
  public static String perCent(double share) {
    return exact((double) Math.round(1000 * share) / 10) + "%";
  }

  /** A count with its noun, such as "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The first few of a list of quoted names, and how many more there are. */
  public static String some(List<String> names) {
    String shown = names.stream().limit(5).map(Display::quoted).collect(Collectors.joining(", "));
    return names.size() <= 5 ? shown : shown + " and " + (names.size() - 5) + " more";
  }

  /** The option word of an enum constant. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Breaks a text between words, and starts each line after the first with an indent. An option
   * stays with the words beside it, so that it can be copied with its value.
   */
  public static String wrap(String text, int width, String indent) {
    return text.replaceAll(
        "(?=.{" + (width + 1) + "})(.{1," + width + "})(?<! -[a-z-]{1,30}) (?!-[a-z])",
        "$1\n" + indent);
  }
}
