package heavylasso.csv;

import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.text.DecimalMark;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What the first pass has seen, for a caller that will hold the rows anyway. It saves the second
 * pass, unless a plain number turns out to be something else, such as a label.
 */
final class KeptRows {
  /** More different texts are dates or prose, and would outweigh the table. */
  private static final int MOST_TEXTS = 100_000;

  /** A cell that is no plain number is kept as this NaN, plus the number of its text. */
  private static final long TEXT = Double.doubleToLongBits(Double.NaN);

  private final List<double[]> rows = new ArrayList<>();
  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final BitSet withNumbers = new BitSet();
  private boolean complete;

  KeptRows(boolean wanted) {
    complete = wanted;
  }

  /** Takes, for each cell, what {@link RowCells#plainMarks} says of it under the decimal point. */
  void add(Rows.Row row, int[] marks) {
    if (!complete) {
      return;
    }
    double[] values = row.cells().takeNumbers(marks.length);
    for (int k = 0; k < values.length; k++) {
      if (marks[k] >= 0) {
        values[k] = values[k] != 0 ? values[k] : row.cells().plainNumber(k, DecimalMark.POINT);
        withNumbers.set(k);
      } else {
        values[k] =
            Double.longBitsToDouble(
                TEXT + texts.computeIfAbsent(row.cell(k), text -> texts.size()));
      }
    }
    rows.add(values);
    if (texts.size() > MOST_TEXTS) {
      forget();
    }
  }

  void forget() {
    complete = false;
    rows.clear();
    texts.clear();
  }

  /**
   * Hands on the rows as the readers would read them, once. False, with none handed on, if it
   * cannot.
   */
  boolean replay(List<ColumnReader> readers, Consumer<double[]> action) {
    List<String> byNumber = List.copyOf(texts.keySet());
    boolean possible =
        complete
            && readers.stream()
                .allMatch(reader -> reader.canReplay(withNumbers.get(reader.cell())));
    try {
      if (possible) {
        rows.replaceAll(row -> converted(row, readers, byNumber));
        rows.forEach(action);
      }
      return possible;
    } catch (CsvException unreadable) {
      // The second pass finds the same fault, and knows its line.
      return false;
    } finally {
      forget();
    }
  }

  private static double[] converted(double[] row, List<ColumnReader> readers, List<String> texts) {
    Workers.checkInterrupt();
    double[] values = Kernels.sized(row, readers.size());
    for (int k = 0; k < values.length; k++) {
      double kept = row[readers.get(k).cell()];
      values[k] =
          Double.isNaN(kept)
              ? readers.get(k).read(texts.get((int) (Double.doubleToRawLongBits(kept) - TEXT)), 0)
              : kept;
    }
    return values;
  }
}
