package heavylasso.mixed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * A table of fitted effects, one for each cell of a grid that had training rows. Any other cell
 * adds 0.
 *
 * @param keys of the cells, rising
 * @param deviation the standard deviation of the effects, and so of one that is unknown
 */
@SuppressWarnings("ArrayRecordComponent")
public record RandomEffect(CellGrid grid, long[] keys, double[] values, double deviation) {
  /** The value for a row, which is given as a function of the column. */
  public double at(IntToDoubleFunction row) {
    double[] sum = {0};
    grid.forCells(
        row,
        (key, weight) -> {
          int found = Arrays.binarySearch(keys, key);
          sum[0] += found < 0 ? 0 : weight * values[found];
        });
    return sum[0];
  }

  /**
   * The standard deviation of what a row's cells would add that have no effect here, as for a new
   * label.
   */
  public double unknownDeviation(IntToDoubleFunction row) {
    double[] known = {0};
    grid.forCells(
        row, (key, weight) -> known[0] += Arrays.binarySearch(keys, key) < 0 ? 0 : weight);
    return deviation * Math.max(0, 1 - known[0]);
  }

  public RandomEffect times(double factor) {
    return new RandomEffect(
        grid,
        keys,
        Arrays.stream(values).map(value -> factor * value).toArray(),
        Math.abs(factor) * deviation);
  }

  /**
   * The table over the other axes, with some columns averaged over some rows, which have these
   * shares.
   */
  public RandomEffect averagedOver(
      IntPredicate columns, List<IntToDoubleFunction> rows, double[] shares) {
    Predicate<Axis> averaged = axis -> columns.test(axis.column());
    CellGrid gone = grid.only(averaged);
    if (gone.axes().isEmpty()) {
      return this;
    }
    Map<Long, Double> mass = new HashMap<>();
    for (int i = 0; i < shares.length; i++) {
      double share = shares[i];
      gone.forCells(rows.get(i), (key, weight) -> mass.merge(key, share * weight, Double::sum));
    }
    Map<Long, Double> sums = new HashMap<>();
    for (int k = 0; k < keys.length; k++) {
      sums.merge(
          grid.project(keys[k], averaged.negate()),
          values[k] * mass.getOrDefault(grid.project(keys[k], averaged), 0.0),
          Double::sum);
    }
    long[] kept = sums.keySet().stream().mapToLong(key -> key).sorted().toArray();
    return new RandomEffect(
        grid.only(averaged.negate()),
        kept,
        Arrays.stream(kept).mapToDouble(key -> sums.getOrDefault(key, 0.0)).toArray(),
        0);
  }
}
