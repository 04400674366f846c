package heavylasso.csv;

import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Holds back the last rows of the first pass, which may be totals. A few columns are summed on the
 * way, and spare nearly every large file the extra pass that {@link Totals} needs.
 */
final class Foot {
  private static final int ROWS = 6;
  private static final int SUMMED_COLUMNS = 3;

  /** Up to so many cells, the extra pass costs nothing to speak of. */
  private static final long SMALL = 20_000;

  private final Deque<Rows.Row> held = new ArrayDeque<>();
  private final Function<Rows.Row, double[]> next;
  private final BitSet unfit = new BitSet();
  private int[] columns = new int[0];
  private ColumnSums[] sums = new ColumnSums[0];
  private long cells;

  /** The next step returns such of a row's numbers as it has read, which are not read again. */
  Foot(Function<Rows.Row, double[]> next) {
    this.next = next;
  }

  void add(Rows.Row row) {
    held.addLast(row);
    if (held.size() > ROWS) {
      Rows.Row oldest = held.removeFirst();
      if (cells == 0) {
        columns =
            IntStream.range(0, oldest.cells().size())
                .filter(k -> !Double.isNaN(plain(oldest, k)))
                .limit(SUMMED_COLUMNS)
                .toArray();
        sums = new ColumnSums[columns.length];
        Arrays.setAll(sums, k -> new ColumnSums());
      }
      cells += oldest.cells().size();
      addToSums(oldest, next.apply(oldest));
    }
  }

  private void addToSums(Rows.Row row, double[] read) {
    for (int k = 0; k < columns.length; k++) {
      double number =
          columns[k] < read.length && !Double.isNaN(read[columns[k]])
              ? read[columns[k]]
              : plain(row, columns[k]);
      if (Double.isNaN(number) && !Cells.isMissing(row.cell(columns[k]))) {
        unfit.set(k);
      }
      sums[k].add(number);
    }
  }

  private static double plain(Rows.Row row, int column) {
    DecimalMark mark =
        row.cells().plainMarks(column, DecimalMark.POINT) >= 0
            ? DecimalMark.POINT
            : DecimalMark.COMMA;
    return mark == DecimalMark.POINT || row.cells().plainMarks(column, mark) >= 0
        ? row.cells().plainNumber(column, mark)
        : Double.NaN;
  }

  List<Rows.Row> rows() {
    return List.copyOf(held);
  }

  /** False if most of the summed columns speak against each of the last rows. */
  boolean mayHoldTotals() {
    for (Rows.Row row : held) {
      int[] telling =
          IntStream.range(0, columns.length)
              .filter(k -> !unfit.get(k) && !Double.isNaN(plain(row, columns[k])))
              .toArray();
      long alike =
          Arrays.stream(telling)
              .filter(
                  k ->
                      sums[k].isSum(plain(row, columns[k]))
                          || sums[k].isMean(plain(row, columns[k])))
              .count();

      if (cells <= SMALL || 2 * alike >= telling.length) {
        return true;
      }
      addToSums(row, new double[0]);
    }
    return false;
  }
}
