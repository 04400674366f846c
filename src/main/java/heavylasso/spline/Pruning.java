package heavylasso.spline;

import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Backward elimination. Dropping term j adds b_j^2 / (G^-1)_jj to the mean squared error, where G
 * is the Gram matrix. The cheapest term goes, the others take up its part, and G^-1 is downdated.
 */
final class Pruning {

  /** Keeps the matrix of terms that add up to another invertible. */
  private static final double RIDGE = 1e-6;

  private Pruning() {}

  /**
   * The surface with at most so many terms. It also drops those whose loss would add less than a
   * given amount to the mean squared error.
   */
  static Surface of(Surface surface, TermDesign products, int most, double negligible) {
    int size = surface.size();
    double[] values = products.standardized(surface);
    double[][] inverse = inverse(products.design(), size);
    BitSet left = new BitSet();
    left.set(0, size);
    IntToDoubleFunction worth = j -> (float) (values[j] * values[j] / inverse[j][j]);
    while (!left.isEmpty()) {
      Workers.checkInterrupt();
      int weakest = left.nextSetBit(0);
      for (int j = weakest; j >= 0; j = left.nextSetBit(j + 1)) {
        weakest = worth.applyAsDouble(j) <= worth.applyAsDouble(weakest) ? j : weakest;
      }
      if (left.cardinality() <= most && worth.applyAsDouble(weakest) >= negligible) {
        break;
      }
      left.clear(weakest);
      double[] pivot = inverse[weakest];
      for (int j = left.nextSetBit(0); j >= 0; j = left.nextSetBit(j + 1)) {
        values[j] -= pivot[j] / pivot[weakest] * values[weakest];
        Kernels.addScaled(inverse[j], -pivot[j] / pivot[weakest], pivot, 0, size);
      }
    }
    return products.surface(j -> j == size || left.get(j) ? values[j] : 0);
  }

  private static double[][] inverse(Design design, int size) {
    double[][] matrix =
        CrossProducts.of(design, IntStream.range(0, size).toArray(), design.weights().shares(), 0);
    for (int j = 0; j < size; j++) {
      matrix[j][j] += RIDGE;
    }
    Cholesky factor = new Cholesky(matrix);
    double[][] inverse = new double[size][size];
    for (int j = 0; j < size; j++) {
      inverse[j][j] = 1;
      factor.solve(inverse[j]);
    }
    return inverse;
  }
}
