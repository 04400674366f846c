package heavylasso.math;

import java.io.Serializable;

/** A closed interval. An unbounded end is plus or minus {@code Double.MAX_VALUE}. */
public record Interval(double low, double high) implements Serializable {
  public static final Interval ALL = new Interval(-Double.MAX_VALUE, Double.MAX_VALUE);

  public boolean isAll() {
    return low == ALL.low && high == ALL.high;
  }

  public boolean endsAt(double value) {
    return value == low || value == high;
  }

  public double nearest(double value) {
    return Math.max(low, Math.min(high, value));
  }

  public boolean contains(double value) {
    return low <= value && value <= high;
  }
}
