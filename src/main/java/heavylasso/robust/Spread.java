package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Numbering;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The median of a column, and its spread on each side, so that skew is not outlying.
 *
 * @param below the standard deviation that the lower side would have if it were normal; 0 if the
 *     column is constant
 * @param tied whether one value fills a whole side, as in a 0/1 column or in counts
 */
record Spread(double median, double below, double above, boolean tied) implements Serializable {
  /** A cell beyond this many spreads is far, and may be wild. */
  static final double FAR = 4.5;

  /** The spreads are taken this far in, so that fewer wild cells cannot widen them. */
  private static final double TAIL = 0.2;

  private static final double NORMAL_TAIL_POINT = 0.8416212335729143;

  /**
   * The commonest value weighs at most this share of all others. So a code cannot widen a spread,
   * and the zeros of an amount cannot narrow it.
   */
  private static final double MAX_PILE = 0.15;

  /** Of the values that are not NaN. The rows' shares add up to 1. */
  static Spread of(Column column, double[] shares) {
    double[] stored = column.values();
    // One more entry stands for the zeros that a sparse column does not store.
    double[] x = new double[stored.length + 1];
    double[] weights = new double[x.length];
    double unstored = 1;
    int count = 0;
    for (int k = 0; k < stored.length; k++) {
      x[count] = stored[k] + 0.0;
      weights[count] = shares[column.row(k)];
      unstored -= weights[count];
      count += Double.isNaN(stored[k]) ? 0 : 1;
    }
    x[count] = 0;
    weights[count] = Math.max(unstored, Double.MIN_NORMAL);
    count += stored.length < shares.length || count == 0 ? 1 : 0;
    return of(Arrays.copyOf(x, count), Arrays.copyOf(weights, count));
  }

  private static Spread of(double[] x, double[] weights) {
    Numbering values = Numbering.of(x);
    double[] distinct = Arrays.stream(values.firsts()).mapToDouble(k -> x[k]).toArray();
    double[] masses = new double[distinct.length];
    int pile = 0;
    for (int k = 0; k < x.length; k++) {
      masses[values.numbers()[k]] += weights[k];
    }
    for (int k = 1; k < masses.length; k++) {
      double lead = masses[k] - masses[pile];
      pile = lead > Limits.TIE || (lead > -Limits.TIE && distinct[k] < distinct[pile]) ? k : pile;
    }
    double total = Kernels.sum(masses);
    boolean tied =
        masses[pile] > (0.5 - TAIL) * total && Quantiles.median(distinct, masses) == distinct[pile];
    masses[pile] =
        Math.max(Double.MIN_NORMAL, Math.min(masses[pile], MAX_PILE * (total - masses[pile])));
    double[] quantiles = new Quantiles(distinct, masses).at(new double[] {TAIL, 0.5, 1 - TAIL});
    double median = quantiles[1];
    double below = (median - quantiles[0]) / NORMAL_TAIL_POINT;
    double above = (quantiles[2] - median) / NORMAL_TAIL_POINT;
    if (below > 0 && above > 0) {
      return new Spread(median, below, above, tied);
    }
    double both = Math.max(Math.max(below, above), typicalDistance(distinct, masses, median));
    return new Spread(median, both, both, true);
  }

  /** Where most values are equal, the others set the scale among themselves. */
  private static double typicalDistance(double[] x, double[] weights, double median) {
    int[] others = Order.where(x.length, k -> x[k] != median);
    return others.length == 0
        ? 0
        : Quantiles.median(
            Arrays.stream(others).mapToDouble(k -> Math.abs(x[k] - median)).toArray(),
            Kernels.gather(weights, others));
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
