package heavylasso.math;

/** The two limits of floating point that the whole core shares. */
public final class Limits {
  /**
   * Standardised numbers this close are equal. Without it, rounding would settle ties, and a fit
   * would depend on the order of the rows and on units.
   */
  public static final double TIE = 1e-9;

  /** A robust loss treats anything further out alike, and this can still be squared twice. */
  public static final double FARTHEST = 1e60;

  private Limits() {}

  /** A standardised value, moved in if it is absurdly distant or has overflowed to NaN. */
  public static double bounded(double value) {
    return Math.abs(value) < FARTHEST ? value : value < 0 ? -FARTHEST : FARTHEST;
  }
}
