package heavylasso.mixed;

import heavylasso.math.Numbering;
import java.util.Arrays;

/**
 * The sparse matrix Z of one grid: the weight of each occupied cell in each row. Rows with the same
 * coordinates share a point, and each point has the cells at its corners. Most columns have few
 * values, so a product costs little more than one addition a row.
 */
public final class CellDesign {
  final CellGrid grid;

  /** Of the occupied cells, rising. */
  public final long[] keys;

  private final int[] pointOfRow;
  private final int points;

  /** By corner, and then by point. A corner that a point lacks has the weight 0. */
  private final int[][] cells;

  private final double[][] weights;

  /** For some rows of a table, in their order. */
  public CellDesign(CellGrid grid, Columns table, int[] rows) {
    this.grid = grid;
    double[][] coordinates = grid.axes().stream().map(table::on).toArray(double[][]::new);
    Numbering places = Numbering.of(hashes(coordinates, rows));
    pointOfRow = places.numbers();
    points = places.firsts().length;
    int capacity = 1 << grid.axes().stream().filter(axis -> !(axis instanceof Axis.Levels)).count();
    long[] cornerKeys = new long[capacity * points];
    double[][] cornerWeights = new double[capacity][points];
    double[] point = new double[coordinates.length];
    CellGrid.Corners corners = new CellGrid.Corners(grid);
    int width = 0;
    for (int p = 0; p < points; p++) {
      for (int k = 0; k < point.length; k++) {
        point[k] = coordinates[k][rows[places.firsts()[p]]];
      }
      corners.moveTo(point);
      width = Math.max(width, corners.count);
      for (int c = 0; c < capacity; c++) {
        cornerKeys[c * points + p] =
            corners.count == 0 ? -1 : corners.keys[Math.min(c, corners.count - 1)];
        cornerWeights[c][p] = c < corners.count ? corners.weights[c] : 0;
      }
    }
    Numbering occupied = Numbering.of(Arrays.copyOf(cornerKeys, width * points));
    long[] distinct = Arrays.stream(occupied.firsts()).mapToLong(k -> cornerKeys[k]).toArray();
    keys = Arrays.stream(distinct).filter(key -> key >= 0).toArray();
    Arrays.sort(keys);
    int[] ranks =
        Arrays.stream(distinct)
            .mapToInt(key -> Math.max(0, Arrays.binarySearch(keys, key)))
            .toArray();
    weights = Arrays.copyOf(cornerWeights, width);
    cells = new int[width][points];
    for (int c = 0; c < width; c++) {
      for (int p = 0; p < points; p++) {
        cells[c][p] = ranks[occupied.numbers()[c * points + p]];
      }
    }
  }

  CellDesign(CellGrid grid, Sample sample) {
    this(grid, sample.table(), sample.rows());
  }

  private static long[] hashes(double[][] coordinates, int[] rows) {
    long[] hashes = new long[rows.length];
    for (double[] onAxis : coordinates) {
      for (int k = 0; k < rows.length; k++) {
        hashes[k] =
            Numbering.scrambled(
                Numbering.scrambled(hashes[k]) + Double.doubleToRawLongBits(onAxis[rows[k]]));
      }
    }
    return hashes;
  }

  public int size() {
    return keys.length;
  }

  /** Adds Z u to the target. */
  public void addProduct(double[] u, double[] target) {
    double[] values = new double[points];
    for (int c = 0; c < cells.length; c++) {
      int[] cell = cells[c];
      double[] weight = weights[c];
      for (int p = 0; p < values.length; p++) {
        values[p] += weight[p] * u[cell[p]];
      }
    }
    for (int i = 0; i < pointOfRow.length; i++) {
      target[i] += values[pointOfRow[i]];
    }
  }

  /** Z' v. */
  public double[] transposedProduct(double[] v) {
    double[] sums = byPoint(v);
    double[] product = new double[keys.length];
    for (int c = 0; c < cells.length; c++) {
      int[] cell = cells[c];
      double[] weight = weights[c];
      for (int p = 0; p < sums.length; p++) {
        product[cell[p]] += weight[p] * sums[p];
      }
    }
    return product;
  }

  /** The diagonal of Z' W Z. */
  public double[] weightedSquares(double[] w) {
    double[] sums = byPoint(w);
    double[] squares = new double[keys.length];
    for (int c = 0; c < cells.length; c++) {
      for (int p = 0; p < points; p++) {
        squares[cells[c][p]] += weights[c][p] * weights[c][p] * sums[p];
      }
    }
    return squares;
  }

  private double[] byPoint(double[] v) {
    double[] sums = new double[points];
    for (int i = 0; i < pointOfRow.length; i++) {
      sums[pointOfRow[i]] += v[i];
    }
    return sums;
  }
}
