package heavylasso.csv;

import heavylasso.table.ArrayTable;
import heavylasso.table.Attribute;
import heavylasso.table.Schema;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.NumberEvidence;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a CSV file or a sheet of a workbook in two passes: one to learn what its columns hold, and
 * one to convert them.
 */
public final class CsvTable {

  private final String fileName;
  private final RowText text;
  private final CsvHints hints;
  private final Expectations expected;
  private final Notes inferred;
  private final KeptRows kept;
  private final Dialect dialect;
  private final Layout layout;
  private final List<ColumnProfile> profiles = new ArrayList<>();
  private final List<ColumnReader> readers;
  private final Totals totals;
  private final BlockLabels blocks;

  /** How many rows seem to be no data, and the line of the first. */
  private long doubtfulRows;

  private long firstDoubtful;

  private CsvTable(
      String fileName,
      RowText text,
      Notes inferred,
      CsvHints hints,
      Expectations expected,
      boolean inMemory,
      Totals.Sought sought)
      throws IOException {
    this.inferred = inferred;
    kept = new KeptRows(inMemory);
    this.fileName = fileName;
    this.text = text;
    this.hints = hints;
    this.expected = expected;
    dialect = text.dialect();
    layout = Layout.detect(dialect, expected, inferred);
    layout.names().forEach(unused -> profiles.add(new ColumnProfile()));
    blocks = new BlockLabels(layout.names(), expected);
    Consumer<Rows.Row> data = blocks::add;
    totals = new Totals(layout.shape(), this::likelyMark, sought, data.andThen(this::profile));
    eachRow(
        new BitSet(),
        (row, isData) -> {
          if (isData) {
            totals.add(row);
          } else {
            doubt(row.line(), 1);
          }
        });
    totals.finish();
    blocks.hasSubtotalsAbove = totals.hasTakenBack;

    describeRows();
    if (totals.hasTakenBack
        || blocks.found().length > 0
        || (expected.keepsEveryRow() && doubtfulRows > 0)) {
      kept.forget();
    }
    text.describe(inferred);
    for (int k = 0; k < profiles.size(); k++) {
      profiles.get(k).declaredCodes = text.holdsCodes(k, layout.firstDataLine());
    }
    readers =
        ColumnRules.readers(
            namedCells(),
            profiles,
            hints,
            new ColumnRules.File(
                layout.shape(),
                new Conventions(profiles, hints, dialect.given()),
                expected,
                inferred));
  }

  /**
   * Makes the first pass, and once more if it has taken some rows for subtotals that are none.
   *
   * @param name what the file is called in messages
   * @param inMemory whether the rows may be kept, which can save the second pass
   */
  public static CsvTable open(
      String name, ByteSource source, CsvHints hints, Expectations expected, boolean inMemory)
      throws IOException {
    try {
      for (Totals.Sought sought = Totals.Sought.ANYWHERE; ; ) {
        Notes notes = new Notes();
        CsvTable table =
            new CsvTable(
                name,
                textOf(source, hints, expected, notes),
                notes,
                hints,
                expected,
                inMemory,
                sought);
        sought = table.totals.retry();
        if (sought == null) {
          return table;
        }
      }
    } catch (CsvException | IOException e) {
      throw inFile(name, e);
    }
  }

  private static RowText textOf(
      ByteSource source, CsvHints hints, Expectations expected, Notes notes) throws IOException {
    return SheetChoice.isWorkbook(source)
        ? SheetChoice.of(source, hints.sheet(), expected, notes)
        : RowText.of(TextSource.of(source.unpacked(), hints.encoding()), hints.separator(), notes);
  }

  static IOException inFile(String name, Exception failure) {
    String cause =
        failure instanceof CharacterCodingException
            ? "some bytes do not fit the character set. Name the right one with -encoding, or save"
                + " the file as UTF-8."
            : failure.getMessage();
    return new IOException(name + ": " + cause, failure);
  }

  /** The number of cells in a row, from the first lines. */
  public static int width(String name, ByteSource source, CsvHints hints, Expectations expected)
      throws IOException {
    try {
      return Layout.detect(
              textOf(source, hints, expected, new Notes()).dialect(), expected, new Notes())
          .names()
          .size();
    } catch (CsvException | IOException e) {
      throw inFile(name, e);
    }
  }

  /**
   * Bounds the memory of a column's labels. Beyond so many, it keeps only that of the latest row.
   */
  public void limitLabels(int most) {
    labelColumns().forEach(column -> column.limitLabels(most));
  }

  private Stream<LabelColumn> labelColumns() {
    return readers.stream().filter(LabelColumn.class::isInstance).map(LabelColumn.class::cast);
  }

