package heavylasso.csv;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import heavylasso.math.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a file that are not empty, within the limits on their size. */
final class Rows implements Closeable {
  static final int MOST_COLUMNS = 250_000;
  static final int LONGEST_CELL = 100_000;
  static final int LONGEST_LINE = 8_000_000;

  /** Large enough to be worth a thread, and small enough for any heap. */
  private static final int BATCH_BYTES = 1 << 20;

  private final Records records;
  private long nextLine = 1;
  private boolean ended;

  /**
   * The trimmed cells of one row, and the line on which it starts.
   *
   * @param emptyAbove the rows right above it that hold nothing
   * @param blankAbove those of them that have not even a separator
   */
  record Row(long line, RowCells cells, int emptyAbove, int blankAbove) {
    boolean afterGap() {
      return emptyAbove > 0;
    }

    Row with(RowCells others) {
      return new Row(line, others, emptyAbove, blankAbove);
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  /** The rows of a file, empty or not. */
  interface Records extends Closeable {
    /** Null at the end. */
    @Nullable RowCells next();

    /** Where the last one has started. */
    long line();
  }

  Rows(Records records) {
    this.records = records;
  }

  Rows(TextSource text, Syntax syntax) throws IOException {
    RowCells.Collector handler = new RowCells.Collector();
    CloseableIterator<RowCells> lines =
        CsvReader.builder()
            .fieldSeparator(syntax.separator())
            .quoteCharacter(syntax.quote())
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(true)
            .maxBufferSize(4 * LONGEST_CELL)
            .build(handler, syntax.open(text))
            .iterator();
    records =
        new Records() {
          @Override
          public @Nullable RowCells next() {
            return lines.hasNext() ? lines.next() : null;
          }

          @Override
          public long line() {
            return handler.line();
          }

          @Override
          public void close() throws IOException {
            lines.close();
          }
        };
  }

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException {
    int empty = 0;
    int blank = 0;
    try {
      for (RowCells cells = records.next(); cells != null; cells = records.next()) {
        nextLine = records.line() + 1;
        if (!cells.areAllEmpty()) {
          return new Row(records.line(), cells, empty, blank);
        }
        empty++;
        blank += cells.size() > 1 ? 0 : 1;
      }
      return null;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      throw explained(e);
    }
  }

  /** Hands on every row. In a long file, another thread splits the next ones meanwhile. */
  void forEach(Consumer<Row> action) throws IOException {
    try {
      for (List<Row> batch = batch(); !batch.isEmpty(); ) {
        Workers.checkInterrupt();
        Supplier<List<Row>> ahead = ended ? List::of : Workers.inBackground(this::batch);
        batch.forEach(action);
        batch = ahead.get();
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private List<Row> batch() {
    List<Row> batch = new ArrayList<>();
    try {
      for (int bytes = 0; bytes < BATCH_BYTES && !ended; ) {
        Row row = next();
        ended = row == null;
        if (row != null) {
          row.cells.survey();
          batch.add(row);
          bytes += row.cells.bytes();
        }
      }
      return batch;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** FastCSV wraps whatever is thrown while it reads. Only its own kind is about the syntax. */
  private RuntimeException explained(CsvParseException failure) {
    Throwable cause = failure.getCause();
    if (cause instanceof Error error) {
      throw error;
    }
    if (cause instanceof RuntimeException other && !(cause instanceof CsvParseException)) {
      return other;
    }
    String all = failure.getMessage() + " " + cause;
    Matcher line = Pattern.compile("line (\\d+)").matcher(all);
    String where = "line " + (line.find() ? line.group(1) : nextLine);
    if (all.contains("buffer size")) {
      return tooLarge(where, false, true);
    }
    return new CsvException(
        where
            + " has a quote that is not closed where its cell ends. Put the whole cell in quotes,"
            + " and double each quote inside it.");
  }

  /** A row has too many cells, or too long a cell, or else too many characters. */
  static CsvException tooLarge(String where, boolean cells, boolean oneCell) {
    if (cells) {
      return new CsvException(
          where
              + " has more than "
              + MOST_COLUMNS
              + " columns, which is the limit. Use an ARFF file.");
    }
    return new CsvException(
        oneCell
            ? where
                + " has a cell longer than "
                + LONGEST_CELL
                + " characters, which is the limit. Shorten the cell, or close its quote."
            : where
                + " is longer than "
                + LONGEST_LINE
                + " characters, which is the limit. Use an ARFF file.");
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
