package heavylasso.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Escape;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The trimmed cells of one row. Most are numbers, which are read without ever becoming a string.
 */
final class RowCells extends AbstractList<String> {
  static final int LONGEST_CODE = 4;

  private final char[] text;

  /** Where each cell starts, and then where the last one ends. */
  private final int[] starts;

  /** The short cells that stood in quotes, which tell the label "NA" from a gap. */
  private final @Nullable BitSet quotedCodes;

  private final boolean allQuoted;

  /**
   * Under the decimal point, each cell's marks and its number, which is 0 until it is asked for.
   */
  private byte[] points = {};

  private double[] numbers = {};

  private RowCells(char[] text, int[] starts, @Nullable BitSet quotedCodes, boolean allQuoted) {
    this.text = text;
    this.starts = starts;
    this.quotedCodes = quotedCodes;
    this.allQuoted = allQuoted;
  }

  /** Cells that another reader has split. */
  static RowCells of(List<String> cells) {
    StringBuilder text = new StringBuilder();
    int[] starts = new int[cells.size() + 1];
    for (int k = 0; k < cells.size(); k++) {
      starts[k + 1] = text.append(Cells.trim(Escape.unguarded(Cells.trim(cells.get(k))))).length();
    }
    return new RowCells(text.toString().toCharArray(), starts, null, false);
  }

  @Override
  public int size() {
    return starts.length - 1;
  }

  @Override
  public String get(int cell) {
    return new String(text, starts[cell], length(cell));
  }

  int length(int cell) {
    return starts[cell + 1] - starts[cell];
  }

  /** About what the row takes of the heap. */
  int bytes() {
    return 2 * text.length + 13 * starts.length + 100;
  }

  /** The first character of a cell; a space if it is empty. */
  char first(int cell) {
    return length(cell) == 0 ? ' ' : text[starts[cell]];
  }

  /** Whether a short cell stood in quotes, in a row where others did not. */
  boolean isQuotedCode(int cell) {
    return quotedCodes != null && !allQuoted && quotedCodes.get(cell);
  }

  boolean areAllQuoted() {
    return allQuoted;
  }

  boolean areAllEmpty() {
    return text.length == 0;
  }

  /** What {@link DecimalMark#plainMarks} says of a cell; -1 past the end of the row. */
  int plainMarks(int cell, DecimalMark mark) {
    return cell >= size()
        ? -1
        : mark == DecimalMark.POINT && cell < points.length
            ? points[cell]
            : mark.plainMarks(text, starts[cell], starts[cell + 1]);
  }

  /** Looks at every cell beforehand, which the thread that reads ahead has time for. */
  void survey() {
    byte[] found = new byte[size()];
    for (int cell = 0; cell < found.length; cell++) {
      found[cell] = (byte) plainMarks(cell, DecimalMark.POINT);
    }
    points = found;
    numbers = new double[size()];
  }

  /** Hands over the array of {@link #plainNumber}, at some width, with what it holds so far. */
  double[] takeNumbers(int width) {
    double[] taken = numbers.length == width ? numbers : Arrays.copyOf(numbers, width);
    numbers = new double[0];
    return taken;
  }

  /** The number in a cell that is plain under this mark. */
  double plainNumber(int cell, DecimalMark mark) {
    double number = mark.parsePlain(text, starts[cell], starts[cell + 1]);
    if (mark == DecimalMark.POINT && cell < numbers.length) {
      numbers[cell] = number;
    }
    return number;
  }

  /** Takes the cells from FastCSV, within the limits on their size. */
  static final class Collector extends CsvCallbackHandler<RowCells> {
    private char[] text = new char[1024];
    private int[] starts = new int[64];
    private int count;
    private long line;
    private @Nullable BitSet quotedCodes;
    private int quotedCount;

    /** Where the last row has started. */
    long line() {
      return line;
    }

    @Override
    protected void beginRecord(long startingLine) {
      line = startingLine;
      count = 0;
      quotedCodes = null;
      quotedCount = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      int used = starts[count];
      if (count == Rows.MOST_COLUMNS
          || length > Rows.LONGEST_CELL
          || used + length > Rows.LONGEST_LINE) {
        throw Rows.tooLarge("line " + line, count == Rows.MOST_COLUMNS, length > Rows.LONGEST_CELL);
      }
      int from = offset;
      int to = offset + length;
      while (from < to && Cells.isBlank(buffer[from])) {
        from++;
      }
      while (to > from && Cells.isBlank(buffer[to - 1])) {
        to--;
      }
      if (from < to && buffer[from] == '\'') {
        from = to - Cells.trim(Escape.unguarded(new String(buffer, from, to - from))).length();
      }
      if (used + length > text.length) {
        text = Arrays.copyOf(text, 2 * (used + length));
      }
      if (count + 2 > starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      if (quoted) {
        noteQuotes(to - from);
      }
      System.arraycopy(buffer, from, text, used, to - from);
      starts[++count] = used + to - from;
    }

    private void noteQuotes(int length) {
      quotedCount++;
      if (length <= LONGEST_CODE) {
        quotedCodes = quotedCodes == null ? new BitSet() : quotedCodes;
        quotedCodes.set(count);
      }
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
      addField(buffer, offset, length, false);
    }

    @Override
    protected void setEmpty() {}

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return count;
    }

    @Override
    protected RowCells buildRecord() {
      return new RowCells(
          Arrays.copyOf(text, starts[count]),
          Arrays.copyOf(starts, count + 1),
          quotedCodes,
          quotedCount == count);
    }
  }
}
