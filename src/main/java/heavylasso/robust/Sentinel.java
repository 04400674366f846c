package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.ColumnRange;
import java.util.Optional;

/**
 * A value that probably stands for "missing", or is a slip: an end of a column that lies far from
 * all its other values.
 *
 * @param low the least of the other values
 * @param high the greatest of them
 */
public record Sentinel(double value, int cells, double low, double high) {
  /** The gap, in ranges of the other values, beyond which a repeated code is suspect. */
  private static final double REPEATED_GAP = 5;

  /** The same for a single cell, or a value that could well be real, such as 360 months. */
  private static final double LONE_GAP = 50;

  /** Searches a column of so many rows, in which a missing value is NaN. */
  public static Optional<Sentinel> in(Column column, int rows, ColumnRange range) {
    double[] x = column.values();
    Optional<Sentinel> below = atEnd(x, rows, range.least(), range.most());
    return below.isPresent() ? below : atEnd(x, rows, range.most(), range.least());
  }

  private static Optional<Sentinel> atEnd(double[] x, int rows, double end, double otherEnd) {
    double reach = Math.abs(end - otherEnd) / (1 + REPEATED_GAP);
    int zeros = rows - x.length;
    int cells = end == 0 ? zeros : 0;
    int others = end == 0 ? 0 : zeros;
    double nearest = others > 0 ? 0 : otherEnd;
    for (double value : x) {
      if (value == end) {
        cells++;
      } else if (Math.abs(value - otherEnd) > reach) {
        return Optional.empty();
      } else if (!Double.isNaN(value)) {
        others++;
        nearest = Math.abs(value - otherEnd) > Math.abs(nearest - otherEnd) ? value : nearest;
      }
    }
    double range = Math.abs(nearest - otherEnd);
    return range > 0
            && cells < others
            && Math.abs(end - nearest)
                > range * (cells > 1 && isCode(end) ? REPEATED_GAP : LONE_GAP)
        ? Optional.of(
            new Sentinel(end, cells, Math.min(nearest, otherEnd), Math.max(nearest, otherEnd)))
        : Optional.empty();
  }

  /** Nines, such as 99 or -999.9, or else 0 or -1. */
  private static boolean isCode(double value) {
    return value == 0
        || value == -1
        || Double.toString(value).matches("-?9{2,}\\.(0|9+)|-?9\\.9+E\\d+");
  }
}
