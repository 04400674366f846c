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

  /** Keeps the Gram matrix invertible when terms are collinear. */
  private static final double RIDGE = 1e-6;

  private Pruning() {}

  /**
   * The surface with at most {@code maxTerms} terms. It also drops those whose removal adds less
   * than {@code negligible} to the mean squared error.
   */
  static Surface of(Surface surface, TermDesign products, int maxTerms, double negligible) {
    int size = surface.size();
    double[] coefficients = products.standardized(surface);
    double[][] inverse = inverse(products.design(), size);
    BitSet active = new BitSet();
    active.set(0, size);
    // As a float, so that rounding does not choose between equal terms.
    IntToDoubleFunction mseIncrease =
        j -> (float) (coefficients[j] * coefficients[j] / inverse[j][j]);
    while (!active.isEmpty()) {
      Workers.checkInterrupt();
      int weakest = active.nextSetBit(0);
      for (int j = weakest; j >= 0; j = active.nextSetBit(j + 1)) {
        weakest = mseIncrease.applyAsDouble(j) <= mseIncrease.applyAsDouble(weakest) ? j : weakest;
      }
      if (active.cardinality() <= maxTerms && mseIncrease.applyAsDouble(weakest) >= negligible) {
        break;
      }
      active.clear(weakest);
      double[] pivot = inverse[weakest];
      for (int j = active.nextSetBit(0); j >= 0; j = active.nextSetBit(j + 1)) {
        coefficients[j] -= pivot[j] / pivot[weakest] * coefficients[weakest];
        Kernels.addScaled(inverse[j], -pivot[j] / pivot[weakest], pivot, 0, size);
      }
    }
    return products.surface(j -> j == size || active.get(j) ? coefficients[j] : 0);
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
