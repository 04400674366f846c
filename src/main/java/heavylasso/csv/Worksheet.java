package heavylasso.csv;

import heavylasso.math.Workers;
import heavylasso.text.Cells;
import heavylasso.workbook.CellText;
import heavylasso.workbook.MergedCells;
import heavylasso.workbook.StoredSheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook, as rows of text. */
final class Worksheet implements RowText {
  private static final int SAMPLE_ROWS = 200;

  private final StoredSheet stored;
  private final List<CellRangeAddress> merges;
  private final CellText text;
  private final List<Rows.Row> sample = new ArrayList<>();
  private long filledRows;

  /** Rows are padded to this, as a spreadsheet pads those of a CSV file. */
  private int width;

  /** The empty columns to the left of the table. */
  private int margin;

  /** Reads the sheet through once, since it lists its merged cells after its rows. */
  Worksheet(StoredSheet stored) throws Exception {
    this.stored = stored;
    text = new CellText(stored);
    try (StoredSheet.Cursor rows = stored.rows().call()) {
      for (StoredSheet.Line row = rows.next(); row != null; row = rows.next()) {
        Workers.checkInterrupt();
        for (StoredSheet.Cell cell : row.cells()) {
          text.survey(cell, row.number());
        }
        filledRows += row.cells().stream().anyMatch(cell -> cell.value() != null) ? 1 : 0;
      }
      merges = rows.merges();
    }
    try (Rows rows = open()) {
      for (Rows.Row row = rows.next();
          row != null && sample.size() < SAMPLE_ROWS;
          row = rows.next()) {
        sample.add(row);
      }
    }
    margin =
        sample.stream()
            .mapToInt(row -> (int) row.cells().stream().takeWhile(String::isEmpty).count())
            .min()
            .orElse(0);
    width = sample.stream().mapToInt(row -> row.cells().size() - margin).max().orElse(0);
    sample.replaceAll(row -> row.with(padded(new ArrayList<>(row.cells()))));
  }

  @Override
  public String sheet() {
    return stored.name();
  }

  long filledRows() {
    return sample.isEmpty() ? 0 : filledRows;
  }

  /** The names of its columns; none if it has no header, or nothing below that. */
  List<String> header(Expectations expected) {
    return sample.size() < 2 ? List.of() : Layout.detect(dialect(), expected, new Notes()).names();
  }

  /** Whether it has numbers or dates in the column of the class. */
  boolean holdsClass(Expectations expected) {
    List<String> names = header(expected);
    return IntStream.range(0, names.size())
        .anyMatch(
            k ->
                expected.isClass().test(names.get(k))
                    && sample.stream().anyMatch(row -> Shape.isMeasure(row.cell(k))));
  }

  /**
   * Whether it has many rows, and values in all columns of another and more, as the rows to learn
   * from have.
   */
  boolean hasMoreThan(Worksheet other) {
    Set<String> own = namesWithValues();
    return filledRows > 2 * Shape.HANDFUL
        && own.size() > other.namesWithValues().size()
        && own.containsAll(other.namesWithValues());
  }

  private Set<String> namesWithValues() {
    List<String> names = header(Expectations.none());
    return IntStream.range(0, names.size())
        .filter(k -> sample.stream().filter(row -> !row.cell(k).isEmpty()).limit(2).count() > 1)
        .mapToObj(names::get)
        .collect(Collectors.toSet());
  }

  /** A sheet of notes has words, and a few numbers at most. A table has them below each other. */
  boolean holdsTable() {
    List<Rows.Row> wide = sample.stream().filter(row -> row.filled() > 1).toList();
    return wide.size() > 2 && IntStream.range(0, width).anyMatch(new Shape(wide)::isValued);
  }

  @Override
  public Dialect dialect() {
    return new Dialect(Syntax.plain(','), sample);
  }

  @Override
  public boolean holdsCodes(int cell, long fromLine) {
    return text.lastCodes.getOrDefault(margin + cell, 0L) >= fromLine;
  }

  @Override
  public void describe(Notes notes) {
    text.inferred.forEach(notes::onLine);
  }

  private RowCells padded(List<String> cells) {
    cells.addAll(Collections.nCopies(Math.max(0, margin + width - cells.size()), ""));
    // A later cell in the margin goes to the end, where it is refused as one too many.
    return RowCells.of(
        Stream.concat(
                cells.stream().skip(margin),
                cells.stream().limit(margin).filter(cell -> !cell.isEmpty()))
            .toList());
  }

  @Override
  public Rows open() {
    try {
      return new Rows(new Reader(stored.rows().call()));
    } catch (Exception unreadable) {
      throw CsvException.ofWorkbook(unreadable);
    }
  }

  /** It reads one row ahead, which a header of two rows needs. */
  private final class Reader implements Rows.Records {
    private final StoredSheet.Cursor rows;
    private final MergedCells merged = new MergedCells(merges, Shape::isValue);
    private List<String> ahead = new ArrayList<>();
    private int aheadLine;
    private int line;

    Reader(StoredSheet.Cursor rows) {
      this.rows = rows;
      readAhead();
    }

    @Override
    public @Nullable RowCells next() {
      if (aheadLine < 0) {
        return null;
      }
      List<String> own = ++line == aheadLine ? ahead : new ArrayList<>();
      if (line == aheadLine) {
        readAhead();
        merged.fill(line - 1, own, aheadLine == line + 1 ? ahead : new ArrayList<>());
      }
      // An empty row is one of empty cells, unless it is only the lower half of a header.
      return !own.isEmpty()
          ? padded(own)
          : RowCells.of(line - 1 <= merged.reach ? List.of() : List.of("", ""));
    }

    private void readAhead() {
      try {
        StoredSheet.Line row = rows.next();
        aheadLine = row == null ? -1 : Objects.checkIndex(row.number(), 1 << 24);
        ahead = new ArrayList<>();
        for (StoredSheet.Cell cell : row == null ? List.<StoredSheet.Cell>of() : row.cells()) {
          String written = Cells.trim(text.of(cell, aheadLine));
          if (!written.isEmpty()) {
            MergedCells.put(ahead, cell.column(), written);
          }
        }
      } catch (XMLStreamException | RuntimeException unreadable) {
        throw CsvException.ofWorkbook(unreadable);
      }
    }

    @Override
    public long line() {
      return line;
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }
}
