package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.ColumnRange;
import heavylasso.data.SparseColumn;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The median of a column, and its spread on each side, so that skew is not outlying.
 *
 * @param below the standard deviation that the lower side would have if it were normal; 0 if the
 *     column is constant
 * @param tied whether one value fills a whole side, as in a 0/1 column or in counts
 */
record Spread(double median, double below, double above, boolean tied) {
  /** A cell beyond this many spreads is far, and may be wild. */
  static final double FAR = 4.5;

  /** The spreads are taken this far in, so that fewer wild cells cannot widen them. */
  private static final double TAIL = 0.2;

  private static final double NORMAL_TAIL_POINT = 0.8416212335729143;

  static Spread of(Column column, double[] shares) {
    double[] x = column.values();
    double[] weights = shares;
    if (column instanceof SparseColumn) {
      // One more entry stands for all the zeros.
      weights =
          IntStream.rangeClosed(0, x.length)
              .mapToDouble(k -> k < column.values().length ? shares[column.row(k)] : 0)
              .toArray();
      weights[x.length] = Math.max(0, 1 - Kernels.sum(weights));
      x = Arrays.copyOf(x, x.length + 1);
    }
    // A sentinel can fill more of a side than the quantiles withstand. Zeros are never mended.
    double sentinel =
        Sentinel.in(column, shares.length, ColumnRange.of(column, shares.length))
            .map(Sentinel::value)
            .filter(value -> value != 0)
            .orElse(Double.NaN);
    return Double.isNaN(sentinel) ? of(x, weights) : without(sentinel, x, weights);
  }

  private static Spread without(double sentinel, double[] x, double[] weights) {
    int[] others = IntStream.range(0, x.length).filter(k -> x[k] != sentinel).toArray();
    return of(
        Arrays.stream(others).mapToDouble(k -> x[k]).toArray(),
        Arrays.stream(others).mapToDouble(k -> weights[k]).toArray());
  }

  private static Spread of(double[] x, double[] weights) {
    Quantiles quantiles = new Quantiles(x, weights);
    double median = quantiles.at(0.5);
    double below = (median - quantiles.at(TAIL)) / NORMAL_TAIL_POINT;
    double above = (quantiles.at(1 - TAIL) - median) / NORMAL_TAIL_POINT;
    if (below > 0 && above > 0) {
      return new Spread(median, below, above, false);
    }
    double both = Math.max(Math.max(below, above), typicalDistance(x, weights, median));
    return new Spread(median, both, both, true);
  }

  /** Where most values are equal, the others set the scale among themselves. */
  private static double typicalDistance(double[] x, double[] weights, double median) {
    int[] others = IntStream.range(0, x.length).filter(k -> x[k] != median).toArray();
    return others.length == 0
        ? 0
        : Quantiles.median(
            Arrays.stream(others).mapToDouble(k -> Math.abs(x[k] - median)).toArray(),
            Arrays.stream(others).mapToDouble(k -> weights[k]).toArray());
  }

  /** The signed distance from the median, in spreads of the value's own side. */
  double score(double value) {
    double distance = value - median;
    double score = distance == 0 ? 0 : distance / (distance > 0 ? above : below);
    return Limits.bounded(score);
  }

  double valueAt(double score) {
    return median + score * (score > 0 ? above : below);
  }

  /** One spread for both sides, in which a column can be predicted from others. */
  double unit() {
    return below / 2 + above / 2;
  }
}
