package heavylasso.mixed;

import heavylasso.data.Column;
import heavylasso.tuning.PoolingTuning;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rows that a mixed model learns from.
 *
 * @param columns those of the whole table
 * @param rows their indices in the table; the response and the weights are in this order
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sample(Column[] columns, int[] rows, double[] response, double[] weights) {
  int size() {
    return rows.length;
  }

  /** The places of an even sample of the rows, which is all of them in a table of usual size. */
  public int[] thinned() {
    int count = Math.min(size(), PoolingTuning.SEARCH_ROWS);
    return IntStream.range(0, count).map(k -> (int) ((long) k * size() / count)).toArray();
  }

  /** A row without a cell counts to the first. */
  int nearestCell(Axis axis, int i) {
    return (int)
        (Math.round(Math.max(0, axis.coordinate(columns[axis.column()].value(rows[i]))))
            % axis.size());
  }

  IntToDoubleFunction row(int i) {
    return column -> columns[column].value(rows[i]);
  }
}
