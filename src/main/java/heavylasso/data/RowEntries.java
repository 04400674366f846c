package heavylasso.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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
    int[] which = IntStream.range(0, all.length).filter(wanted).toArray();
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
    int filled = starts.length == 0 ? 0 : rows;
    int[] counts = new int[width];
    for (int k = filled == 0 ? 0 : starts[first]; filled > 0 && k < starts[first + rows]; k++) {
      counts[columns[k]]++;
    }
    int[][] places = new int[width][];
    double[][] numbers = new double[width][];
    for (int j = 0; j < width; j++) {
      boolean dense = SparseColumn.isBetterDense(counts[j], rows);
      places[j] = new int[dense ? 0 : counts[j]];
      numbers[j] = new double[dense ? rows : counts[j]];
    }
    Arrays.fill(counts, 0);
    for (int i = 0; i < filled; i++) {
      for (int k = starts[first + i]; k < starts[first + i + 1]; k++) {
        int j = columns[k];
        if (places[j].length == 0) {
          numbers[j][i] = values[k];
        } else {
          places[j][counts[j]] = i;
          numbers[j][counts[j]++] = values[k];
        }
      }
    }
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
