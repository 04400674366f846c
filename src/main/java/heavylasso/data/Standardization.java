package heavylasso.data;

import heavylasso.math.Kernels;
import java.util.Arrays;

/**
 * How one column was brought to a weighted mean square of 1.
 *
 * @param mean the weighted mean
 * @param centre what is subtracted: the weighted mean, or 0 in a model without an intercept
 * @param divisor what the centred values are divided by
 * @param deviation the weighted standard deviation; 0 marks a constant column
 */
public record Standardization(double mean, double centre, double divisor, double deviation) {
  /** Variation this small, relative to the values, is rounding error. */
  private static final double ROUNDING = 1e-15;

  /** Beyond this, or its inverse, squares may have overflowed or vanished. */
  private static final double SAFE_VARIANCE = 1e200;

  private static final Standardization CONSTANT = new Standardization(0, 0, 1, 0);

  /** Standardises stored entries in place. A sparse column is only divided, and so stays sparse. */
  static Standardization apply(Column column, double[] shares, boolean centred) {
    double[] x = column.values();
    double magnitude = 1;
    double mean = meanOf(column, shares);
    double variance = variance(column, shares, mean);
    if (!isSafe(variance)) {
      magnitude = rescaleNearOne(x);
      mean = meanOf(column, shares);
      variance = variance(column, shares, mean);
    }
    Standardization how = of(mean, Math.sqrt(variance), centred);
    if (how.deviation * magnitude < Double.MIN_NORMAL) {
      Arrays.fill(x, 0);
      return CONSTANT;
    }
    how.applyTo(column);
    return new Standardization(
        mean * magnitude,
        how.centre * magnitude,
        how.divisor * magnitude,
        how.deviation * magnitude);
  }

  public static Standardization of(double mean, double deviation, boolean centred) {
    return deviation <= ROUNDING * Math.abs(mean)
        ? CONSTANT
        : new Standardization(
            mean, centred ? mean : 0, centred ? deviation : Math.hypot(deviation, mean), deviation);
  }

  public static boolean isSafe(double variance) {
    return variance > 1 / SAFE_VARIANCE && variance < SAFE_VARIANCE;
  }

  void applyTo(Column column) {
    double[] x = column.values();
    double subtracted = column instanceof DenseColumn ? centre : 0;
    double factor = isConstant() ? 0 : 1 / divisor;
    for (int k = 0; k < x.length; k++) {
      x[k] = (x[k] - subtracted) * factor;
    }
  }

  /** Takes a standardised column, or a copy of some of its rows, back to the data's own units. */
  void undo(Column column, boolean storedCentred) {
    double[] x = column.values();
    double added = storedCentred ? centre / divisor : 0;
    for (int k = 0; k < x.length; k++) {
      x[k] = (x[k] + added) * divisor;
    }
  }

  public boolean isConstant() {
    return deviation == 0;
  }

  /** The mean of a column under weights that sum to 1. */
  public static double meanOf(Column column, double[] shares) {
    double[] x = column.values();
    // Summing differences keeps a constant column exact, and a timestamp precise.
    return column instanceof DenseColumn
        ? x[0] + Kernels.weightedSum(x, shares, x[0])
        : column.dot(shares);
  }

  private static double variance(Column column, double[] shares, double mean) {
    double[] x = column.values();
    if (column instanceof DenseColumn) {
      return Kernels.weightedSquares(x, shares, mean);
    }
    double stored = 0;
    double squares = 0;
    for (int k = 0; k < x.length; k++) {
      double share = shares[column.row(k)];
      stored += share;
      squares += share * (x[k] - mean) * (x[k] - mean);
    }
    return squares + Math.max(0, 1 - stored) * mean * mean;
  }

  /** Divides by a power of two, which is exact, so that squares neither overflow nor vanish. */
  private static double rescaleNearOne(double[] x) {
    double largest = Double.MIN_NORMAL;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    double magnitude = Math.scalb(1.0, Math.getExponent(largest));
    for (int k = 0; k < x.length; k++) {
      x[k] /= magnitude;
    }
    return magnitude;
  }
}