  /**
   * Hands on each row as a new array, with NaN for a gap. Labels are numbered as they first appear.
   */
  public void forEachRow(Consumer<double[]> action) throws IOException {
    try {
      if (!kept.replay(readers, action)) {
        convert((row, values, isData) -> action.accept(values));
      }
    } catch (CsvException | IOException e) {
      throw inFile(fileName, e);
    }
    labelColumns().forEach(column -> column.describe(inferred));
  }

  /** Hands on each row with its cells as they are written. No labels are kept. */
  public void forEachWritten(Consumer<WrittenRow> action) throws IOException {
    limitLabels(0);
    Schema schema = schema();
    try {
      convert(
          (row, values, isData) ->
              action.accept(
                  new WrittenRow(
                      schema,
                      values,
                      readers.stream().map(reader -> row.cell(reader.cell())).toList(),
                      IntStream.range(0, values.length)
                          .mapToObj(
                              j ->
                                  schema.attribute(j).isText() && !Double.isNaN(values[j])
                                      ? firstLabel(j)
                                      : "")
                          .toList(),
                      isData)));
    } catch (CsvException | IOException e) {
      throw inFile(fileName, e);
    }
  }

  private interface Converted {
    void accept(Rows.Row row, double[] values, boolean isData);
  }

  private void convert(Converted action) throws IOException {
    UnaryOperator<Rows.Row> filler = blocks.filler();
    eachRow(
        totals.lines,
        (row, isData) -> {
          Rows.Row filled = isData || totals.lines.get((int) row.line()) ? filler.apply(row) : row;
          if (isData || expected.keepsEveryRow()) {
            action.accept(row, converted(filled, isData), isData);
          }
        });
  }

  /** The number or date that a text would be in a column, or NaN. */
  public double parse(int column, String cell) {
    return readers.get(column) instanceof ValueColumn own && !Shape.isGap(cell)
        ? own.parser().applyAsDouble(cell)
        : Double.NaN;
  }

  /** Reads every row into memory. */
  public ArrayTable load() throws IOException {
    List<double[]> rows = new ArrayList<>();
    forEachRow(rows::add);
    Schema schema = schema();
    int[][] levels = levels(schema);
    for (int j = 0; j < levels.length; j++) {
      for (int i = 0; i < rows.size() && levels[j].length > 0; i++) {
        double[] row = rows.get(i);
        row[j] = Double.isNaN(row[j]) ? row[j] : levels[j][(int) row[j]];
      }
    }
    return new ArrayTable(schema, rows, row -> 1);
  }

  /** The attributes, once the rows have been read. */
  public Schema schema() throws IOException {
    try {
      return new Schema(IntStream.range(0, readers.size()).mapToObj(this::attribute).toList(), -1);
    } catch (CsvException e) {
      throw inFile(fileName, e);
    }
  }

  private Attribute attribute(int index) {
    ColumnReader reader = readers.get(index);
    Attribute plain = reader.attribute(index, expected.zone());
    return plain.writtenAs(plain.form().with(blocks.blanks(reader.cell())), expected.zone());
  }

  /**
   * For each attribute with labels, the level in the schema of each number that the rows were
   * given.
   */
  public int[][] levels(Schema schema) {
    int[][] levels = new int[readers.size()][];
    Arrays.setAll(
        levels,
        j ->
            readers.get(j) instanceof LabelColumn labels
                ? labels.levels(schema.attribute(j))
                : new int[0]);
    return levels;
  }

  /** The first label that a column keeps. Under a limit of 0, it is that of the row in hand. */
  public String firstLabel(int column) {
    return ((LabelColumn) readers.get(column)).labels().get(0);
  }

  /** In a row that may be no data, what cannot be read is a gap, and so is the class. */
  private double[] converted(Rows.Row row, boolean isData) {
    double[] values = new double[readers.size()];
    for (int k = 0; k < values.length; k++) {
      ColumnReader reader = readers.get(k);
      values[k] =
          isData || !(reader instanceof ValueColumn column)
              ? reader.read(row)
              : expected.isClass().test(column.name())
                  ? Double.NaN
                  : column.parser().applyAsDouble(row.cell(column.cell()));
    }
    return values;
  }

  /** The name of the sheet that is read; empty for a text file. */
  public String sheet() {
    return text.sheet();
  }

  /** One line on what had to be inferred so far; empty for plain UTF-8 with commas. */
  public String inferred() {
    return inferred.count() == 0 ? "" : fileName + ": read with " + inferred + ".";
  }

