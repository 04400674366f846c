package heavylasso.spline;

import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * Backward elimination. Dropping term j adds b_j^2 / (G^-1)_jj to the sum of squares, where G is
 * the Gram matrix. The cheapest term goes, the others take up its part, and G^-1 is downdated.
 */
final class Pruning {
  /**
   * This share of a column's variance keeps the Gram matrix invertible when terms are collinear.
   */
  private static final double RIDGE = 1e-6;

  private Pruning() {}

  /**
   * Sets all but {@code maxTerms} coefficients to 0, and also those whose removal adds less than
   * {@code negligible} to the sum of squares. The last is the constant's, which stays.
   */
  static void apply(double[][] gram, double[] coefficients, int maxTerms, double negligible) {
    int size = coefficients.length;
    double[][] inverse = inverse(gram);
    BitSet active = new BitSet();
    active.set(0, size - 1);
    // As a float, so that rounding does not choose between equal terms.
    IntToDoubleFunction increase = j -> (float) (coefficients[j] * coefficients[j] / inverse[j][j]);
    while (!active.isEmpty()) {
      Workers.checkInterrupt();
      int weakest = active.nextSetBit(0);
      for (int j = weakest; j >= 0; j = active.nextSetBit(j + 1)) {
        weakest = increase.applyAsDouble(j) <= increase.applyAsDouble(weakest) ? j : weakest;
      }
      if (active.cardinality() <= maxTerms && increase.applyAsDouble(weakest) >= negligible) {
        break;
      }
      active.clear(weakest);
      double[] pivot = inverse[weakest];
      for (int j = 0; j < size; j++) {
        if (active.get(j) || j == size - 1) {
          coefficients[j] -= pivot[j] / pivot[weakest] * coefficients[weakest];
          Kernels.addScaled(inverse[j], -pivot[j] / pivot[weakest], pivot, 0, size);
        }
      }
      coefficients[weakest] = 0;
    }
  }

  private static double[][] inverse(double[][] gram) {
    int last = gram.length - 1;
    double[][] matrix = Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; j < last; j++) {
      matrix[j][j] += RIDGE * (gram[j][j] - gram[j][last] * gram[j][last] / gram[last][last]);
    }
    Cholesky factor = new Cholesky(matrix);
    double[][] inverse = new double[gram.length][gram.length];
    for (int j = 0; j <= last; j++) {
      inverse[j][j] = 1;
      factor.solve(inverse[j]);
    }
    return inverse;
  }
}
