package heavylasso.csv;

import heavylasso.text.Cells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook, as rows of text. */
final class Worksheet implements RowText {
  private static final int SAMPLE_ROWS = 200;

  private final WorkbookArchive archive;
  private final int index;
  private final String name;
  private final List<CellRangeAddress> merges;
  private final CellText text;
  private final List<Rows.Row> sample;

  /** Rows are padded to this, as a spreadsheet pads those of a CSV file. */
  private int width;

  /** The empty columns to the left of the table. */
  private int margin;

  Worksheet(WorkbookArchive archive, Sheet sheet, boolean from1904) throws IOException {
    this.archive = archive;
    index = sheet.getIndex();
    merges = archive.mergesOf(sheet);
    name = sheet.getName();
    text = new CellText(from1904, archive.asksToRecalculate());
    // The first reading shows what is usual in each column.
    firstRows();
    text.settle();
    List<Rows.Row> first = firstRows();
    margin =
        first.stream()
            .mapToInt(row -> (int) row.cells().stream().takeWhile(String::isEmpty).count())
            .min()
            .orElse(0);
    width = first.stream().mapToInt(row -> row.cells().size() - margin).max().orElse(0);
    sample =
        first.stream()
            .map(
                row ->
                    new Rows.Row(row.line(), padded(new ArrayList<>(row.cells())), row.afterGap()))
            .toList();
  }

  private List<Rows.Row> firstRows() throws IOException {
    List<Rows.Row> first = new ArrayList<>();
    try (Rows rows = open()) {
      for (Rows.Row row = rows.next();
          row != null && (first.size() < SAMPLE_ROWS || text.isInDoubt());
          row = rows.next()) {
        if (first.size() < SAMPLE_ROWS) {
          first.add(row);
        }
      }
    }
    return first;
  }

  String name() {
    return name;
  }

  boolean isEmpty() {
    return sample.isEmpty();
  }

  /** The names of its columns; none if it has no header, or nothing below that. */
  List<String> header() {
    if (sample.size() < 2) {
      return List.of();
    }
    return Layout.detect(dialect(), new Notes()).names().stream()
        .filter(column -> !column.isEmpty())
        .toList();
  }

  /** A sheet of notes has words, and a few numbers at most. A table has them below each other. */
  boolean holdsTable() {
    Shape shape = new Shape(sample.stream().filter(row -> row.filled() > 1).toList());
    return sample.stream().filter(row -> row.filled() > 1).count() > 2
        && IntStream.range(0, width).anyMatch(shape::isValued);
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
    text.describe(notes);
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
    return new Rows(new Reader());
  }

  /** It reads one row ahead, which a header of two rows needs. */
  private final class Reader implements Rows.Records {
    private final ReadableWorkbook workbook = archive.open();
    private final MergedCells merged = new MergedCells(merges);
    private @Nullable Iterator<Row> rows;
    private @Nullable Line ahead;
    private long line;

    private record Line(int number, List<String> cells) {}

    @Override
    public @Nullable RowCells next() {
      if (rows == null) {
        ahead = read(0);
      }
      Line own = ahead;
      if (own == null) {
        return null;
      }
      if (own.number > line + 1) {
        // A sheet does not store its empty rows.
        line = own.number - 1L;
        return RowCells.of(List.of());
      }
      line = own.number;
      ahead = read(own.number);
      merged.fill(
          own.number - 1,
          own.cells,
          ahead != null && ahead.number == line + 1 ? ahead.cells : new ArrayList<>());
      return padded(own.cells);
    }

    private @Nullable Line read(int after) {
      try {
        rows = rows == null ? workbook.getSheet(index).orElseThrow().openStream().iterator() : rows;
        if (!rows.hasNext()) {
          return null;
        }
        Row row = rows.next();
        int number = Math.max(after + 1, row.getRowNum());
        List<String> cells = new ArrayList<>();
        row.forEach(cell -> cells.add(Cells.trim(text.of(cell, number))));
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        return new Line(number, cells);
      } catch (IOException | RuntimeException unreadable) {
        throw WorkbookArchive.damaged(unreadable);
      }
    }

    @Override
    public long line() {
      return line;
    }

    @Override
    public void close() throws IOException {
      workbook.close();
    }
  }
}
