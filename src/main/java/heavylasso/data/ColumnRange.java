package heavylasso.data;

/**
 * The least and the greatest value of a column, gaps aside.
 *
 * @param finite whether it has no gap and no infinite value
 */
public record ColumnRange(double least, double most, boolean finite) {
  /** For a column of so many rows. */
  public static ColumnRange of(Column column, int rows) {
    boolean hasZeros = column.values().length < rows;
    double least = hasZeros ? 0 : Double.POSITIVE_INFINITY;
    double most = hasZeros ? 0 : Double.NEGATIVE_INFINITY;
    boolean finite = true;
    for (double value : column.values()) {
      // Few values widen the range, so this branch is predicted. A gap takes it too.
      if (!(value >= least && value <= most)) {
        finite &= Double.isFinite(value);
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
    }
    return new ColumnRange(least, most, finite);
  }
}
