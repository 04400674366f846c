package heavylasso.form;

import heavylasso.math.SortedKeys;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Places a row in its series, and on a grid of equal steps in time. The steps of all series are
 * numbered as cells, series after series.
 *
 * @param keys those of the series' labels, rising
 * @param firsts the first step of each series
 * @param starts the first cell of each series, and last the number of cells
 * @param end the last step of any series
 */
@SuppressWarnings("ArrayRecordComponent")
public record Timeline(Clock clock, long[] keys, int[] firsts, int[] starts, int end)
    implements Serializable {
  /**
   * How a row tells its step and its series.
   *
   * @param column that of the time
   * @param start the time at which step 0 begins
   * @param period the steps in a season; 1 if there is none
   */
  public record Clock(int column, double start, double step, int period, CellGrid labels)
      implements Serializable {
    public int stepAt(double time) {
      return (int) Math.max(-FARTHEST, Math.min(FARTHEST, Math.floor((time - start) / step)));
    }

    /** Negative if a label is new. */
    public long key(IntToDoubleFunction row) {
      long key = 0;
      for (Axis axis : labels.axes()) {
        double level = axis.coordinate(row.applyAsDouble(axis.column()));
        key = key < 0 || level < 0 ? -1 : key * axis.size() + (long) level;
      }
      return key;
    }

    public IntStream columns() {
      return IntStream.concat(IntStream.of(column), labels.columns());
    }
  }

  private static final int FARTHEST = Integer.MAX_VALUE / 4;

  /** That of some rows, given the key and the step of each. */
  public static Timeline of(Clock clock, long[] rowKeys, int[] steps) {
    long[] keys = SortedKeys.distinct(rowKeys);
    int[] firsts = new int[keys.length];
    int[] lasts = new int[keys.length];
    Arrays.fill(firsts, FARTHEST);
    Arrays.fill(lasts, -FARTHEST);
    for (int i = 0; i < steps.length; i++) {
      int series = Arrays.binarySearch(keys, rowKeys[i]);
      firsts[series] = Math.min(firsts[series], steps[i]);
      lasts[series] = Math.max(lasts[series], steps[i]);
    }
    int[] starts = new int[keys.length + 1];
    for (int s = 0; s < keys.length; s++) {
      starts[s + 1] = (int) Math.min(Integer.MAX_VALUE, starts[s] + 1L + lasts[s] - firsts[s]);
    }
    return new Timeline(clock, keys, firsts, starts, Arrays.stream(lasts).max().orElse(0));
  }

  /** The number of series. */
  public int size() {
    return keys.length;
  }

  public int cells() {
    return starts[keys.length];
  }

  /** Negative for a new one. */
  public int series(IntToDoubleFunction row) {
    return Arrays.binarySearch(keys, clock.key(row));
  }

  public int length(int series) {
    return starts[series + 1] - starts[series];
  }

  public int last(int series) {
    return firsts[series] + length(series) - 1;
  }

  /** A step before the series' first counts as that. */
  public int cell(int series, int step) {
    return starts[series] + Math.max(0, step - firsts[series]);
  }

  /** The place of a step in the season. */
  public int phase(int step) {
    return Math.floorMod(step, clock.period);
  }
}
