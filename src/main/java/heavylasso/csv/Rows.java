package heavylasso.csv;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import heavylasso.text.Cells;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a file that are not empty, within the limits on their size. */
final class Rows implements Closeable {
  static final int MOST_COLUMNS = 250_000;
  static final int LONGEST_CELL = 100_000;
  static final int LONGEST_LINE = 8_000_000;

  private final CloseableIterator<CsvRecord> records;
  private long nextLine = 1;

  /**
   * The trimmed cells of one row, the line on which it starts, and whether an empty row is above.
   */
  record Row(long line, List<String> cells, boolean afterGap) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  Rows(TextSource text, char separator, char quote) throws IOException {
    CsvRecordHandler handler =
        CsvRecordHandler.builder()
            .maxFields(MOST_COLUMNS)
            .maxFieldSize(LONGEST_CELL)
            .maxRecordSize(LONGEST_LINE)
            .build();
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .quoteCharacter(quote)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(true)
            .maxBufferSize(4 * LONGEST_CELL)
            .build(handler, text.open())
            .iterator();
  }

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException {
    boolean afterGap = false;
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        String[] cells = new String[record.getFieldCount()];
        boolean empty = true;
        nextLine = record.getStartingLineNumber() + 1;
        for (int k = 0; k < cells.length; k++) {
          cells[k] = Cells.trim(record.getField(k));
          empty &= cells[k].isEmpty();
        }
        if (!empty) {
          return new Row(record.getStartingLineNumber(), Arrays.asList(cells), afterGap);
        }
        afterGap = true;
      }
      return null;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      throw explained(e);
    }
  }

  private CsvException explained(CsvParseException failure) {
    String all = failure.getMessage() + " " + failure.getCause();
    Matcher line = Pattern.compile("line (\\d+)").matcher(all);
    String where = "line " + (line.find() ? line.group(1) : nextLine);
    if (all.contains("maximum limit of")) {
      return new CsvException(
          where
              + " has more than "
              + MOST_COLUMNS
              + " columns, which is the limit. Use an ARFF file.");
    }
    if (all.contains("record size")) {
      return new CsvException(
          where
              + " is longer than "
              + LONGEST_LINE
              + " characters, which is the limit. Use an ARFF file.");
    }
    if (all.contains("field size") || all.contains("buffer size")) {
      return new CsvException(
          where
              + " has a cell longer than "
              + LONGEST_CELL
              + " characters, which is the limit."
              + " Shorten the cell, or close its quote.");
    }
    return new CsvException(
        where
            + " has a quote that is not closed where its cell ends. Put the whole cell in quotes,"
            + " and double each quote inside it.");
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
