package heavylasso.weka.encode;

import heavylasso.data.Column;
import heavylasso.text.Display;
import java.util.List;
import java.util.Optional;

/**
 * A value that probably stands for "missing", or is a slip: an end of a column that lies far from
 * all its other values.
 *
 * @param low the least of the other values
 * @param high the greatest of them
 */
record Sentinel(double value, int cells, double low, double high) {
  /** The gap, in ranges of the other values, beyond which a repeated value is suspect. */
  private static final double REPEATED_GAP = 5;

  /** The same for a single cell, or where the other values are only two, as in rare counts. */
  private static final double LONE_GAP = 50;

  private static final int MOST_NAMED = 5;

  /** Searches a column of so many rows, in which a missing value is NaN. */
  static Optional<Sentinel> in(Column column, int rows) {
    double[] x = column.values();
    boolean hasZeros = x.length < rows;
    double least = hasZeros ? 0 : Double.POSITIVE_INFINITY;
    double most = hasZeros ? 0 : Double.NEGATIVE_INFINITY;
    for (double value : x) {
      // Plain comparisons pass over NaN, and are far quicker than Math.min.
      if (value < least) {
        least = value;
      }
      if (value > most) {
        most = value;
      }
    }
    Optional<Sentinel> below = atEnd(x, rows, least, most);
    return below.isPresent() ? below : atEnd(x, rows, most, least);
  }

  private static Optional<Sentinel> atEnd(double[] x, int rows, double end, double otherEnd) {
    double reach = Math.abs(end - otherEnd) / (1 + REPEATED_GAP);
    int zeros = rows - x.length;
    int cells = end == 0 ? zeros : 0;
    int others = end == 0 ? 0 : zeros;
    double nearest = others > 0 ? 0 : otherEnd;
    boolean varied = false;
    for (double value : x) {
      if (value == end) {
        cells++;
      } else if (Math.abs(value - otherEnd) > reach) {
        return Optional.empty();
      } else if (!Double.isNaN(value)) {
        others++;
        varied |= value != otherEnd && value != nearest && nearest != otherEnd;
        nearest = Math.abs(value - otherEnd) > Math.abs(nearest - otherEnd) ? value : nearest;
      }
    }
    double range = Math.abs(nearest - otherEnd);
    double gap = cells > 1 && varied ? REPEATED_GAP : LONE_GAP;
    return range > 0 && cells < others && Math.abs(end - nearest) > gap * range
        ? Optional.of(
            new Sentinel(end, cells, Math.min(nearest, otherEnd), Math.max(nearest, otherEnd)))
        : Optional.empty();
  }

  String describe(String attribute) {
    return Display.quoted(attribute)
        + " has "
        + Display.count(cells, "cell")
        + " of "
        + Display.exact(value)
        + " among values from "
        + Display.number(low)
        + " to "
        + Display.number(high);
  }

  /** One note on the descriptions of all that were found. */
  static String note(List<String> found) {
    int more = found.size() - MOST_NAMED;
    return String.join("; ", found.subList(0, Math.min(MOST_NAMED, found.size())))
        + (more > 0 ? "; and the like in " + Display.count(more, "more attribute") : "")
        + ". Such a value can hide its attribute's effect. If it is no real value, mark it as"
        + " missing, or use -resist-leverage.";
  }
}
