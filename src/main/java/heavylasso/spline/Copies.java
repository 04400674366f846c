package heavylasso.spline;

import heavylasso.data.Design;
import heavylasso.data.Fingerprints;
import heavylasso.data.Folds;
import heavylasso.math.Kernels;
import heavylasso.mixed.Sample;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Knows a table's rows by their content, so that a fit depends neither on their order nor on
 * whether repeats are rows or weights.
 */
final class Copies {
  /**
   * Rows are equal by chance if this share of those with like attributes differ in their class, or
   * if so many share each set of attributes.
   */
  private static final double MIN_MIXED = 0.1;

  private static final double CROWDED = 10;

  private final Basis basis;

  /** The first of each row's copies, and for such a row its place among those by content. */
  private final int[] originals;

  private final int[] ranks;
  private final int[] order;

  /** Whether equal rows count as copies of one. */
  final boolean areJoined;

  /** The flag says that the class takes few values, so that rows can be equal by chance. */
  Copies(Basis basis, Design design, double[] response, boolean isDiscrete) {
    this.basis = basis;
    areJoined = !(isDiscrete && areByChance(design, response));
    originals =
        areJoined
            ? Fingerprints.originals(design, response)
            : IntStream.range(0, response.length).toArray();
    order =
        Arrays.stream(Folds.canonicalOrder(design, response))
            .filter(i -> originals[i] == i)
            .toArray();
    ranks = new int[response.length];
    IntStream.range(0, order.length).forEach(k -> ranks[order[k]] = k);
  }

  /**
   * A fold that took all the yeses of some attributes, and left their noes, would mislead the
   * others.
   */
  static boolean areByChance(Design design, double[] response) {
    int[] alike = Fingerprints.originals(design, new double[response.length]);
    BitSet repeated = new BitSet();
    BitSet mixed = new BitSet();
    for (int i = 0; i < alike.length; i++) {
      repeated.set(alike[i], repeated.get(alike[i]) || alike[i] != i);
      mixed.set(alike[i], mixed.get(alike[i]) || response[alike[i]] != response[i]);
    }
    return Arrays.stream(alike).filter(mixed::get).count()
            > MIN_MIXED * Arrays.stream(alike).filter(repeated::get).count()
        || alike.length
            > CROWDED * IntStream.range(0, alike.length).filter(i -> alike[i] == i).count();
  }

  int rank(int row) {
    return ranks[originals[row]];
  }

  /** One row for each set of copies, by content. */
  int[] distinct() {
    return order;
  }

  private double[] merged(int[] rows) {
    double[] weights = new double[originals.length];
    Arrays.stream(rows).forEach(i -> weights[originals[i]] += basis.weights()[i]);
    return weights;
  }

  ModelPath.Fold fold(RowSubset some) {
    double[] weights = merged(some.rows());
    RowSubset distinct = RowSubset.of(weights, i -> weights[i] > 0);
    return new ModelPath.Fold(
        basis.over(distinct),
        distinct.rows(),
        Arrays.stream(distinct.rows()).map(this::rank).toArray());
  }

  /** All rows with some residuals, in their order by content. */
  Sample sample(IntToDoubleFunction residual) {
    double[] weights = merged(IntStream.range(0, originals.length).toArray());
    return new Sample(
        basis.table(),
        order,
        Arrays.stream(order).mapToDouble(residual).toArray(),
        Kernels.gather(weights, order));
  }
}
