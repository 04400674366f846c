package heavylasso;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.CsvTable;
import heavylasso.csv.Expectations;
import heavylasso.data.RowWeights;
import heavylasso.model.TrainingSchema;
import heavylasso.scheme.Forecast;
import heavylasso.scheme.TrainedModel;
import heavylasso.scoring.NewRows;
import heavylasso.table.ArrayTable;
import heavylasso.table.Attribute;
import heavylasso.table.IdColumn;
import heavylasso.table.MemoryTable;
import heavylasso.table.RowRoles;
import heavylasso.table.Schema;
import heavylasso.text.ColumnForm;
import heavylasso.text.Display;
import heavylasso.text.WallClock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable table of named columns, which hold numbers, dates or labels, and may have gaps. Any
 * number of threads may share one.
 */
public final class Table {
  /** Every row of its file. If that has a {@link #fault}, every column is text as it stands. */
  private final ArrayTable rows;

  /** Why a column has no type by itself. A model may know its type, or not need it. */
  private final @Nullable IOException fault;

  private final List<String> notes;

  /** Null for a table that was built in code. */
  private final @Nullable Source source;

  /** The last reading for a model, which predictions, intervals and remarks would each repeat. */
  private volatile @Nullable Reading lastReading;

  /** That of which it holds the answers, if any. It is set before anyone else sees the table. */
  private volatile @Nullable Forecast forecast;

