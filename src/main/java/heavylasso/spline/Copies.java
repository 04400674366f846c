package heavylasso.spline;

import heavylasso.data.Design;
import heavylasso.data.Fingerprints;
import heavylasso.data.Folds;
import heavylasso.mixed.Sample;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Knows a table's rows by their content, so that a fit depends neither on their order nor on
 * whether repeats are rows or weights.
 */
final class Copies {
  private final Basis basis;

  /** The first of each row's copies, and for such a row its place among those by content. */
  private final int[] originals;

  private final int[] ranks;
  private final int[] order;

  Copies(Basis basis, Design design, double[] response) {
    this.basis = basis;
    originals = Fingerprints.originals(design, response);
    order =
        Arrays.stream(Folds.canonicalOrder(design, response))
            .filter(i -> originals[i] == i)
            .toArray();
    ranks = new int[response.length];
    IntStream.range(0, order.length).forEach(k -> ranks[order[k]] = k);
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
        Arrays.stream(order).mapToDouble(i -> weights[i]).toArray());
  }
}
