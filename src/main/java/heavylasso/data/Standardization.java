package heavylasso.data;

import heavylasso.math.Interval;
import java.io.Serializable;
import java.util.Arrays;

/**
 * How one column was brought to a weighted mean square of 1.
 *
 * @param mean the weighted mean
 * @param centre what is subtracted: the weighted mean, or 0 in a model without an intercept
 * @param divisor what the centred values are divided by
 * @param deviation the weighted standard deviation; 0 marks a constant column
 * @param reach the furthest that a standardised value lies from 0
 */
public record Standardization(
    double mean, double centre, double divisor, double deviation, double reach)
    implements Serializable {
  /** Variation this small, relative to the values, is rounding error. */
  private static final double ROUNDING = 1e-15;

  /** Beyond this, or its inverse, squares may have overflowed or vanished. */
  private static final double SAFE_VARIANCE = 1e200;

  private static final Standardization CONSTANT = new Standardization(0, 0, 1, 0, 0);

  /** Standardises stored entries in place. A sparse column is only divided, and so stays sparse. */
  static Standardization apply(
      Column column, ColumnSummary summary, double[] shares, boolean centred) {
    double magnitude = isSafe(summary.variance()) ? 1 : rescaleNearOne(column.values());
    Standardization how =
        of(magnitude == 1 ? summary : ColumnSummary.of(column, shares, 1), centred);
    if (how.deviation * magnitude < Double.MIN_NORMAL) {
      Arrays.fill(column.values(), 0);
      return CONSTANT;
    }
    how.applyTo(column);
    return magnitude == 1
        ? how
        : new Standardization(
            how.mean * magnitude,
            how.centre * magnitude,
            how.divisor * magnitude,
            how.deviation * magnitude,
            how.reach);
  }

  public static Standardization of(ColumnSummary column, boolean centred) {
    Interval range = column.range();
    double mean = column.mean();
    double deviation = Math.sqrt(column.variance());
    double centre = centred ? mean : 0;
    double divisor = centred ? deviation : Math.hypot(deviation, mean);
    return deviation <= ROUNDING * Math.abs(mean)
        ? CONSTANT
        : new Standardization(
            mean,
            centre,
            divisor,
            deviation,
            Math.max(range.high() - centre, centre - range.low()) / divisor);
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
