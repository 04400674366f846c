package heavylasso.data;

import heavylasso.math.Order;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * The stored entries of some columns, by row.
 *
 * @param starts for each row, and one more, the place of its first entry; empty if there are no
 *     entries
 */
@SuppressWarnings("ArrayRecordComponent")
public record RowEntries(int[] starts, int[] columns, double[] values) {
  /** Within a row, the columns rise. */
  public static RowEntries of(Column[] all, IntPredicate wanted, int rows) {
    int[] which = Order.where(all.length, wanted);
    int count = Arrays.stream(which).map(j -> all[j].values().length).sum();
    RowEntries entries =
        new RowEntries(new int[count == 0 ? 0 : rows + 1], new int[count], new double[count]);
    int[] starts = entries.starts;
    for (int j : which) {
      for (int k = 0; k < all[j].values().length; k++) {
        starts[all[j].row(k)]++;
      }
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    for (int at = which.length - 1; at >= 0; at--) {
      Column column = all[which[at]];
      for (int k = 0; k < column.values().length; k++) {
        int place = --starts[column.row(k)];
        entries.columns[place] = which[at];
        entries.values[place] = column.values()[k];
      }
    }
    return entries;
  }

  /** Adds a multiple of one row to a sum for each column. */
  public void addTo(double[] sums, int row, double factor) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sums[columns[k]] += factor * values[k];
    }
  }

  /** So many rows from the first, by column. */
  public Column[] toColumns(int first, int rows, int width) {
    return toColumns(
        rows,
        width,
        sink -> {
          for (int i = 0; i < rows && starts.length > 0; i++) {
            sink.add(i, columns, values, starts[first + i], starts[first + i + 1]);
          }
        });
  }

  /** Takes a row's entries, which lie in a range of two arrays. */
  public interface Sink {
    void add(int row, int[] columns, double[] values, int from, int to);
  }

  /** Reads some rows twice, in rising order: to count each column's entries, and to place them. */
  public static Column[] toColumns(int rows, int width, Consumer<Sink> reading) {
    int[] counts = new int[width];
    reading.accept(
        (row, columns, values, from, to) -> {
          for (int k = from; k < to; k++) {
            counts[columns[k]] += values[k] != 0 ? 1 : 0;
          }
        });
    int[][] places = new int[width][];
    double[][] numbers = new double[width][];
    for (int j = 0; j < width; j++) {
      boolean dense = SparseColumn.isBetterDense(counts[j], rows);
      places[j] = new int[dense ? 0 : counts[j]];
      numbers[j] = new double[dense ? rows : counts[j]];
    }
    Arrays.fill(counts, 0);
    reading.accept(
        (row, columns, values, from, to) -> {
          for (int k = from; k < to; k++) {
            int j = columns[k];
            if (values[k] != 0 && places[j].length == 0) {
              numbers[j][row] = values[k];
            } else if (values[k] != 0) {
              places[j][counts[j]] = row;
              numbers[j][counts[j]++] = values[k];
            }
          }
        });
    Column[] all = new Column[width];
    Arrays.setAll(
        all,
        j ->
            places[j].length < numbers[j].length
                ? new DenseColumn(numbers[j])
                : SparseColumn.of(places[j], numbers[j], rows));
    return all;
  }
}