  /** The text is kept, because a model reads it as it read its training file. */
  private record Source(
      String name, ByteSource bytes, CsvHints hints, String sheet, boolean hasDoubtfulRows) {
    ArrayTable read(CsvHints how, Expectations expected) {
      try {
        return CsvTable.open(name, bytes, how, expected, true).load();
      } catch (IOException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
    }
  }

  private record Reading(Schema expected, ArrayTable rows) {}

  private Table(
      ArrayTable rows, List<String> notes, @Nullable Source source, @Nullable IOException fault) {
    this.fault = fault;
    this.rows = rows;
    this.notes = notes;
    this.source = source;
  }

  /**
   * Reads a CSV file, gzipped or not, or an Excel workbook. It works out the character set, the
   * separator, the decimal mark and the type of each column.
   *
   * <p>It has every row below the header, so that predictions stand beside their rows. A fit leaves
   * out those that seem to be no data, such as totals, and {@link #numbers} has gaps there.
   *
   * <p>A column whose type is in doubt, such as 03/04/2025 alone, makes a fit and {@link #numbers}
   * fail, with the hint to add. The table can still be scored, because a model reads it as it read
   * its training file.
   *
   * @throws IOException if the file cannot be read as a table; the message names the cure
   */
  public static Table read(Path file) throws IOException {
    return read(file, new String[0]);
  }

  /**
   * The same with hints, which are written as on the command line: {@code "-date-order", "dmy"}.
   * The others are {@code -encoding}, {@code -separator}, {@code -decimal-mark}, {@code -nominal},
   * {@code -numeric} and {@code -sheet}.
   */
  public static Table read(Path file, String... hints) throws IOException {
    CsvHints parsed = CsvHints.parse(List.of(hints));
    String name = file.toString();
    ByteSource.readable(file);
    if (name.matches("(?is).*\\.arff(\\.gz)?")) {
      throw new IOException(name + " is an ARFF file, which only Weka reads. Save it as CSV.");
    }
    ByteSource bytes = ByteSource.inMemory(file);
    Source source = new Source(name, bytes, parsed, "", false);
    try {
      return read(source, Expectations.none(), null);
    } catch (IOException doubt) {
      return read(source, Expectations.none().asWritten(), doubt);
    }
  }

  private static Table read(Source source, Expectations expected, @Nullable IOException fault)
      throws IOException {
    CsvTable csv = CsvTable.open(source.name, source.bytes, source.hints, expected, true);
    ArrayTable data = csv.load();
    ArrayTable rows =
        csv.hasDoubtfulRows()
            ? CsvTable.open(
                    source.name,
                    source.bytes,
                    source.hints.withSheet(csv.sheet()),
                    expected.withEveryRow(column -> true),
                    true)
                .load()
            : data;
    // The notes go into reports that are handed on, so they do not name the folder.
    String fileName = String.valueOf(Path.of(source.name).getFileName());
    List<String> notes =
        Stream.of(csv.inferred(), fault == null ? "" : String.valueOf(fault.getMessage()))
            .filter(note -> !note.isEmpty())
            .map(note -> fileName + note.substring(source.name.length()))
            .toList();
    return new Table(
        rows,
        notes,
        new Source(source.name, source.bytes, source.hints, csv.sheet(), csv.hasDoubtfulRows()),
        fault);
  }

  /** Starts a table that is built in code, one column at a time. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts with the columns of some rows. */
  static Builder builder(ArrayTable rows) {
    Builder builder = new Builder();
    rows.schema()
        .attributes()
        .forEach(
            column ->
                builder.add(
                    column,
                    rows.rows().stream().mapToDouble(row -> row[column.index()]).toArray()));
    return builder;
  }

  public int rowCount() {
    return rows.size();
  }

  public List<String> columnNames() {
    return rows.schema().names();
  }

  /** A copy of a column of numbers, with NaN for a gap. Dates are milliseconds since 1970. */
  public double[] numbers(String column) {
    Attribute attribute = typed().schema().require("The name", column);
    if (attribute.isText()) {
      throw new IllegalArgumentException(
          "Column "
              + Display.quoted(column)
              + " holds labels. Ask for its texts, or mend its odd values.");
    }
    return rows.rows().stream().mapToDouble(row -> row[attribute.index()]).toArray();
  }

  /**
   * The cells of any column as its file wrote them, such as the ids to pair with predictions. An
   * empty one is "".
   */
  public List<String> texts(String column) {
    Attribute named = rows.schema().require("The name", column);
    ArrayTable written =
        source == null
            ? rows
            : source.read(
                source.hints.withSheet(source.sheet),
                Expectations.none().asWritten().withEveryRow(name -> false));
    IdColumn cells = new IdColumn(written.schema().attribute(named.index()));
    return IntStream.range(0, written.size()).mapToObj(i -> cells.of(written.row(i))).toList();
  }

  /** What had to be inferred about its file, in sentences; none if that was plain. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public String toString() {
    return "A table of "
        + Display.count(rowCount(), "row")
        + ", with "
        + Display.some(columnNames());
  }

  private ArrayTable typed() {
    if (fault != null) {
      throw new IllegalArgumentException(fault.getMessage(), fault);
    }
    return rows;
  }

  /** Null for a table that was built in code. */
  @Nullable Path file() {
    return source == null ? null : Path.of(source.name);
  }

  /**
   * The rows to learn from. A column of ids stays as it was written, so that 007 does not become 7.
   * A workbook may have the class on another sheet.
   */
  MemoryTable forTraining(String target, LassoSettings settings) {
    Objects.requireNonNull(target, "Name the column to predict.");
    boolean isReady =
        source != null
            && (!source.hasDoubtfulRows
                && rows.schema().find(target) != null
                && columnNames().stream().noneMatch(RowRoles.verbatim(settings)));
    ArrayTable data =
        source == null || isReady
            ? typed()
            : source.read(source.hints, Expectations.training(target, RowRoles.verbatim(settings)));
    return data.withClass(data.schema().require("The class", target).index());
  }

  /** The rows to score, with the types, decimal marks and date orders of a model's training. */
  MemoryTable forScoring(TrainingSchema training) {
    if (source == null) {
      return rows;
    }
    Reading reading = lastReading;
    if (reading == null || !reading.expected.equals(training.used())) {
      // Scoring needs no class, so that column is not parsed either.
      reading =
          new Reading(
              training.used(),
              source.read(
                  hintsFor(source, training),
                  Expectations.scoring(
                      inputs(training),
                      training.used().classAttribute().name(),
                      training.zoneOrLocal())));
      lastReading = reading;
    }
    return reading.rows;
  }

  private static List<Attribute> inputs(TrainingSchema training) {
    return training.columns().subList(0, training.columns().size() - 1);
  }

  private CsvHints hintsFor(Source own, TrainingSchema training) {
    boolean isOwnSheet =
        inputs(training).stream().allMatch(input -> rows.schema().find(input.name()) != null);
    return own.hints
        .withTypes("", own.hints.numeric())
        .withSheet(isOwnSheet ? own.sheet : own.hints.sheet());
  }

  Table madeBy(Forecast origin) {
    forecast = origin;
    return this;
  }

  /** The same with their class, and their cells as they are written. */
  NewRows newRows(TrainedModel<?> trained) throws IOException {
    Forecast origin = forecast;
    return origin != null && origin.trained.equals(trained)
        ? NewRows.of(origin)
        : source == null
            ? NewRows.of(trained, rows)
            : NewRows.of(trained, source.name, source.bytes, hintsFor(source, trained.schema()));
  }

  /** Collects columns of one length, each under a name of its own. It copies what it is given. */
  public static final class Builder {
    private final List<Attribute> attributes = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final List<double[]> columns = new ArrayList<>();
    private double @Nullable [] weights;

    private Builder() {}

    /** Adds numbers. NaN is a gap. */
    public Builder numbers(String name, double... values) {
      return add(
          new Attribute(columns.size(), name, Attribute.Kind.NUMBER, List.of()), values.clone());
    }

    /** Adds labels, which stay labels even if they look like numbers. Null is a gap. */
    public Builder labels(String name, @Nullable String... values) {
      List<String> labels =
          Arrays.stream(values).filter(Objects::nonNull).distinct().sorted().toList();
      Attribute attribute =
          new Attribute(columns.size(), name, Attribute.Kind.LABEL, labels)
              .writtenAs(ColumnForm.of(ColumnForm.Kind.CODES), null);
      return add(
          attribute,
          Arrays.stream(values)
              .mapToDouble(label -> label == null ? Double.NaN : attribute.indexOf(label))
              .toArray());
    }

    /** Adds days. Null is a gap. */
    public Builder dates(String name, @Nullable LocalDate... values) {
      return dates(
          name,
          Arrays.stream(values)
              .map(day -> day == null ? null : day.atStartOfDay())
              .toArray(LocalDateTime[]::new));
    }

    /** Adds local times. Null is a gap. */
    public Builder dates(String name, @Nullable LocalDateTime... values) {
      ZoneId zone = ZoneId.systemDefault();
      Attribute attribute =
          new Attribute(columns.size(), name, Attribute.Kind.DATE, List.of())
              .writtenAs(ColumnForm.of(ColumnForm.Kind.DATES), zone);
      return add(
          attribute,
          Arrays.stream(values)
              .mapToDouble(time -> time == null ? Double.NaN : WallClock.instant(time, zone))
              .toArray());
    }

    /**
     * Gives each row a weight, which {@link Setting#WEIGHTS} explains. Without this, each has 1.
     */
    public Builder weights(double... values) {
      IntStream.range(0, values.length).forEach(i -> RowWeights.requireUsable(values[i], i + 1L));
      weights = values.clone();
      return this;
    }

    private Builder add(Attribute attribute, double[] values) {
      Objects.requireNonNull(attribute.name(), "A column needs a name.");
      requireLength("Column " + Display.quoted(attribute.name()), values);
      if (!names.add(attribute.name())) {
        throw new IllegalArgumentException(
            "There is a column "
                + Display.quoted(attribute.name())
                + " already. Give each a name of its own.");
      }
      attributes.add(attribute);
      columns.add(values);
      return this;
    }

    private void requireLength(String what, double[] values) {
      if (!columns.isEmpty() && values.length != columns.get(0).length) {
        throw new IllegalArgumentException(
            what
                + " has "
                + Display.count(values.length, "value")
                + ", but "
                + Display.quoted(attributes.get(0).name())
                + " has "
                + columns.get(0).length
                + ". Give one for each row.");
      }
    }

    public Table build() {
      if (columns.isEmpty()) {
        throw new IllegalArgumentException("The table has no column. Add one before you build it.");
      }
      double[] given = weights;
      if (given != null) {
        requireLength("The list of weights", given);
      }
      List<double[]> rows =
          IntStream.range(0, columns.get(0).length)
              .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
              .toList();
      return new Table(
          new ArrayTable(new Schema(attributes, -1), rows, i -> given == null ? 1 : given[i]),
          List.of(),
          null,
          null);
    }
  }
}
