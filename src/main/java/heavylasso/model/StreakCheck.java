package heavylasso.model;

import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import heavylasso.table.Attribute;
import heavylasso.table.Encoder;
import heavylasso.table.MemoryTable;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds errors that run in streaks along a date or the row order, by their lag-1 autocorrelation,
 * as in the Durbin-Watson test. Held-out rows then lie between rows that give their level away, as
 * later rows will not.
 *
 * <p>A straight line is first taken out of each part of the series. Otherwise a table that is
 * merely sorted, by its class or by an attribute whose effect bends, would look like one with
 * streaks.
 */
final class StreakCheck {
  private static final int MAX_ROWS = 4000;
  private static final int MIN_POINTS = 40;
  private static final int MAX_ATTRIBUTES = 3;
  private static final int MAX_GLANCES = 200;
  private static final int PARTS = 8;
  private static final double WINSOR_QUANTILE = 0.9;

  /**
   * The covariance of neighbours must be this share of a row's variance, and stand so many standard
   * errors out.
   */
  private static final double MIN_SHARE = 0.3;

  private static final double MIN_Z = 4.5;

  private StreakCheck() {}

  /**
   * The row order is examined only for rows that are taken as independent, since those of a group
   * often stand together.
   */
  static Optional<String> of(
      MemoryTable table,
      RowFits fits,
      Encoder encoder,
      TrainingTable.ErrorWithout errorWithout,
      boolean inRowOrder) {
    // The last rows of a long table, because a sample would tear its streaks apart.
    int[] rows =
        IntStream.range(Math.max(0, table.size() - MAX_ROWS), table.size())
            .filter(fits::isTrusted)
            .toArray();
    if (rows.length < MIN_POINTS) {
      return Optional.empty();
    }
    String meaning =
        ", so the stated error is that of filling in between rows, and later rows may be far worse."
            + " ";
    return encoder
        .predictors()
        .limit(MAX_GLANCES)
        .filter(
            some ->
                some.isDate()
                    || (some.kind() == Attribute.Kind.NUMBER
                        && countsRows(table, rows, some.index())))
        .limit(MAX_ATTRIBUTES)
        .filter(
            time ->
                hasStreaks(
                    Arrays.stream(rows)
                        .filter(i -> !Double.isNaN(table.row(i).value(time.index())))
                        .toArray(),
                    i -> table.row(i).value(time.index()),
                    errorWithout.of(time)))
        .findFirst()
        .map(
            time ->
                "The errors run in streaks along "
                    + Display.quoted(time.name())
                    + meaning
                    + "To predict later rows, use HeavySplines with -order-by "
                    + Display.name(time.name())
                    + ".")
        .or(
            () ->
                Optional.of(
                        "The errors run in streaks along the order of the rows"
                            + meaning
                            + "If the rows are in order of time, name a column that holds it with"
                            + " -order-by. If neighbours belong together, use -group-by.")
                    .filter(
                        words ->
                            inRowOrder
                                && !isSorted(rows, fits::actual)
                                && hasStreaks(rows, i -> i, fits::error)));
  }

  /** Whether a column holds whole numbers that rise with the rows, as a day's number does. */
  private static boolean countsRows(MemoryTable table, int[] rows, int attribute) {
    return table.row(rows[0]).value(attribute) % 1 == 0
        && Arrays.stream(rows).allMatch(i -> table.row(i).value(attribute) % 1 == 0)
        && isSorted(rows, i -> table.row(i).value(attribute));
  }

  private static boolean isSorted(int[] rows, IntToDoubleFunction value) {
    double direction = value.applyAsDouble(rows[rows.length - 1]) - value.applyAsDouble(rows[0]);
    return direction != 0
        && IntStream.range(1, rows.length)
            .allMatch(
                k ->
                    direction * (value.applyAsDouble(rows[k]) - value.applyAsDouble(rows[k - 1]))
                        >= 0);
  }

  /** Rows of one time are averaged, and copies of a row count once. */
  private static boolean hasStreaks(
      int[] rows, IntToDoubleFunction timeOf, IntToDoubleFunction errorOf) {
    double[] times = Arrays.stream(rows).mapToDouble(timeOf).toArray();
    double[] errors = Arrays.stream(rows).mapToDouble(errorOf).toArray();
    if (rows.length < MIN_POINTS || !Double.isFinite(Kernels.sum(errors))) {
      return false;
    }
    Quantiles quantiles = new Quantiles(errors);
    double centre = quantiles.at(0.5);
    double cap = 2 * quantiles.distancesFrom(centre).at(WINSOR_QUANTILE);
    int[] order = Order.ascending(times);
    double[] means = new double[rows.length];
    int count = 0;
    double within = 0;
    for (int from = 0, to = 0; from < order.length; from = to) {
      double sum = 0;
      double squares = 0;
      for (;
          to < order.length
              && (times[order[to]] == times[order[from]]
                  || errors[order[to]] == errors[order[from]]);
          to++) {
        double error = Math.max(-1, Math.min(1, (errors[order[to]] - centre) / cap));
        sum += error;
        squares += error * error;
      }
      means[count++] = sum / (to - from);
      within += (squares - sum * sum / (to - from)) / rows.length;
    }
    if (count < MIN_POINTS) {
      return false;
    }
    double[] series = Arrays.copyOf(means, count);
    IntStream.range(0, PARTS)
        .forEach(
            part ->
                detrend(series, part * series.length / PARTS, (part + 1) * series.length / PARTS));
    double variance = Kernels.dot(series, series) / count;
    double covariance = Kernels.dot(Arrays.copyOfRange(series, 1, count), series) / count;
    return covariance > MIN_SHARE * (variance + within)
        && covariance > MIN_Z * variance / Math.sqrt(count);
  }

  private static void detrend(double[] series, int from, int to) {
    double middle = (from + to - 1) / 2.0;
    double mean = 0;
    double product = 0;
    double squares = 0;
    for (int k = from; k < to; k++) {
      mean += series[k] / (to - from);
      product += (k - middle) * series[k];
      squares += (k - middle) * (k - middle);
    }
    for (int k = from; k < to; k++) {
      series[k] -= mean + product / squares * (k - middle);
    }
  }
}
