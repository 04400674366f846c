package heavylasso.confidence;

import heavylasso.math.Order;
import heavylasso.math.StudentQuantiles;
import java.util.List;

/**
 * The debiased estimate of one slope.
 *
 * @param freedom the degrees of freedom of its standard error
 * @param deviation that of its column; NaN if it is not known, as before format 4
 */
public record Estimate(
    Status status, double centre, double standardError, double freedom, double deviation) {
  public Estimate(Status status, double centre, double standardError, double freedom) {
    this(status, centre, standardError, freedom, Double.NaN);
  }

  /** That of a slope of 0, by itself; NaN if it is not valid. */
  public double pValue() {
    return !isValid()
        ? Double.NaN
        : centre == 0 ? 1 : StudentQuantiles.beyond(freedom, centre / standardError);
  }

  /** Whether there is an interval, and if not, why. Saved models hold these names. */
  public enum Status {
    VALID,
    /** The label that the others of its attribute are compared with. */
    REFERENCE,
    CONSTANT,
    /** Other columns add up to it. */
    COPY,
    /** It rests on too few rows. */
    THIN,
    /** The model has too many terms for the rows. */
    CROWDED
  }

  public static Estimate without(Status status) {
    return new Estimate(status, status == Status.REFERENCE ? 0 : Double.NaN, 0, 1);
  }

  public boolean isValid() {
    return status == Status.VALID;
  }

  /** Both bounds are 0 for a reference label, and NaN where no interval is valid. */
  public double[] interval(double level) {
    double tail = StudentQuantiles.tailOf(level);
    double reach = isValid() ? -standardError * StudentQuantiles.at(freedom, tail) : 0;
    return new double[] {centre - reach, centre + reach};
  }

  /**
   * For each estimate, the p-value of a slope of 0, adjusted by Holm's method; NaN if not valid.
   */
  public static double[] adjustedPValues(List<Estimate> estimates) {
    double[] values = estimates.stream().mapToDouble(Estimate::pValue).toArray();
    int[] order = Order.where(values.length, j -> !Double.isNaN(values[j]));
    Order.sort(order, values);
    double largest = 0;
    for (int rank = 0; rank < order.length; rank++) {
      largest = Math.min(1, Math.max(largest, (order.length - rank) * values[order[rank]]));
      values[order[rank]] = largest;
    }
    return values;
  }
}
