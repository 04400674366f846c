package heavylasso.csv;

import heavylasso.table.ArrayTable;
import heavylasso.table.Schema;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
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
  private SortedSet<Long> totals = new TreeSet<>();

  private CsvTable(
      String fileName,
      RowText text,
      Notes inferred,
      CsvHints hints,
      Expectations expected,
      boolean inMemory)
      throws IOException {
    this.inferred = inferred;
    kept = new KeptRows(inMemory);
    this.fileName = fileName;
    this.text = text;
    this.hints = hints;
    this.expected = expected;
    dialect = text.dialect();
    layout = Layout.detect(dialect, inferred);
    layout.names().forEach(unused -> profiles.add(new ColumnProfile()));
    Totals.Foot foot = new Totals.Foot(this::profile);
    eachRow(foot::add);
    if (foot.mayHoldTotals()) {
      findTotals(foot.rows());
    }
    foot.rows().stream().filter(row -> !totals.contains(row.line())).forEach(this::profile);
    text.describe(inferred);
    IntStream.range(0, profiles.size())
        .filter(k -> text.holdsCodes(k, layout.firstDataLine()))
        .forEach(k -> profiles.get(k).declareCodes());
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
   * Makes the first pass.
   *
   * @param name what the file is called in messages
   * @param inMemory whether the rows may be kept, which can save the second pass
   */
  public static CsvTable open(
      String name, ByteSource source, CsvHints hints, Expectations expected, boolean inMemory)
      throws IOException {
    try {
      if (WorkbookArchive.isOne(source)) {
        Notes notes = new Notes();
        return new CsvTable(
            name,
            SheetChoice.of(source, hints.sheet(), expected, notes),
            notes,
            hints,
            expected,
            inMemory);
      }
      TextSource text = TextSource.detect(source.unpacked(), hints.encoding());
      try {
        return open(name, text, hints, expected, inMemory);
      } catch (CharacterCodingException notUtf8) {
        if (hints.encoding() != null || !text.charset().equals(StandardCharsets.UTF_8)) {
          throw notUtf8;
        }
        return open(
            name, new TextSource(text.bytes(), TextSource.WINDOWS), hints, expected, inMemory);
      }
    } catch (CsvException | IOException e) {
      throw inFile(name, e);
    }
  }

  private static CsvTable open(
      String name, TextSource text, CsvHints hints, Expectations expected, boolean inMemory)
      throws IOException {
    Notes notes = new Notes();
    return new CsvTable(
        name, RowText.of(text, hints.separator(), notes), notes, hints, expected, inMemory);
  }

  static IOException inFile(String name, Exception failure) {
    String cause =
        failure instanceof CharacterCodingException
            ? "some bytes do not fit the character set. Name the right one with -encoding, or save"
                + " the file as UTF-8."
            : failure.getMessage();
    return new IOException(name + ": " + cause, failure);
  }

  /** The number of cells in a row, from the first lines alone. */
  public static int width(String name, ByteSource source, CsvHints hints) throws IOException {
    try {
      RowText text =
          WorkbookArchive.isOne(source)
              ? SheetChoice.of(source, hints.sheet(), Expectations.none(), new Notes())
              : glance(source, hints);
      return Layout.detect(text.dialect(), new Notes()).names().size();
    } catch (CsvException | IOException e) {
      throw inFile(name, e);
    }
  }

  private static RowText glance(ByteSource source, CsvHints hints) throws IOException {
    TextSource text = TextSource.detect(source.unpacked(), hints.encoding());
    // Any byte is a character in Latin-1, so a character set that is not yet known cannot fail.
    return RowText.of(
        text.charset().equals(StandardCharsets.UTF_8)
            ? new TextSource(text.bytes(), StandardCharsets.ISO_8859_1)
            : text,
        hints.separator(),
        new Notes());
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
        eachRow(row -> action.accept(converted(row)));
      }
    } catch (CsvException | IOException e) {
      throw inFile(fileName, e);
    }
    labelColumns().forEach(column -> column.describe(inferred));
  }

  /** Reads every row into memory. */
  public ArrayTable load() throws IOException {
    List<double[]> rows = new ArrayList<>();
    forEachRow(rows::add);
    Schema schema = schema(rows.size());
    int[][] levels = levels(schema);
    for (int j = 0; j < levels.length; j++) {
      for (int i = 0; i < rows.size() && levels[j].length > 0; i++) {
        double[] row = rows.get(i);
        row[j] = Double.isNaN(row[j]) ? row[j] : levels[j][(int) row[j]];
      }
    }
    return new ArrayTable(schema, rows, row -> 1);
  }

  /** The attributes, once so many rows have been read. */
  public Schema schema(long rows) throws IOException {
    try {
      return new Schema(
          IntStream.range(0, readers.size())
              .mapToObj(j -> readers.get(j).attribute(j, rows, expected.zone()))
              .toList(),
          -1);
    } catch (CsvException e) {
      throw inFile(fileName, e);
    }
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

  private double[] converted(Rows.Row row) {
    double[] values = new double[readers.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = readers.get(k).read(row);
    }
    return values;
  }

  /** One line on what had to be inferred so far; empty for plain UTF-8 with commas. */
  public String inferred() {
    return inferred.count() == 0 ? "" : fileName + ": read with " + inferred + ".";
  }

  private void eachRow(Consumer<Rows.Row> action) throws IOException {
    Remarks remarks = new Remarks(layout, inferred);
    long firstTotal = totals.isEmpty() ? Long.MAX_VALUE : totals.first();
    try (Rows rows = text.open()) {
      rows.forEach(
          row -> {
            if (row.line() >= layout.firstDataLine()
                && !remarks.isRemark(row)
                && (row.line() < firstTotal || !totals.contains(row.line()))) {
              action.accept(row);
            }
          });
    }
  }

  private void findTotals(List<Rows.Row> foot) throws IOException {
    Conventions conventions = new Conventions(profiles, hints, dialect.given());
    boolean commas = dialect.given() == ';';
    List<DecimalMark> marks =
        profiles.stream()
            .map(
                profile ->
                    Objects.requireNonNullElse(
                        conventions.shownMark(profile),
                        commas ? DecimalMark.COMMA : DecimalMark.POINT))
            .toList();
    Totals finder = new Totals(profiles.size(), marks::get);
    eachRow(
        row -> {
          if (row.line() < foot.get(0).line()) {
            finder.add(row);
          }
        });
    totals = finder.among(foot);
    if (!totals.isEmpty()) {
      inferred.onLine(
          Display.count(totals.size(), "row") + " of totals or means left out", totals.first());
    }
  }

  private double[] profile(Rows.Row row) {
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
    return kept.add(row, marks);
  }

  /** The name of each column, with its place among a row's cells. */
  private Map<String, Integer> namedCells() {
    Map<String, Integer> cells = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>(layout.names());
    Map<String, Integer> uses = new HashMap<>();
    for (int k = layout.rowNames() ? 1 : 0; k < profiles.size(); k++) {
      String given = layout.names().get(k);
      if (given.isEmpty() && profiles.get(k).isBlank()) {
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
