package heavylasso.csv;

import heavylasso.text.Cells;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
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
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook, as rows of text. */
final class Worksheet implements RowText {
  private static final int SAMPLE_ROWS = 200;

  private final WorkbookArchive archive;
  private final int index;
  private final List<CellRangeAddress> merges;
  private final CellText text;
  private final List<Rows.Row> sample;

  /** Rows are padded to this, as a spreadsheet pads those of a CSV file. */
  private int width;

  /** The empty columns to the left of the table. */
  private int margin;

  private Worksheet(WorkbookArchive archive, Sheet sheet, boolean from1904) throws IOException {
    this.archive = archive;
    index = sheet.getIndex();
    merges = archive.mergesOf(sheet);
    text = new CellText(from1904);
    List<Rows.Row> first = new ArrayList<>();
    try (Rows rows = open()) {
      for (Rows.Row row = rows.next();
          row != null && first.size() < SAMPLE_ROWS;
          row = rows.next()) {
        first.add(row);
      }
    }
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

  /** The sheet that the user names; without a name, the first one that holds a table. */
  static Worksheet of(ByteSource bytes, String wanted, Notes notes) throws IOException {
    WorkbookArchive archive = new WorkbookArchive(bytes);
    try (ReadableWorkbook workbook = archive.open()) {
      List<Sheet> all = workbook.getSheets().toList();
      if (!wanted.isEmpty()) {
        return new Worksheet(archive, named(all, wanted), workbook.isDate1904());
      }
      List<Worksheet> filled = new ArrayList<>();
      for (Sheet sheet : all) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          filled.add(new Worksheet(archive, sheet, workbook.isDate1904()));
        }
      }
      filled.removeIf(sheet -> sheet.sample.isEmpty());
      if (filled.isEmpty()) {
        throw new CsvException(
            "no visible sheet has any cells. Name a hidden one with -sheet, or choose another"
                + " file.");
      }
      List<Worksheet> tables = filled.stream().filter(Worksheet::holdsTable).toList();
      List<Worksheet> choices = tables.isEmpty() ? filled : tables;
      List<String> names = choices.stream().map(sheet -> all.get(sheet.index).getName()).toList();
      if (names.size() > 1) {
        notes.add(
            "the sheet "
                + Display.quoted(names.get(0))
                + ", and not "
                + Display.some(names.subList(1, names.size()))
                + " (-sheet picks another)");
      }
      return choices.get(0);
    }
  }

  private static Sheet named(List<Sheet> all, String wanted) {
    List<String> names = all.stream().map(Sheet::getName).toList();
    return all.stream()
        .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1)))
                    .findFirst())
        .orElseThrow(
            () ->
                new CsvException(
                    "-sheet "
                        + Display.quoted(wanted)
                        + " is no sheet of this workbook."
                        + Nearest.hint(wanted, names)
                        + " Give a number from 1 to "
                        + names.size()
                        + ", or one of the names "
                        + Display.some(names)
                        + "."));
  }

  /** A sheet of notes has words, and a few numbers at most. A table has them below each other. */
  private boolean holdsTable() {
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
    if (text.firstError > 0) {
      notes.onLine("error cells as missing", text.firstError);
    }
    if (text.firstWithoutResult > 0) {
      notes.onLine(
          "formulas with an empty result as missing, as all are until a spreadsheet saves the file",
          text.firstWithoutResult);
    }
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
