package heavylasso.text;

import java.time.LocalTime;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A duration, or the time since midnight, such as {@code 1:05:30}, {@code 1h 30m} or {@code 2:30
 * PM}.
 *
 * @param seconds with two parts read as hours and minutes
 * @param isOpen whether it has two parts, which could also be minutes and seconds
 */
public record Elapsed(double seconds, boolean isOpen) {
  public static final double DAY = 86_400;

  private static final String AMOUNT = "(?:(\\d{1,6}(?:\\.\\d{1,9})?) ?%s,? ?)?";

  /**
   * Each has groups for days, hours, minutes and seconds. No time of java.time goes beyond a day.
   */
  private static final List<Pattern> LAYOUTS =
      Stream.of(
              "()(\\d{1,5}):([0-5]\\d)()",
              "()()(\\d{1,5}):([0-5]\\d\\.\\d{1,9})",
              "(?:(\\d{1,5}) days?,? )?(\\d{1,5}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?))?",
              Stream.of("d(?:ays?)?", "h(?:rs?|ours?)?", "m(?:ins?|inutes?)?", "s(?:ecs?|econds?)?")
                  .map(unit -> AMOUNT.replace("%s", unit))
                  .collect(Collectors.joining("", "(?:PT)?(?=\\d)", "")))
          .map(layout -> Pattern.compile("-?" + layout, Pattern.CASE_INSENSITIVE))
          .toList();

  private static final double[] UNITS = {DAY, 3600, 60, 1};

  /** What a trimmed cell spells; null if it is no such thing. */
  public static @Nullable Elapsed of(String cell) {
    String text =
        Cells.narrow(cell.contains(":") && !cell.contains(" ") ? cell.replace(',', '.') : cell);
    for (int k = 0; k < LAYOUTS.size(); k++) {
      Matcher parts = LAYOUTS.get(k).matcher(text);
      if (parts.matches()) {
        double seconds = 0;
        for (int unit = 0; unit < UNITS.length; unit++) {
          seconds +=
              UNITS[unit] * Double.parseDouble("0" + Objects.toString(parts.group(unit + 1), ""));
        }
        return new Elapsed(text.startsWith("-") ? -seconds : seconds, k == 0);
      }
    }
    LocalTime time = text.contains(":") ? WrittenDate.timeOfDay(text) : null;
    return time == null ? null : new Elapsed(time.toNanoOfDay() / 1e9, false);
  }

  /** The flag says that two parts are minutes and seconds. */
  public double value(boolean minutesFirst) {
    return isOpen && minutesFirst ? seconds / 60 : seconds;
  }
}
