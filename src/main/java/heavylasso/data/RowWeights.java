package heavylasso.data;

import heavylasso.math.Kernels;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Positive instance weights, as shares that sum to 1 and the number of rows they stand for. */
public final class RowWeights {

  /** A larger sample size would overflow the criteria. */
  private static final double LARGEST_TOTAL = 1e100;

  /** A weight too small to survive being squared is no weight. */
  private static final double LEAST_SHARE = 1e-150;

  private final double[] shares;
  private final double total;
  private final boolean equal;

  public RowWeights(double[] weights) {
    this(weights, new double[weights.length]);
  }

  /** Keeps the shares in an array that is at hand. */
  public RowWeights(double[] weights, double[] room) {
    total = Kernels.sum(weights);
    shares = Kernels.over(weights, total, room);
    equal = Kernels.allEqual(weights);
  }

  /** Checks the weights that a user gave, and returns the rows that count. */
  public static int[] positiveRows(double[] weights) {
    double total = Kernels.sum(weights);
    int[] rows = new int[weights.length];
    int count = 0;
    double least = Math.max(Double.MIN_VALUE, LEAST_SHARE * total);
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] >= least && weights[i] <= Double.MAX_VALUE) {
        rows[count++] = i;
      } else {
        requireUsable(weights[i], i + 1L);
      }
    }
    if (total == 0) {
      throw new IllegalArgumentException(
          "All instance weights are 0. Give at least one row a weight above 0.");
    }
    if (total > LARGEST_TOTAL) {
      throw new IllegalArgumentException(
          "The instance weights add up to more than 1e100. Scale them down.");
    }
    return count == rows.length ? rows : Arrays.copyOf(rows, count);
  }

  /** The row is numbered from 1. */
  public static void requireUsable(double weight, long row) {
    if (!(weight >= 0) || Double.isInfinite(weight)) {
      throw new IllegalArgumentException(
          "Row "
              + row
              + " has the weight "
              + weight
              + ". Instance weights must be finite numbers of 0 or more.");
    }
  }

  /** The array itself, not a copy. */
  public double[] shares() {
    return shares;
  }

  /** The sample size n of every formula. */
  public double total() {
    return total;
  }

  public boolean allEqual() {
    return equal;
  }

  /** The weighted mean of a function of the values. */
  public double mean(double[] values, DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += shares[i] * function.applyAsDouble(values[i]);
    }
    return sum;
  }
}
