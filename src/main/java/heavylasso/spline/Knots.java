package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Where a column may bend: at its own values, with about as many rows between any two, and on both
 * sides of a cliff.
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
    double[] held = new double[values.length];
    int count = 0;
    int[] order = Order.ascending(values);
    for (int k : order) {
      if (count == 0 || differ(distinct[count - 1], values[k])) {
        distinct[count++] = values[k] + 0.0;
      }
      held[count - 1] += weights[k];
    }
    if (count <= inner + 2) {
      return Arrays.copyOf(distinct, count);
    }
    int[] entries = Arrays.stream(order).filter(k -> k < stored.length).toArray();
    double[] cliffs =
        Cliffs.in(column, entries, response).limit(inner / 4 * 2L).map(x -> x + 0.0).toArray();
    double[] even = spread(distinct, Arrays.copyOf(held, count), inner - cliffs.length);
    return DoubleStream.concat(Arrays.stream(even), Arrays.stream(cliffs))
        .distinct()
        .sorted()
        .toArray();
  }

  private static boolean differ(double low, double high) {
    return high / 2 - low / 2 > Math.max(Double.MIN_NORMAL, ROUNDING * Math.abs(high));
  }

  /** A common value counts for one segment at most, or it would use up the knots of the others. */
  private static double[] spread(double[] distinct, double[] held, int inner) {
    double[] capped = held.clone();
    double total = 1;
    for (int round = 0; round < inner; round++) {
      double cap = total / (inner + 1);
      Arrays.setAll(capped, k -> Math.min(held[k], cap));
      double before = total;
      total = Kernels.sum(capped);
      if (total > before * (1 - 1.0 / (inner + 1))) {
        break;
      }
    }
    DoubleStream.Builder knots = DoubleStream.builder().add(distinct[0]);
    double below = capped[0];
    for (int k = 1, next = 1; k < held.length - 1 && next <= inner; k++) {
      below += capped[k];
      if (below > next * total / (inner + 1) - Limits.TIE) {
        knots.add(distinct[k]);
        next++;
      }
    }
    return knots.add(distinct[held.length - 1]).build().toArray();
  }
}
