package heavylasso.time;

import heavylasso.tuning.TimeTuning;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The steps that some times fall on. A month counts as a twelfth of a mean year, from which no real
 * one strays by half a step.
 *
 * @param start where step 0 begins
 * @param period the steps in a season of the calendar
 * @param isEven false if the times keep no rhythm, and are only gathered into steps
 */
record Spacing(double start, double step, int period, boolean isEven) {
  static final double MINUTE = 60_000;
  static final double HOUR = 60 * MINUTE;
  static final double DAY = 24 * HOUR;
  static final double WEEK = 7 * DAY;
  static final double YEAR = 365.2425 * DAY;
  static final double MONTH = YEAR / 12;

  /** A distance counts as whole within this share of a step. */
  private static final double TOLERANCE = 0.2;

  /** For distinct times, rising. */
  static Spacing of(double[] times, boolean areDates) {
    double[] distances =
        IntStream.range(1, times.length)
            .mapToDouble(k -> times[k] - times[k - 1])
            .sorted()
            .toArray();
    double span = times[times.length - 1] - times[0];
    double usual = distances[distances.length / 4];
    double months = Math.rint(usual / MONTH) * MONTH;
    boolean byMonths =
        areDates
            && Math.abs(usual - months) < 4 * DAY
            && months > 0
            && Arrays.stream(distances)
                .anyMatch(distance -> distance % usual != 0 || usual % WEEK != 0);
    // Summer time makes a day of 23 hours.
    double step =
        byMonths ? months : areDates && usual >= DAY - HOUR ? Math.rint(usual / DAY) * DAY : usual;
    long whole =
        Arrays.stream(distances)
            .filter(
                distance ->
                    distance > step / 2
                        && Math.abs(distance / step - Math.rint(distance / step)) < TOLERANCE)
            .count();
    if (whole >= TimeTuning.MIN_REGULAR * distances.length
        && TimeTuning.MIN_FILL * span / step <= 2 * times.length) {
      return new Spacing(times[0] - step / 2, step, period(step, span), true);
    }
    double least = span / Math.min(TimeTuning.MAX_UNEVEN_STEPS, 2 * times.length);
    double unit =
        areDates
            ? DoubleStream.of(MINUTE, HOUR, DAY, WEEK, MONTH, YEAR)
                .filter(some -> some >= least)
                .findFirst()
                .orElse(Math.ceil(least / YEAR) * YEAR)
            : Math.max(Double.MIN_NORMAL, Math.pow(10, Math.ceil(Math.log10(least))));
    return new Spacing(Math.floor(times[0] / unit) * unit, unit, period(unit, span), false);
  }

  /** Times of day have the week as their season, if there are enough weeks. */
  private static int period(double step, double span) {
    return (int)
        Math.max(
            1,
            Math.round(
                DoubleStream.of(step > DAY ? YEAR : WEEK, DAY)
                        .filter(
                            season ->
                                span >= (step < DAY ? 4 : 2) * season
                                    && season / step <= TimeTuning.MAX_PERIOD)
                        .findFirst()
                        .orElse(step)
                    / step));
  }
}