  /**
   * Hands on each row below the header, and whether it is data. A blank line between rows is none.
   */
  private void eachRow(BitSet totalLines, BiConsumer<Rows.Row, Boolean> action) throws IOException {
    Remarks remarks = new Remarks(layout, expected.keepsEveryRow() ? new Notes() : inferred);
    try (Rows rows = text.open()) {
      rows.forEach(
          row -> {
            if (row.line() >= layout.firstDataLine()) {
              for (int k = row.emptyAbove() - (profiles.size() > 1 ? row.blankAbove() : 0);
                  k > 0 && row.line() > layout.firstDataLine();
                  k--) {
                action.accept(new Rows.Row(row.line() - k, RowCells.of(List.of()), 0, 0), false);
              }
              action.accept(row, !remarks.isRemark(row) && !totalLines.get((int) row.line()));
            }
          });
    }
  }

  private void doubt(long line, int count) {
    firstDoubtful = doubtfulRows == 0 ? line : Math.min(line, firstDoubtful);
    doubtfulRows += count;
  }

  /** Whether some rows seem to be no data. They are left out, unless every row is to be kept. */
  public boolean hasDoubtfulRows() {
    return doubtfulRows > 0;
  }

  private void describeRows() {
    if (!totals.lines.isEmpty()) {
      doubt(totals.lines.nextSetBit(0), totals.lines.cardinality());
    }
    if (expected.keepsEveryRow() && doubtfulRows > 0) {
      inferred.onLine(
          Display.count(doubtfulRows, "row") + " that may be no data kept, and not tested on",
          firstDoubtful);
    } else if (!totals.lines.isEmpty()) {
      inferred.onLine(
          Display.count(totals.lines.cardinality(), "row") + " of totals or means left out",
          totals.lines.nextSetBit(0));
    }
    Arrays.stream(blocks.found())
        .forEach(
            k ->
                inferred.inColumn(
                    "empty cells as the label above them", layout.names().get(k), ""));
  }

  /** By the first rows, since totals are sought before all rows have been seen. */
  private DecimalMark likelyMark(int column) {
    NumberEvidence numbers = new NumberEvidence();
    layout.shape().rows().forEach(row -> numbers.add(row.cell(column)));
    return numbers.needs(DecimalMark.POINT)
        ? DecimalMark.POINT
        : numbers.needs(DecimalMark.COMMA)
            ? DecimalMark.COMMA
            : Objects.requireNonNullElse(
                hints.decimalMark(),
                dialect.given() == ';' ? DecimalMark.COMMA : DecimalMark.POINT);
  }

  private void profile(Rows.Row row) {
    for (int k = profiles.size(); k < row.cells().size(); k++) {
      if (!row.cell(k).isEmpty()) {
        throw new CsvException(
            "line "
                + row.line()
                + ", column "
                + (k + 1)
                + ": the row has too many cells, "
                + row.cells().size()
                + " where the header has "
                + profiles.size()
                + ". Put quotes around any cell that contains the separator, or name the extra"
                + " column.");
      }
    }
    int[] marks = new int[profiles.size()];
    for (int k = 0; k < marks.length; k++) {
      marks[k] = row.cells().plainMarks(k, DecimalMark.POINT);
      profiles.get(k).add(row, k, marks[k]);
      if (k >= row.cells().size() && !layout.names().get(k).isEmpty()) {
        inferred.onLine("missing values at the end of short rows", row.line());
      }
    }
    kept.add(row, marks);
  }

  /** The name of each column, with its place among a row's cells. */
  private Map<String, Integer> namedCells() {
    Map<String, Integer> cells = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>(layout.names());
    Map<String, Integer> uses = new HashMap<>();
    for (int k = layout.rowNames() ? 1 : 0; k < profiles.size(); k++) {
      String given = layout.names().get(k);
      if (given.isEmpty() && profiles.get(k).blank) {
        continue;
      }
      String base =
          !given.isEmpty() ? given : k == 0 && isDateIndex() ? "index" : "column " + (k + 1);
      String name = base;
      boolean clash = given.isEmpty() ? !taken.add(base) : uses.putIfAbsent(base, 1) != null;
      if (clash
          && !given.isEmpty()
          && expected.known().apply(base) != null
          && expected.known().apply(base + " (2)") == null) {
        throw new CsvException(
            "two columns are named "
                + Display.quoted(base)
                + ", and the model uses that name. Rename or remove the one that is not meant.");
      }
      while (clash) {
        name = base + " (" + uses.merge(base, 1, Integer::sum) + ")";
        clash = !taken.add(name);
        inferred.once("repeated names numbered", ", as in " + Display.quoted(name));
      }
      cells.put(name, k);
    }
    return cells;
  }

  /** Whether only the first column lacks a name, and holds dates, as pandas saves its index. */
  private boolean isDateIndex() {
    boolean index =
        profiles.get(0).isDate()
            && layout.names().stream().anyMatch(name -> !name.isEmpty())
            && expected.known().apply("column 1") == null;
    if (index) {
      inferred.add("the unnamed first column of dates as 'index'");
    }
    return index;
  }
}
