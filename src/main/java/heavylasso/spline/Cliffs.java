package heavylasso.spline;

import heavylasso.data.Column;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds where the class leaps between two neighbouring values of a column, as a price does at a
 * threshold. Knots at quantiles would smear such a step over many rows.
 */
final class Cliffs {

  /** The values on each side that must agree. Chance then makes next to no cliffs. */
  private static final int WINDOW = 8;

  private static final int MOST = 2;

  private Cliffs() {}

  /** The values on both sides of the highest cliffs; the order is that of the column's entries. */
  static DoubleStream in(Column column, int[] order, double[] response) {
    double[] x = column.values();
    double[] values = new double[order.length];
    double[] lows = new double[order.length];
    double[] highs = new double[order.length];
    int count = 0;
    for (int k : order) {
      double y = response[column.row(k)];
      boolean same = count > 0 && values[count - 1] == x[k];
      count += same ? 0 : 1;
      values[count - 1] = x[k];
      lows[count - 1] = same ? Math.min(lows[count - 1], y) : y;
      highs[count - 1] = same ? Math.max(highs[count - 1], y) : y;
    }
    return IntStream.rangeClosed(WINDOW, count - WINDOW)
        .filter(k -> height(lows, highs, k) > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -height(lows, highs, k)))
        .limit(MOST)
        .flatMapToDouble(k -> DoubleStream.of(values[k - 1], values[k]));
  }

  /** By how much the gap between the two sides of a place exceeds the range within either. */
  private static double height(double[] lows, double[] highs, int place) {
    double lowBefore = lows[place - 1];
    double highBefore = highs[place - 1];
    double lowAfter = lows[place];
    double highAfter = highs[place];
    double height = 1;
    for (int k = 1; k < WINDOW && height > 0; k++) {
      lowBefore = Math.min(lowBefore, lows[place - 1 - k]);
      highBefore = Math.max(highBefore, highs[place - 1 - k]);
      lowAfter = Math.min(lowAfter, lows[place + k]);
      highAfter = Math.max(highAfter, highs[place + k]);
      height =
          Math.max(lowAfter - highBefore, lowBefore - highAfter)
              - Math.max(highBefore - lowBefore, highAfter - lowAfter);
    }
    return height;
  }
}
