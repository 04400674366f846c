package heavylasso.math;

/** Goodnight's operator (1979), which takes a column into a regression or out of it. */
public final class Sweep {
  private Sweep() {}

  /**
   * Sweeps a matrix of cross products whose last row and column are the response's. That row is
   * left as it is.
   *
   * @param pivot the diagonal entry, which the caller may have kept away from 0
   */
  public static void apply(double[][] matrix, int k, double pivot, boolean inwards) {
    Workers.checkInterrupt();
    int last = matrix.length - 1;
    double[] row = matrix[k];
    double sign = inwards ? 1 : -1;
    for (int other = 0; other < last; other++) {
      double factor = row[other] / pivot;
      if (other != k) {
        Kernels.addScaled(matrix[other], -factor, row, 0, last + 1);
        matrix[other][k] = sign * factor;
      }
    }
    for (int other = 0; other <= last; other++) {
      row[other] *= sign / pivot;
    }
    row[k] = -1 / pivot;
  }
}
