package heavylasso.model;

import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.table.MemoryTable;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds a class that was recorded only up to some value, or down to one (censoring): far more rows
 * hold that end than any other value, and the others reach up to it.
 */
final class CapCheck {
  private static final int MAX_ROWS = 2000;
  private static final int MIN_ROWS = 8;
  private static final double MIN_SHARE = 0.02;

  /** A scale of fewer values has its ends by design. */
  private static final int MIN_VALUES = 12;

  /** The end is held so many times as often as any of the nearest other values. */
  private static final double PILE = 3;

  private static final int NEAREST = 10;

  /** A wider gap to the next value, as a share of the range, marks a code for a missing value. */
  private static final double MAX_GAP = 0.1;

  private CapCheck() {}

  static Optional<String> of(MemoryTable table, RowFits fits) {
    double[] sorted = fits.actual(fits.trusted(MAX_ROWS));
    Interval range = Kernels.range(sorted);
    int last = sorted.length - 1;
    if (last < MIN_VALUES
        || Math.max(Kernels.count(sorted, range.low()), Kernels.count(sorted, range.high()))
            < MIN_ROWS) {
      return Optional.empty();
    }
    Arrays.sort(sorted);
    // Amounts and counts start at 0 or 1 by their nature, and a share ends at 1.
    return note(k -> sorted[last - k], sorted.length, "at most")
        .filter(words -> sorted[last] != 0 && sorted[last] != 1)
        .or(
            () ->
                note(k -> sorted[k], sorted.length, "at least")
                    .filter(words -> sorted[0] != 0 && sorted[0] != 1));
  }

  /** The values are given from one end inwards. */
  private static Optional<String> note(IntToDoubleFunction value, int count, String bound) {
    int[] starts =
        IntStream.rangeClosed(0, count)
            .filter(
                k -> k == 0 || k == count || value.applyAsDouble(k) != value.applyAsDouble(k - 1))
            .limit(MIN_VALUES + 1)
            .toArray();
    double end = value.applyAsDouble(0);
    int pile = starts[1];
    boolean capped =
        starts.length > MIN_VALUES
            && pile >= Math.max(MIN_ROWS, MIN_SHARE * count)
            && IntStream.rangeClosed(1, NEAREST)
                .allMatch(k -> pile >= PILE * (starts[k + 1] - starts[k]))
            && Math.abs(value.applyAsDouble(pile) - end)
                < MAX_GAP * Math.abs(value.applyAsDouble(count - 1) - end);
    return !capped
        ? Optional.empty()
        : Optional.of(
            "The class is "
                + bound
                + " "
                + Display.exact(end)
                + ", and "
                + Math.round(100.0 * pile / count)
                + "% of the rows have just that. If it is a cap on what was recorded, the effects"
                + " and their intervals understate the real ones, and the errors are those of the"
                + " recorded value. Use the uncapped values if you can get them.");
  }
}
