package heavylasso.robust;

import heavylasso.data.Column;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The range outside which a column's cells are wild.
 *
 * @param spread that of the column
 */
record Fence(Spread spread, double low, double high) {
  /** A tail is trusted to go on to twice its length at least. */
  private static final double LEAST_GROWTH = 2;

  /** About where a normal sample ends. Past it, the growth rises in proportion. */
  private static final double NORMAL_LENGTH = 3;

  /** Every far cell lies outside. */
  static Fence tight(Spread spread) {
    return new Fence(spread, spread.valueAt(-Spread.FAR), spread.valueAt(Spread.FAR));
  }

  /** A mending of this column's wild cells that has no neighbours yet, and so takes the median. */
  Mending mending(int column) {
    return new Mending(
        column, low, high, spread.median(), spread.below() == 0 ? 1 : spread.unit(), 0, List.of());
  }

  /** The distinct scores on one side, as rising sizes. */
  static double[] tail(Column column, Spread spread, int side) {
    double[] sizes =
        Arrays.stream(column.values())
            .map(x -> side * spread.score(x))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    return IntStream.range(0, sizes.length)
        .filter(k -> k == 0 || sizes[k] > sizes[k - 1])
        .mapToDouble(k -> sizes[k])
        .toArray();
  }

  /** How many values of a tail come before the first that its inner values do not lead up to. */
  static int unbroken(double[] tail) {
    int count = 0;
    while (count < tail.length && tail[count] <= reach(tail, count)) {
      count++;
    }
    return count;
  }

  /** The size at which to fence a tail, so that its first so many values are inside. */
  static double after(double[] tail, int count) {
    double reach = reach(tail, count);
    return count == tail.length || reach < tail[count]
        ? reach
        : Math.max(Spread.FAR, count == 0 ? 0 : tail[count - 1] / 2 + tail[count] / 2);
  }

  private static double reach(double[] tail, int count) {
    double last = count == 0 ? 0 : tail[count - 1];
    double growth = LEAST_GROWTH * Math.max(1, last / NORMAL_LENGTH);
    return Math.max(Spread.FAR, growth * last);
  }
}
