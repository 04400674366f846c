package heavylasso.text;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A latitude or longitude in degrees, minutes and seconds, or with a point of the compass. */
public final class Angle {
  private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d{1,12})?)\\h?";
  private static final Pattern SPELLING =
      Pattern.compile(
          "([-+\u2212NSEW])?\\h?"
              + NUMBER
              + "[\u00b0\u00ba\u02da]\\h?(?:"
              + NUMBER
              + "['\u2032\u2019\u00b4]\\h?(?:"
              + NUMBER
              + "(?:[\"\u2033\u201d]|['\u2032\u2019]{2})?\\h?)?)?([NSEW])?");

  private Angle() {}

  /**
   * In degrees, below 0 to the south and the west; NaN if a trimmed cell is none, as a bare 21
   * degrees is.
   */
  public static double degrees(String cell) {
    Matcher parts = SPELLING.matcher(cell);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String side = Objects.toString(parts.group(1), "") + Objects.toString(parts.group(5), "");
    if (side.length() > 1
        || (parts.group(3) == null && !side.matches("[NSEW]"))
        || Math.max(part(parts, 3), part(parts, 4)) > 60) {
      return Double.NaN;
    }
    return (side.matches("[-\u2212SW]") ? -1 : 1)
        * (part(parts, 2) + part(parts, 3) / 60 + part(parts, 4) / 3600);
  }

  private static double part(Matcher parts, int group) {
    return Double.parseDouble(Objects.toString(parts.group(group), "0").replace(',', '.'));
  }
}
