package heavylasso.time;

import heavylasso.form.Timeline;
import heavylasso.math.Limits;
import heavylasso.table.Attribute;
import heavylasso.table.DateParts;
import heavylasso.text.Display;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Steps in time, in words. */
public final class Steps {
  private static final List<String> UNITS =
      List.of("year", "quarter", "month", "week", "day", "hour", "minute");

  private static final double[] LENGTHS = {
    Spacing.YEAR,
    3 * Spacing.MONTH,
    Spacing.MONTH,
    Spacing.WEEK,
    Spacing.DAY,
    Spacing.HOUR,
    Spacing.MINUTE
  };

  private Steps() {}

  /** Such as "12 months", "1 day" or "5 steps". */
  public static String words(int count, double step, Attribute time) {
    if (!time.isDate()) {
      return step == 1 && DateParts.isYear(time, false)
          ? Display.count(count, "year")
          : Display.count(count, "step");
    }
    // Steps of a day or more keep their own unit.
    double span = step < Spacing.DAY ? count * step : step;
    return IntStream.range(0, LENGTHS.length)
        .filter(
            k ->
                span > LENGTHS[k] / 2
                    && Math.abs(span / LENGTHS[k] - Math.rint(span / LENGTHS[k])) < Limits.TIE)
        .mapToObj(k -> Display.count(Math.round(count * step / LENGTHS[k]), UNITS.get(k)))
        .findFirst()
        .orElse(Display.count(count, "step"));
  }

  /** What a forecast that repeats the last season repeats. */
  public static String season(Timeline.Clock clock) {
    return clock.period() == 1
        ? "value"
        : clock.step() > Spacing.DAY
            ? "year"
            : clock.period() * clock.step() > 2 * Spacing.DAY ? "week" : "day";
  }

  /** Such as "on 2024-03-01", as exact as the steps are. */
  public static String when(Timeline.Clock clock, int step, Attribute time) {
    double middle = clock.start() + (step + 0.5) * clock.step();
    if (!time.isDate()) {
      return (DateParts.isYear(time, false) ? "in " : "at ") + Display.number(middle, 7);
    }
    // A month's middle may stray into the month before.
    boolean byMonths = clock.step() >= Spacing.MONTH;
    return DateTimeFormatter.ofPattern(
            byMonths
                ? "'in' uuuu-MM"
                : clock.step() >= Spacing.DAY ? "'on' uuuu-MM-dd" : "'on' uuuu-MM-dd 'at' HH:mm",
            Locale.ROOT)
        .format(
            Instant.ofEpochMilli((long) (middle + (byMonths ? 4 * Spacing.DAY : 0)))
                .atZone(time.displayZone()));
  }
}
