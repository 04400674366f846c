package heavylasso.mixed;

import heavylasso.math.Numbering;
import heavylasso.math.SortedKeys;
import java.util.Arrays;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;

/**
 * The sparse matrix Z of one grid: the weight of each occupied cell in each row. Rows with the same
 * coordinates share a point, and each point has the cells at its corners. Most columns have few
 * values, so a product costs little more than one addition a row.
 */
public final class CellDesign {
  final CellGrid grid;

  /** Of the occupied cells, rising; none where the cells were given. */
  final long[] keys;

  private final int[] pointOfRow;
  private final int points;

  /** By corner, and then by point. A corner that a point lacks has the weight 0. */
  private final int[][] cells;

  /** Floats, because the products wait for memory. */
  private final float[][] weights;

  /** Over the cells that the rows of a table occupy. */
  public CellDesign(CellGrid grid, Columns table) {
    this.grid = grid;
    double[][] coordinates = grid.axes().stream().map(table::on).toArray(double[][]::new);
    Numbering places = Numbering.of(hashes(coordinates, table.rows()));
    pointOfRow = places.numbers();
    points = places.firsts().length;
    Corners corners = Corners.of(grid, coordinates, places.firsts());
    keys = SortedKeys.distinct(corners.keys);
    weights = corners.weights;
    cells = corners.cells(new SortedKeys(keys)::find);
  }

  /** Over given cells, which other blocks of rows may share. */
  public CellDesign(CellSet given, Columns table) {
    grid = given.grid();
    keys = new long[0];
    points = table.rows();
    pointOfRow = IntStream.range(0, points).toArray();
    Corners corners =
        Corners.of(grid, grid.axes().stream().map(table::on).toArray(double[][]::new), pointOfRow);
    weights = corners.weights;
    cells = corners.cells(given::find);
  }

  /**
   * The corners of some rows.
   *
   * @param keys corner after corner; -1 for a row that has no cell
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Corners(long[] keys, float[][] weights) {
    static Corners of(CellGrid grid, double[][] coordinates, int[] rows) {
      int capacity =
          1 << grid.axes().stream().filter(axis -> !(axis instanceof Axis.Levels)).count();
      long[] keys = new long[capacity * rows.length];
      float[][] weights = new float[capacity][rows.length];
      CellGrid.Neighbours around = new CellGrid.Neighbours(grid);
      int width = 0;
      for (int p = 0; p < rows.length; p++) {
        around.moveTo(coordinates, rows[p]);
        width = Math.max(width, around.count);
        for (int c = 0; c < capacity; c++) {
          keys[c * rows.length + p] =
              around.count == 0 ? -1 : around.keys[Math.min(c, around.count - 1)];
          weights[c][p] = c < around.count ? (float) around.weights[c] : 0;
        }
      }
      return new Corners(
          width == capacity ? keys : Arrays.copyOf(keys, width * rows.length),
          Arrays.copyOf(weights, width));
    }

    /** A corner without a cell loses its weight. */
    int[][] cells(LongToIntFunction numberOfKey) {
      int[][] cells = new int[weights.length][];
      for (int c = 0; c < cells.length; c++) {
        cells[c] = new int[weights[c].length];
        for (int p = 0; p < cells[c].length; p++) {
          long key = keys[c * cells[c].length + p];
          int cell = key < 0 ? -1 : numberOfKey.applyAsInt(key);
          cells[c][p] = Math.max(0, cell);
          weights[c][p] = cell < 0 ? 0 : weights[c][p];
        }
      }
      return cells;
    }
  }

  private static long[] hashes(double[][] coordinates, int rows) {
    long[] hashes = new long[rows];
    for (double[] onAxis : coordinates) {
      for (int k = 0; k < rows; k++) {
        hashes[k] =
            Numbering.scrambled(
                Numbering.scrambled(hashes[k]) + Double.doubleToRawLongBits(onAxis[k]));
      }
    }
    return hashes;
  }

  public CellSet occupied() {
    return new CellSet(grid, keys);
  }

  /** Adds Z u to the target. Here and below, its cells start at some place of a longer vector. */
  public void addProduct(double[] u, int start, double[] target) {
    double[] values = isMerged() ? new double[points] : target;
    for (int c = 0; c < cells.length; c += 2) {
      int[] cell = cells[c];
      float[] weight = weights[c];
      if (cells.length == 1) {
        for (int p = 0; p < points; p++) {
          values[p] += weight[p] * u[start + cell[p]];
        }
      } else {
        int[] next = cells[c + 1];
        float[] nextWeight = weights[c + 1];
        for (int p = 0; p < points; p++) {
          values[p] += weight[p] * u[start + cell[p]] + nextWeight[p] * u[start + next[p]];
        }
      }
    }
    if (isMerged()) {
      for (int i = 0; i < pointOfRow.length; i++) {
        target[i] += values[pointOfRow[i]];
      }
    }
  }

  /** Whether some rows share a point. Otherwise the points are the rows, in their order. */
  private boolean isMerged() {
    return points < pointOfRow.length;
  }

  /** Adds Z' v to the product, and returns that. */
  public double[] addTransposedProduct(double[] v, double[] product, int start) {
    double[] sums = byPoint(v);
    for (int c = 0; c < cells.length; c++) {
      int[] cell = cells[c];
      float[] weight = weights[c];
      for (int p = 0; p < sums.length; p++) {
        product[start + cell[p]] += weight[p] * sums[p];
      }
    }
    return product;
  }

  /** Adds the diagonal of Z' W Z to the squares, and returns those. */
  public double[] addWeightedSquares(double[] w, double[] squares, int start) {
    double[] sums = byPoint(w);
    for (int c = 0; c < cells.length; c++) {
      for (int p = 0; p < points; p++) {
        squares[start + cells[c][p]] += sums[p] * weights[c][p] * weights[c][p];
      }
    }
    return squares;
  }

  private double[] byPoint(double[] v) {
    if (!isMerged()) {
      return v;
    }
    double[] sums = new double[points];
    for (int i = 0; i < pointOfRow.length; i++) {
      sums[pointOfRow[i]] += v[i];
    }
    return sums;
  }
}
