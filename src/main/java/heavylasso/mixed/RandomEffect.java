package heavylasso.mixed;

import heavylasso.math.Kernels;
import heavylasso.math.SortedKeys;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table of fitted effects, one for each cell of a grid that had training rows. Any other cell
 * adds 0.
 *
 * @param keys of the cells, rising
 * @param errors the standard error of each effect, given all other terms
 * @param deviation the standard deviation of the effects, and so of one that is unknown
 */
@SuppressWarnings("ArrayRecordComponent")
public record RandomEffect(
    CellGrid grid, long[] keys, double[] values, double[] errors, double deviation)
    implements Serializable {
  /** A table whose effects are taken as known. */
  public RandomEffect(CellGrid grid, long[] keys, double[] values, double deviation) {
    this(grid, keys, values, new double[keys.length], deviation);
  }

  /** A table that has no effects yet. */
  public static RandomEffect empty(CellGrid grid, double deviation) {
    return new RandomEffect(grid, new long[0], new double[0], deviation);
  }

  double variance(int cell) {
    return errors[cell] * errors[cell];
  }

  /** The value for a row, which is given as a function of the column. */
  public double at(IntToDoubleFunction row) {
    CellGrid.Neighbours corners = grid.around(row);
    double sum = 0;
    for (int c = 0; c < corners.count; c++) {
      int found = Arrays.binarySearch(keys, corners.keys[c]);
      sum += found < 0 ? 0 : corners.weights[c] * values[found];
    }
    return sum;
  }

  /** The values for all rows of a table. */
  public double[] at(Columns table) {
    return at(table, IntStream.range(0, table.rows()).toArray());
  }

  /** The values for some of them. */
  public double[] at(Columns table, int[] rows) {
    double[][] coordinates = grid.axes().stream().map(table::on).toArray(double[][]::new);
    SortedKeys index = new SortedKeys(keys);
    CellGrid.Neighbours around = new CellGrid.Neighbours(grid);
    double[] sums = new double[rows.length];
    for (int k = 0; k < sums.length; k++) {
      around.moveTo(coordinates, rows[k]);
      for (int c = 0; c < around.count; c++) {
        int found = index.find(around.keys[c]);
        sums[k] += found < 0 ? 0 : around.weights[c] * values[found];
      }
    }
    return sums;
  }

  /**
   * The standard error of its value for a row. A cell without an effect, as that of a new label,
   * has the prior's.
   */
  public double error(IntToDoubleFunction row) {
    CellGrid.Neighbours corners = grid.around(row);
    double unknown = 1;
    double error = 0;
    for (int c = 0; c < corners.count; c++) {
      int found = Arrays.binarySearch(keys, corners.keys[c]);
      if (found >= 0) {
        unknown -= corners.weights[c];
        error = Kernels.hypot(error, corners.weights[c] * errors[found]);
      }
    }
    return Kernels.hypot(error, deviation * Math.max(0, unknown));
  }

  public RandomEffect times(double factor) {
    return new RandomEffect(
        grid,
        keys,
        Arrays.stream(values).map(value -> factor * value).toArray(),
        Arrays.stream(errors).map(error -> Math.abs(factor) * error).toArray(),
        Math.abs(factor) * deviation);
  }

  /**
   * The scale of a Student prior understates how far a new cell may lie. Where the rows have
   * determined the effects, this takes their root mean square, times 1 + 3 / cells for the t
   * quantile of so few.
   */
  public RandomEffect forNewCells() {
    double ofErrors = Arrays.stream(errors).reduce(0, Kernels::hypot) / Math.sqrt(keys.length);
    double ofValues = Arrays.stream(values).reduce(0, Kernels::hypot) / Math.sqrt(keys.length);
    return 2 * ofErrors < deviation
        ? new RandomEffect(
            grid,
            keys,
            values,
            errors,
            Math.max(deviation, Math.hypot(ofValues, ofErrors) * (1 + 3.0 / keys.length)))
        : this;
  }

  /**
   * The table over the other axes, with some columns averaged over the rows of a table, which have
   * these shares.
   */
  public RandomEffect averagedOver(IntPredicate columns, Columns table, double[] shares) {
    Predicate<Axis> averaged = axis -> columns.test(axis.column());
    CellGrid gone = grid.only(averaged);
    if (gone.axes().isEmpty()) {
      return this;
    }
    CellDesign design = new CellDesign(gone, table);
    double[] mass = design.addTransposedProduct(shares, new double[design.keys.length], 0);
    long[] projected = grid.project(keys, averaged.negate());
    long[] others = grid.project(keys, averaged);
    long[] kept = SortedKeys.distinct(projected);
    SortedKeys places = new SortedKeys(kept);
    SortedKeys occupied = new SortedKeys(design.keys);
    double[] sums = new double[kept.length];
    for (int k = 0; k < keys.length; k++) {
      int found = occupied.find(others[k]);
      sums[places.find(projected[k])] += found < 0 ? 0 : values[k] * mass[found];
    }
    return new RandomEffect(grid.only(averaged.negate()), kept, sums, 0);
  }
}
