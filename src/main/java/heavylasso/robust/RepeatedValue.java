package heavylasso.robust;

import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Numbering;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** The class value that most of some rows hold, and how many of them hold it. */
public record RepeatedValue(double value, long rows) {
  /** Fewer rows can share a value by chance. */
  public static final int MIN_ROWS = 3;

  /**
   * An extreme value looks like a code if it lies this many mean spacings from the other values.
   */
  private static final double CUT_OFF = 20;

  /** A tail thins out, so it must also lie so many spacings of the nearest values from those. */
  private static final double LOCAL_CUT_OFF = 6;

  private static final int NEAREST = 15;

  /** An end of some values that looks like a code for a missing one. */
  public static Optional<RepeatedValue> code(double[] values) {
    Interval range = Kernels.range(values);
    return onEnd(values, range.low()).or(() -> onEnd(values, range.high()));
  }

  /** The rows that hold such a code. */
  public static BitSet rowsOfCode(double[] values) {
    BitSet rows = new BitSet();
    code(values)
        .ifPresent(
            code ->
                IntStream.range(0, values.length)
                    .filter(i -> values[i] == code.value)
                    .forEach(rows::set));
    return rows;
  }

  private static Optional<RepeatedValue> onEnd(double[] values, double end) {
    long rows = Kernels.count(values, end);
    if (rows < MIN_ROWS || 2 * rows > values.length) {
      return Optional.empty();
    }
    double[] distinct =
        Arrays.stream(Numbering.distinct(values))
            .map(value -> Math.abs(value - end))
            .sorted()
            .skip(1)
            .toArray();
    int last = distinct.length - 1;
    int near = Math.min(NEAREST, last);
    return last * distinct[0] > CUT_OFF * (distinct[last] - distinct[0])
            && near * distinct[0] > LOCAL_CUT_OFF * (distinct[near] - distinct[0])
        ? Optional.of(new RepeatedValue(end, rows))
        : Optional.empty();
  }

  /** Of equally common values, the least. */
  public static RepeatedValue among(BitSet rows, double[] response) {
    double[] sorted = rows.stream().mapToDouble(i -> response[i] + 0.0).sorted().toArray();
    RepeatedValue commonest = new RepeatedValue(Double.NaN, 0);
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      commonest =
          to - from > commonest.rows ? new RepeatedValue(sorted[from], to - from) : commonest;
    }
    return commonest;
  }
}
