package heavylasso.mixed;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The score test of a grid's variance component, with each row in its nearest cell:
 *
 * <pre>z = sum g_i g_j / sqrt(sum g_i^2 g_j^2), over the pairs of rows that share a cell</pre>
 *
 * Here g is the weighted residual. Fitted tables make the residuals of their cells negatively
 * correlated, which would hide further detail there. The same sum over simulated residuals h
 * measures that, and z is also taken of the difference.
 *
 * <p>The rows are sorted by their cell in a parent grid, so that one pass scores the parent with
 * any further axis. As in quantised gradient boosting (Shi et al., 2022), g and h are small whole
 * numbers that share one long, and so do their squares. A row then costs two additions.
 */
final class CellScan {
  /** The sums of so many rows fit the halves of a long. */
  static final int MAX_ROWS = 1 << 15;

  private static final int MAX_LEVEL = 127;

  /** The levels in one root mean square. */
  private static final double RESOLUTION = 24;

  /** The rows that share their parent's cell, cell after cell, and where each cell ends. */
  private final int[] order;

  private final int[] ends;
  private final long[] packed;
  private final long[] packedSquares;

  /** The terms that pair a row with itself. */
  private final Sums diagonal = new Sums();

  /** The scores of some rows, real and simulated, as this class takes them. */
  static long[] quantized(int[] rows, double[] scores, double[] simulated) {
    double unit =
        Math.sqrt(Arrays.stream(rows).mapToDouble(i -> scores[i] * scores[i]).sum() / rows.length)
            / RESOLUTION;
    return Arrays.stream(rows)
        .mapToLong(i -> pack(level(scores[i] / unit), level(simulated[i] / unit)))
        .toArray();
  }

  private static long level(double value) {
    return Math.max(-MAX_LEVEL, Math.min(MAX_LEVEL, Math.round(value)));
  }

  private static long pack(long low, long high) {
    return low + (high << Integer.SIZE);
  }

  private static long low(long both) {
    return (int) both;
  }

  private static long high(long both) {
    return (both - low(both)) >> Integer.SIZE;
  }

  /** The function gives each row's cell on an axis. */
  CellScan(CellGrid parent, Function<Axis, int[]> cellsOf, long[] scores) {
    int[] sorted = IntStream.range(0, scores.length).toArray();
    long[] keys = new long[scores.length];
    for (Axis axis : parent.axes()) {
      int[] cells = cellsOf.apply(axis);
      sorted = countingSort(sorted, cells, axis.size());
      for (int i = 0; i < keys.length; i++) {
        keys[i] = keys[i] * axis.size() + cells[i];
      }
    }
    int[] shared = new int[sorted.length];
    int[] bounds = new int[sorted.length];
    int count = 0;
    int runs = 0;
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && keys[sorted[to]] == keys[sorted[from]]) {
        to++;
      }
      if (to - from > 1) {
        System.arraycopy(sorted, from, shared, count, to - from);
        count += to - from;
        bounds[runs++] = count;
      }
    }
    order = shared;
    ends = Arrays.copyOf(bounds, runs);
    packed = new long[count];
    packedSquares = new long[count];
    for (int k = 0; k < count; k++) {
      packed[k] = scores[order[k]];
      packedSquares[k] = pack(low(packed[k]) * low(packed[k]), high(packed[k]) * high(packed[k]));
      diagonal.add(packed[k], packedSquares[k]);
    }
  }

  private static int[] countingSort(int[] rows, int[] cells, int size) {
    int[] starts = new int[size + 1];
    for (int cell : cells) {
      starts[cell + 1]++;
    }
    for (int cell = 0; cell < size; cell++) {
      starts[cell + 1] += starts[cell];
    }
    int[] sorted = new int[rows.length];
    for (int row : rows) {
      sorted[starts[cells[row]]++] = row;
    }
    return sorted;
  }

  /** Over cells, the squared sums of g, h, g^2 and h^2. */
  private static final class Sums {
    long real;
    long simulated;
    long realVariance;
    long simulatedVariance;

    void add(long sums, long squares) {
      real += low(sums) * low(sums);
      simulated += high(sums) * high(sums);
      realVariance += low(squares) * low(squares);
      simulatedVariance += high(squares) * high(squares);
    }
  }

  /** That of the parent with one more axis, of so many cells. */
  double z(int[] cells, int size) {
    long[] histogram = new long[2 * size];
    Sums sums = new Sums();
    int from = 0;
    for (int to : ends) {
      for (int k = from; k < to; k++) {
        int at = 2 * cells[order[k]];
        histogram[at] += packed[k];
        histogram[at + 1] += packedSquares[k];
      }
      boolean isDense = size <= to - from;
      for (int k = 0, count = Math.min(size, to - from); k < count; k++) {
        int at = 2 * (isDense ? k : cells[order[from + k]]);
        sums.add(histogram[at], histogram[at + 1]);
        histogram[at] = 0;
        histogram[at + 1] = 0;
      }
      from = to;
    }
    double pairs = (sums.real - diagonal.real) / 2.0;
    double simulatedPairs = (sums.simulated - diagonal.simulated) / 2.0;
    double variance = (sums.realVariance - diagonal.realVariance) / 2.0;
    double simulatedVariance = (sums.simulatedVariance - diagonal.simulatedVariance) / 2.0;
    return variance > 0
        ? Math.max(
            pairs / Math.sqrt(variance),
            (pairs - simulatedPairs) / Math.sqrt(variance + simulatedVariance))
        : 0;
  }
}
