package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Knot placement: at weighted quantiles of a column's distinct values, and on both sides of each
 * step in the response. Quantiles alone would smear a step, such as a tariff's threshold, over many
 * rows.
 */
final class Knots {

  /** Values that differ by less than this share are one value, rounded in two ways. */
  private static final double ROUNDING = 1e-15;

  private Knots() {}

  /** The two ends of the column's range, and up to so many values between them. */
  static double[] of(Column column, double[] shares, double[] response, int inner) {
    double[] stored = column.values();
    boolean hasZeros = stored.length < shares.length;
    double[] values = Arrays.copyOf(stored, stored.length + (hasZeros ? 1 : 0));
    double[] weights = new double[values.length];
    Arrays.setAll(weights, k -> k < stored.length ? shares[column.row(k)] : 0);
    if (hasZeros) {
      weights[stored.length] = Math.max(0, 1 - Kernels.sum(weights));
    }
    double[] distinct = new double[values.length];
    double[] mass = new double[values.length];
    int count = 0;
    int[] order = Order.ascending(values);
    for (int k : order) {
      if (count == 0 || differ(distinct[count - 1], values[k])) {
        distinct[count++] = values[k] + 0.0;
      }
      mass[count - 1] += weights[k];
    }
    if (count <= inner + 2) {
      return Arrays.copyOf(distinct, count);
    }
    int[] entries = Arrays.stream(order).filter(k -> k < stored.length).toArray();
    double[] steps =
        stepEdges(column, entries, response).limit(inner / 4 * 2L).map(x -> x + 0.0).toArray();
    double[] even = atQuantiles(distinct, Arrays.copyOf(mass, count), inner - steps.length);
    return DoubleStream.concat(Arrays.stream(even), Arrays.stream(steps))
        .distinct()
        .sorted()
        .toArray();
  }

  static boolean differ(double low, double high) {
    return high / 2 - low / 2 > Math.max(Double.MIN_NORMAL, ROUNDING * Math.abs(high));
  }

  /** A tied value's mass is capped at one segment's, or it would take the knots of the others. */
  private static double[] atQuantiles(double[] distinct, double[] mass, int inner) {
    double[] capped = mass.clone();
    double total = 1;
    for (int round = 0; round < inner; round++) {
      double cap = total / (inner + 1);
      Arrays.setAll(capped, k -> Math.min(mass[k], cap));
      double before = total;
      total = Kernels.sum(capped);
      if (total > before * (1 - 1.0 / (inner + 1))) {
        break;
      }
    }
    DoubleStream.Builder knots = DoubleStream.builder().add(distinct[0]);
    double below = capped[0];
    for (int k = 1, next = 1; k < mass.length - 1 && next <= inner; k++) {
      below += capped[k];
      if (below > next * total / (inner + 1) - Limits.TIE) {
        knots.add(distinct[k]);
        next++;
      }
    }
    return knots.add(distinct[mass.length - 1]).build().toArray();
  }

  /** The values on both sides of the highest steps. The order sorts the column's entries. */
  private static DoubleStream stepEdges(Column column, int[] order, double[] response) {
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
    return IntStream.rangeClosed(SplineTuning.STEP_WINDOW, count - SplineTuning.STEP_WINDOW)
        .filter(k -> stepHeight(lows, highs, k) > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -stepHeight(lows, highs, k)))
        .limit(SplineTuning.MAX_STEPS_A_COLUMN)
        .flatMapToDouble(k -> DoubleStream.of(values[k - 1], values[k]));
  }

  /**
   * The gap between the response's ranges in the windows before and after a place, less the wider
   * of those ranges. It is positive only at a clear step.
   */
  private static double stepHeight(double[] lows, double[] highs, int place) {
    double lowBefore = lows[place - 1];
    double highBefore = highs[place - 1];
    double lowAfter = lows[place];
    double highAfter = highs[place];
    double height = 1;
    for (int k = 1; k < SplineTuning.STEP_WINDOW && height > 0; k++) {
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
