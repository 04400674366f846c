package heavylasso.csv;

import heavylasso.text.Cells;
import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads a CSV file in two passes: one to learn what its columns hold, and one to convert them. */
public final class CsvTable {
  private final String fileName;
  private final TextSource text;
  private final CsvHints hints;
  private final Predicate<String> keepAsText;
  private final Set<String> inferred = new LinkedHashSet<>();
  private final KeptRows kept;
  private final Dialect dialect;
  private final Layout layout;
  private final List<ColumnProfile> profiles = new ArrayList<>();
  private final List<ColumnReader> readers = new ArrayList<>();
  private boolean inRemarks;

  private CsvTable(
      String fileName,
      TextSource text,
      CsvHints hints,
      Predicate<String> keepAsText,
      boolean inMemory)
      throws IOException {
    kept = new KeptRows(inMemory);
    this.fileName = fileName;
    this.text = text;
    this.hints = hints;
    this.keepAsText = keepAsText;
    if (!text.charset().equals(StandardCharsets.UTF_8)) {
      inferred.add(text.charset().name() + " text");
    }
    dialect = Dialect.detect(text, hints.separator());
    if (dialect.separator() != ',') {
      inferred.add(
          (dialect.separator() == '\t' ? "tabs" : "'" + dialect.separator() + "'")
              + " between cells");
    }
    if (dialect.quote() != '"') {
      inferred.add("apostrophes as quotes");
    }
    layout = Layout.detect(dialect.sample(), inferred);
    layout.names().forEach(unused -> profiles.add(new ColumnProfile()));
    eachRow(this::profile);
    addReaders();
  }

  /**
   * Makes the first pass.
   *
   * @param name what the file is called in messages
   * @param keepAsText the columns whose cells are labels, whatever they look like
   * @param inMemory whether the rows may be kept, which can save the second pass
   */
  public static CsvTable open(
      String name,
      ByteSource source,
      CsvHints hints,
      Predicate<String> keepAsText,
      boolean inMemory)
      throws IOException {
    try {
      TextSource text = TextSource.detect(source.unpacked(), hints.encoding());
      try {
        return new CsvTable(name, text, hints, keepAsText, inMemory);
      } catch (CharacterCodingException notUtf8) {
        if (hints.encoding() != null || !text.charset().equals(StandardCharsets.UTF_8)) {
          throw notUtf8;
        }
        return new CsvTable(
            name, new TextSource(text.bytes(), TextSource.WINDOWS), hints, keepAsText, inMemory);
      }
    } catch (CsvException | IOException e) {
      throw inFile(name, e);
    }
  }

  private static IOException inFile(String name, Exception failure) {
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
      // Any byte is a character in Latin-1, so a character set that is not yet known cannot fail.
      TextSource text = TextSource.detect(source.unpacked(), hints.encoding());
      if (text.charset().equals(StandardCharsets.UTF_8)) {
        text = new TextSource(text.bytes(), StandardCharsets.ISO_8859_1);
      }
      return Layout.detect(Dialect.detect(text, hints.separator()).sample(), new ArrayList<>())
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
    readers.forEach(reader -> reader.limitLabels(most));
  }

  public List<CsvColumn> columns() {
    return List.copyOf(readers);
  }

  /** Hands on each row as a new array, with NaN for a missing value. */
  public void forEachRow(Consumer<double[]> action) throws IOException {
    try {
      if (!kept.replay(readers, action)) {
        eachRow(row -> action.accept(converted(row)));
      }
    } catch (CsvException | IOException e) {
      throw inFile(fileName, e);
    }
    readers.stream()
        .map(ColumnReader::lookAlikes)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(pair -> inferred.add(pair + " as different labels"));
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
    return inferred.isEmpty() ? "" : fileName + ": read with " + String.join("; ", inferred) + ".";
  }

  private void eachRow(Consumer<Rows.Row> action) throws IOException {
    try (Rows rows = dialect.open(text)) {
      inRemarks = false;
      rows.forEach(
          row -> {
            if (row.line() >= layout.firstDataLine() && !isRemark(row)) {
              action.accept(row);
            }
          });
    }
  }

  private boolean isRemark(Rows.Row row) {
    inRemarks = (inRemarks || row.afterGap() || row.cells().startsRemark()) && isProse(row);
    if (inRemarks) {
      inferOnce("footnotes skipped", " (first on line " + row.line() + ")");
    } else if (row.afterGap()) {
      inferOnce("empty rows skipped", " (first above line " + row.line() + ")");
    }
    return inRemarks;
  }

  /** Whether a row is several words in its first cell, and nothing else. */
  private boolean isProse(Rows.Row row) {
    return profiles.size() > 1
        && row.cell(0).contains(" ")
        && row.filled() == 1
        && !Cells.isNumber(row.cell(0));
  }

  private void inferOnce(String what, String example) {
    if (inferred.stream().noneMatch(said -> said.startsWith(what))) {
      inferred.add(what + example);
    }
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
        inferOnce("missing values at the end of short rows", " (first on line " + row.line() + ")");
      }
    }
    kept.add(row, marks);
  }

  private void addReaders() {
    Conventions conventions = new Conventions(profiles, hints, dialect.separator());
    Set<String> taken = new HashSet<>(layout.names());
    Map<String, Integer> uses = new HashMap<>();
    for (int k = layout.rowNames() ? 1 : 0; k < profiles.size(); k++) {
      String given = layout.names().get(k);
      if (given.isEmpty() && profiles.get(k).isBlank()) {
        continue;
      }
      String base = given.isEmpty() ? "column " + (k + 1) : given;
      String name = base;
      boolean clash = given.isEmpty() ? !taken.add(base) : uses.putIfAbsent(base, 1) != null;
      while (clash) {
        name = base + " (" + uses.merge(base, 1, Integer::sum) + ")";
        clash = !taken.add(name);
        inferOnce("repeated names numbered", ", as in " + Display.quoted(name));
      }
      readers.add(reader(name, k, conventions));
    }
  }

  private ColumnReader reader(String name, int cell, Conventions conventions) {
    ColumnProfile profile = profiles.get(cell);
    if (keepAsText.test(name)) {
      return new ColumnReader(name, cell, null, null);
    }
    ColumnProfile.Sighting gap = profile.placeholder();
    if (gap != null && (profile.isNumeric() || profile.isDate())) {
      inferOnce(Display.quoted(gap.cell()) + " as missing", " (first on line " + gap.line() + ")");
    }
    if (profile.isNumeric()) {
      DecimalMark mark = conventions.mark(profile, name);
      if (mark == DecimalMark.COMMA) {
        inferred.add("decimal commas");
      }
      if (profile.numbers().isDressed()) {
        inferOnce(
            "grouped digits, currency or percent signs in numbers",
            " (as in " + Display.quoted(name) + ")");
      }
      return new ColumnReader(name, cell, mark, null);
    }
    if (profile.isDate()) {
      DateOrder order = conventions.order(profile, name);
      String which = order == DateOrder.DMY ? "day-first " : "month-first ";
      boolean ordered = profile.needs(order) || profile.doubtfulDate() != null;
      inferOnce((ordered ? which : "") + "dates", " in " + Display.quoted(name));
      return new ColumnReader(name, cell, null, order);
    }
    ColumnProfile.Sighting stray = profile.stray();
    ColumnReader labels = new ColumnReader(name, cell, null, null);
    if (stray != null) {
      labels.noteOddCell(Display.quoted(stray.cell()) + " on line " + stray.line());
      if (inferred.size() < 12) {
        inferred.add(Display.quoted(name) + " as text because of " + labels.oddCell());
      }
    }
    return labels;
  }
}
