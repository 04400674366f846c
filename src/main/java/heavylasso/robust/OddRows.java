package heavylasso.robust;

import heavylasso.data.Response;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds rows whose attributes are unlike the others' as a whole. It uses no model of the class. */
final class OddRows {
  /** The covariance is taken from this share of the rows, the least odd ones. */
  private static final double CORE = 0.75;

  /** The usual cut-off for a robust score. */
  private static final double ROBUST_DEVIATIONS = 3.5;

  /** Under a light ridge at once, a few odd rows in the core would make their own pattern usual. */
  private static final double[] RIDGES = {3, 1, 0.3, 0.1};

  private OddRows() {}

  /**
   * The rows that lie far out in many columns, or that break the correlation between columns.
   *
   * @param outlying each row's mean squared score over all columns
   */
  static BitSet of(Neighbours neighbours, double[] outlying, double[] shares) {
    double[] distances = outlying;
    for (double ridge : RIDGES) {
      BitSet outer = beyond(distances, new Quantiles(distances, shares).at(CORE));
      distances = neighbours.distances(outer, ridge);
    }
    BitSet odd = unusual(distances, shares);
    odd.or(unusual(outlying, shares));
    return odd;
  }

  private static BitSet unusual(double[] squares, double[] shares) {
    double[] sizes = Arrays.stream(squares).map(Math::sqrt).toArray();
    double median = Quantiles.median(sizes, shares);
    double spread =
        Quantiles.median(
                Arrays.stream(sizes).map(size -> Math.abs(size - median)).toArray(), shares)
            / Response.NORMAL_MAD;
    return beyond(sizes, Math.max(1, median + ROBUST_DEVIATIONS * spread));
  }

  private static BitSet beyond(double[] values, double limit) {
    BitSet rows = new BitSet();
    IntStream.range(0, values.length)
        .filter(i -> values[i] > limit * (1 + Limits.TIE))
        .forEach(rows::set);
    return rows;
  }
}
