package heavylasso.solver;

import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Holds the weighted Gram matrix (covariance updates), so that an M-step never touches the rows.
 */
final class GramCurvature implements Curvature {
  /**
   * A sample can lack a direction in which all rows have a gradient, and the step must stay finite.
   */
  private static final double MIN_CURVATURE = 1e-10;

  private static final int COLUMNS_PER_ITERATION = 4;

  private final Products products;
  private final WorkingSet set;
  private final int largestSize;
  private double[][] matrix = new double[0][];
  private double[] negGradients = new double[0];
  private int size;

  /** Fills rows of the matrix, from one up to another, as far as the diagonal. */
  private interface Products {
    void fill(int from, int to, double[][] matrix);
  }

  GramCurvature(Design design, WorkingSet set, double[] rowWeights, int largestSize) {
    this(
        (from, to, matrix) -> CrossProducts.add(design, set.columns, from, to, rowWeights, matrix),
        set,
        largestSize);
  }

  /** The entry of a matrix for two columns. */
  interface Entries {
    double at(int one, int other);
  }

  /** From products that have been added up already. */
  GramCurvature(Entries gram, WorkingSet set) {
    this(
        (from, to, matrix) -> {
          for (int k = from; k < to; k++) {
            for (int other = 0; other <= k; other++) {
              matrix[k][other] = gram.at(set.columns[k], set.columns[other]);
            }
            matrix[k][k] += MIN_CURVATURE;
          }
        },
        set,
        set.size());
    extend();
  }

  private GramCurvature(Products products, WorkingSet set, int largestSize) {
    this.products = products;
    this.set = set;
    this.largestSize = Math.min(largestSize, set.columns.length);
  }

  @Override
  public void extend() {
    int wanted = set.size();
    if (wanted == size) {
      return;
    }
    reserve(wanted);
    products.fill(size, wanted, matrix);
    for (int other = 0; other < wanted; other++) {
      for (int k = Math.max(size, other + 1); k < wanted; k++) {
        matrix[other][k] = matrix[k][other];
      }
    }
    size = wanted;
  }

  private void reserve(int wanted) {
    if (wanted > matrix.length) {
      int capacity = Math.min(largestSize, wanted + wanted / 2 + 16);
      matrix = Arrays.copyOf(matrix, capacity);
      for (int k = 0; k < size; k++) {
        matrix[k] = Arrays.copyOf(matrix[k], capacity);
      }
      negGradients = new double[capacity];
    }
    for (int k = size; k < wanted; k++) {
      matrix[k] = new double[matrix.length];
    }
  }

  /** Factors a multiple of the matrix over some positions, with something added to its diagonal. */
  Cholesky factor(int[] positions, double multiple, IntToDoubleFunction added) {
    double[][] part = new double[positions.length][positions.length];
    for (int a = 0; a < positions.length; a++) {
      double[] row = matrix[positions[a]];
      for (int b = a; b < positions.length; b++) {
        part[a][b] = multiple * row[positions[b]];
      }
      part[a][a] += added.applyAsDouble(positions[a]);
    }
    return new Cholesky(part);
  }

  @Override
  public int cost() {
    return size / COLUMNS_PER_ITERATION;
  }

  @Override
  public double diagonal(int k) {
    return matrix[k][k];
  }

  @Override
  public void begin(double[] start) {
    System.arraycopy(start, 0, negGradients, 0, size);
  }

  @Override
  public double negGradient(int k) {
    return negGradients[k];
  }

  @Override
  public void move(int k, double change) {
    Kernels.addScaled(negGradients, -change, matrix[k], 0, size);
  }

  /** Above this many coefficients, the trace is estimated from a few fixed vectors of signs. */
  private static final int MAX_EXACT_TRACE = 24;

  private static final int PROBES = 8;

  /**
   * The trace of X'HX (X'HX + ridge)^-1, with the intercept; for many columns, by Hutchinson's
   * estimator. The multiple brings the matrix to the loss's mean curvature.
   */
  double ridgeDegreesOfFreedom(WorkingSet set, double multiple) {
    int[] active = Order.where(set.size(), k -> set.coefficients[k] != 0);
    Cholesky cholesky = factor(active, multiple, k -> set.ridges[k]);
    boolean exact = active.length <= MAX_EXACT_TRACE;
    double shrunk = 0;
    for (int probe = 0; probe < (exact ? active.length : PROBES); probe++) {
      double[] z = new double[active.length];
      for (int a = 0; a < z.length; a++) {
        double entry = exact ? (a == probe ? 1 : 0) : sign(set.columns[active[a]], probe);
        z[a] = entry * Math.sqrt(set.ridges[active[a]]);
      }
      cholesky.forwardSubstitute(z);
      shrunk += Kernels.dot(z, z) / (exact ? 1 : PROBES);
    }
    return active.length - shrunk;
  }

  /** A column keeps its signs all along the path, which keeps the estimate smooth. */
  private static double sign(int column, int probe) {
    return new SplittableRandom((long) column * PROBES + probe).nextBoolean() ? 1 : -1;
  }
}
