package heavylasso.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Solves with a positive semi-definite matrix from which rows can be struck out cheaply. */
public final class Cholesky {
  /** Added to the diagonal, relatively, so that dependent columns do not divide by 0. */
  private static final double JITTER = 1e-12;

  private final double[][] upper;
  private final boolean[] removed;

  /** Factors the matrix in place, reading its upper triangle. */
  public Cholesky(double[][] matrix) {
    upper = matrix;
    int size = matrix.length;
    removed = new boolean[size];
    double[][] four = new double[4][];
    double[] factors = new double[4];
    double[] floors = new double[size];
    Arrays.setAll(floors, k -> Math.max(JITTER * matrix[k][k], Double.MIN_NORMAL));
    for (int k = 0; k < size; k++) {
      Workers.checkInterrupt();
      double[] row = upper[k];
      int above = 0;
      for (; above + 4 <= k; above += 4) {
        for (int lane = 0; lane < 4; lane++) {
          four[lane] = upper[above + lane];
          factors[lane] = -four[lane][k];
        }
        Kernels.addFour(row, factors, four, k, size);
      }
      for (; above < k; above++) {
        Kernels.addScaled(row, -upper[above][k], upper[above], k, size);
      }
      row[k] = Math.sqrt(Math.max(0, row[k]) + floors[k]);
      for (int other = k + 1; other < size; other++) {
        row[other] /= row[k];
      }
    }
  }

  /** Overwrites the right-hand side with the solution, which is 0 where a row is struck out. */
  public void solve(double[] x) {
    forwardSubstitute(x);
    backSubstitute(x);
  }

  /** The logarithm of the determinant, while no row is struck out. */
  public double logDeterminant() {
    return IntStream.range(0, upper.length).mapToDouble(k -> 2 * Math.log(upper[k][k])).sum();
  }

  /**
   * What is left of {@link #solve} after {@link #forwardSubstitute}. It gives white noise the
   * inverse as its covariance.
   */
  public void backSubstitute(double[] x) {
    int size = upper.length;
    for (int k = size - 1; k >= 0; k--) {
      double sum = x[k];
      for (int other = k + 1; other < size; other++) {
        sum -= upper[k][other] * x[other];
      }
      x[k] = removed[k] ? 0 : sum / upper[k][k];
    }
  }

  /** Overwrites x with a vector whose squared length is x' times the inverse times x. */
  public void forwardSubstitute(double[] x) {
    for (int k = 0; k < upper.length; k++) {
      x[k] = removed[k] ? 0 : x[k] / upper[k][k];
      Kernels.addScaled(x, -x[k], upper[k], k + 1, upper.length);
    }
  }

  /** Strikes out a row and its column, by rotating that row into the ones below it. */
  public void remove(int struck) {
    removed[struck] = true;
    double[] carried = upper[struck];
    for (int k = struck + 1; k < upper.length; k++) {
      if (!removed[k]) {
        double[] row = upper[k];
        double radius = Math.sqrt(row[k] * row[k] + carried[k] * carried[k]);
        double cos = row[k] / radius;
        double sin = carried[k] / radius;
        for (int other = k; other < upper.length; other++) {
          double kept = row[other];
          row[other] = cos * kept + sin * carried[other];
          carried[other] = cos * carried[other] - sin * kept;
        }
      }
    }
  }
}
