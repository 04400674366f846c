package heavylasso.data;

import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The weighted products of new columns with all the columns up to them. */
public final class CrossProducts {
  /** From this many new columns on, transposing pays for itself. */
  private static final int MANY_NEW = 48;

  /** The rows of a tile, which is small enough to stay in the cache. */
  private static final int TILE_ROWS = 16;

  private CrossProducts() {}

  /**
   * Adds to matrix[k][l] the sum of weight times column which[k] times column which[l], for every k
   * from {@code from} up to {@code to} and every l up to k.
   */
  public static void add(
      Design design, int[] which, int from, int to, double[] weights, double[][] matrix) {
    boolean tiled =
        to - from >= MANY_NEW
            && Arrays.stream(which, 0, to).allMatch(j -> design.column(j) instanceof DenseColumn);
    Workers workers = design.workers();
    long work = (long) (to - from) * to * design.rows() / 2;
    if (tiled) {
      // Rows of the triangle grow longer, so equal areas are cut.
      int parts = workers.threads();
      IntUnaryOperator cut =
          part ->
              (int)
                  Math.round(
                      Math.sqrt(
                          ((double) from * from * (parts - part) + (double) to * to * part)
                              / parts));
      workers.split(
          parts,
          work,
          (first, end) ->
              byTiles(design, which, cut.applyAsInt(first), cut.applyAsInt(end), weights, matrix));
    } else if (to > from) {
      workers.split(
          (to - from + 1) / 2,
          work,
          (first, end) ->
              byDots(
                  design, which, from + 2 * first, Math.min(to, from + 2 * end), weights, matrix));
    }
  }

  /** The whole symmetric matrix of some columns, with so many spare rows and columns of zeros. */
  public static double[][] of(Design design, int[] which, double[] weights, int spare) {
    double[][] matrix = new double[which.length + spare][which.length + spare];
    if (which.length > 0) {
      add(design, which, 0, which.length, weights, matrix);
    }
    for (int k = 0; k < which.length; k++) {
      for (int other = k + 1; other < which.length; other++) {
        matrix[k][other] = matrix[other][k];
      }
    }
    return matrix;
  }

  /** Two new columns at a time, which halves the readings of the others. */
  private static void byDots(
      Design design, int[] which, int from, int to, double[] weights, double[][] matrix) {
    int batch = Math.min(2, to - from);
    double[][] weighted = new double[batch][design.rows()];
    double[][] products = new double[batch][to];
    for (int k = from; k < to; k += batch) {
      int count = Math.min(batch, to - k);
      for (int next = 0; next < count; next++) {
        design.weightedColumn(which[k + next], weights, weighted[next]);
      }
      design.multiply(which, k + count, Arrays.copyOf(weighted, count), products);
      for (int next = 0; next < count; next++) {
        Kernels.addScaled(matrix[k + next], 1, products[next], 0, k + next + 1);
      }
    }
  }

  /** Transposes a few rows at a time, which turns the sums into loops that HotSpot vectorises. */
  private static void byTiles(
      Design design, int[] which, int from, int to, double[] weights, double[][] matrix) {
    double[][][] tile = new double[TILE_ROWS / 4][4][to];
    double[] factors = new double[4];
    for (int first = 0; first < design.rows(); first += TILE_ROWS) {
      int rows = Math.min(TILE_ROWS, design.rows() - first);
      for (int k = 0; k < to; k++) {
        double[] values = design.column(which[k]).values();
        for (int r = 0; r < rows; r++) {
          tile[r >> 2][r & 3][k] = values[first + r];
        }
      }
      for (int k = from; k < to; k++) {
        Workers.checkInterrupt();
        for (int r = 0; r < rows; r += 4) {
          for (int lane = 0; lane < 4; lane++) {
            factors[lane] = r + lane < rows ? weights[first + r + lane] * tile[r >> 2][lane][k] : 0;
          }
          Kernels.addFour(matrix[k], factors, tile[r >> 2], 0, k + 1);
        }
      }
    }
  }
}
