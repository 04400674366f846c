package heavylasso.data;

import heavylasso.math.Order;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * How rows may be parted into some to learn from and some to test on: at random, by group, in
 * order, or both. It is immutable.
 *
 * @param groups for each row, a number from 0 for its group; empty if the rows are independent
 * @param times for each row, its place in time; empty if the order means nothing
 */
@SuppressWarnings("ArrayRecordComponent")
public record Splits(double[] groups, double[] times) {
  public static final Splits RANDOM = new Splits(new double[0], new double[0]);

  /** Ordered rows count as clustered in so many runs. */
  private static final int RUNS = 40;

  public boolean isGrouped() {
    return groups.length > 0;
  }

  public boolean isOrdered() {
    return times.length > 0;
  }

  public boolean isRandom() {
    return !isGrouped() && !isOrdered();
  }

  /** The number of groups, or of runs in time; infinite for independent rows. */
  public double clusters() {
    return isGrouped()
        ? (double) Arrays.stream(groups).distinct().count()
        : isOrdered() ? RUNS : Double.POSITIVE_INFINITY;
  }

  /** Those of some rows; {@code newRow} is -1 for a row that is left out. */
  Splits keepRows(int[] newRow, int keptRows) {
    return new Splits(
        isGrouped() ? Dataset.keep(groups, newRow, keptRows) : groups,
        isOrdered() ? Dataset.keep(times, newRow, keptRows) : times);
  }

  /**
   * Kish's design effect: the variance of a weighted sum of centred values, over what it would be
   * for independent rows. It is 1 at least.
   */
  public double designEffect(IntToDoubleFunction weightedValue) {
    if (isRandom()) {
      return 1;
    }
    int[] order = Order.ascending(isGrouped() ? groups : times);
    Map<Double, Double> sums = new HashMap<>();
    double independent = 0;
    for (int k = 0; k < order.length; k++) {
      double value = weightedValue.applyAsDouble(order[k]);
      sums.merge(
          isGrouped() ? groups[order[k]] : Math.floor((double) k * RUNS / order.length),
          value,
          Double::sum);
      independent += value * value;
    }
    double clustered = sums.values().stream().mapToDouble(sum -> sum * sum).sum();
    return clustered > independent ? clustered / independent : 1;
  }
}
