package heavylasso.mixed;

import java.util.stream.IntStream;

/**
 * The rows that a mixed model learns from.
 *
 * @param table the whole one
 * @param rows their indices in the table; the response and the weights are in this order
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sample(Columns table, int[] rows, double[] response, double[] weights) {
  int size() {
    return rows.length;
  }

  /** The places of an even sample of at most so many rows. */
  public int[] thinned(int most) {
    int count = Math.min(size(), most);
    return IntStream.range(0, count).map(k -> (int) ((long) k * size() / count)).toArray();
  }
}
