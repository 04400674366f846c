package heavylasso.text;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A duration or a time of day, such as {@code 1:05:30}, {@code 2:30 PM} or {@code 1h 30m}.
 *
 * @param seconds with two parts read as hours and minutes
 * @param isOpen whether it has two parts, which could also be minutes and seconds
 */
public record Clock(double seconds, boolean isOpen) {
  public static final double HOUR = 3600;
  public static final double DAY = 24 * HOUR;

  private static final Pattern COLONS =
      Pattern.compile(
          "(-)?(?:(\\d{1,5}) days?,?"
              + " )?(\\d{1,5}):([0-5]\\d)(?::([0-5]\\d))?(?:[.,](\\d{1,9}))?(?:\\h?([ap])\\.?m\\.?)?",
          Pattern.CASE_INSENSITIVE);
  private static final String AMOUNT = "(?:(\\d{1,6}(?:\\.\\d{1,9})?) ?";
  private static final Pattern WORDS =
      Pattern.compile(
          "(?:PT)?"
              + AMOUNT
              + "d(?:ays?)?,? ?)?"
              + AMOUNT
              + "h(?:rs?|ours?)?,? ?)?"
              + AMOUNT
              + "m(?:ins?|inutes?)?,? ?)?"
              + AMOUNT
              + "s(?:ecs?|econds?)?)?",
          Pattern.CASE_INSENSITIVE);

  /** What a trimmed cell spells; null if it is no such thing. */
  public static @Nullable Clock of(String cell) {
    String text = Cells.narrow(cell);
    Matcher colons = COLONS.matcher(text);
    if (colons.matches()) {
      return ofColons(colons);
    }
    Matcher words = WORDS.matcher(text);
    if (text.length() < 2 || !words.matches() || text.equalsIgnoreCase("PT")) {
      return null;
    }
    return new Clock(
        DAY * part(words, 1) + HOUR * part(words, 2) + 60 * part(words, 3) + part(words, 4), false);
  }

  private static @Nullable Clock ofColons(Matcher parts) {
    double sign = parts.group(1) == null ? 1 : -1;
    double lead = part(parts, 3);
    double fraction = Double.parseDouble("0." + Objects.toString(parts.group(6), "0"));
    boolean twoParts = parts.group(5) == null && parts.group(2) == null && parts.group(7) == null;
    if (twoParts && parts.group(6) != null) {
      return new Clock(sign * (60 * lead + part(parts, 4) + fraction), false);
    }
    if (parts.group(7) != null) {
      if (lead > 12) {
        return null;
      }
      lead = lead % 12 + (parts.group(7).equalsIgnoreCase("p") ? 12 : 0);
    }
    return new Clock(
        sign
            * (DAY * part(parts, 2)
                + HOUR * lead
                + 60 * part(parts, 4)
                + part(parts, 5)
                + fraction),
        twoParts);
  }

  private static double part(Matcher parts, int group) {
    return Double.parseDouble(Objects.toString(parts.group(group), "0"));
  }

  /** The flag says that two parts are minutes and seconds. */
  public double value(boolean minutesFirst) {
    return isOpen && minutesFirst ? seconds / 60 : seconds;
  }
}
