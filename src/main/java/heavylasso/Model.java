package heavylasso;

import heavylasso.export.Cell;
import heavylasso.export.Export;
import heavylasso.export.SheetFile;
import heavylasso.form.Coefficient;
import heavylasso.math.StudentQuantiles;
import heavylasso.model.FittedModel;
import heavylasso.model.RegressionModel;
import heavylasso.report.Detail;
import heavylasso.scheme.AtomicFile;
import heavylasso.scheme.Forecast;
import heavylasso.scheme.ModelFile;
import heavylasso.scheme.ModelKind;
import heavylasso.scheme.TrainedModel;
import heavylasso.scoring.ScoredSheet;
import heavylasso.scoring.Totals;
import heavylasso.scoring.Verdict;
import heavylasso.table.Attribute;
import heavylasso.table.MemoryTable;
import heavylasso.table.Row;
import heavylasso.text.Display;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A trained model of a {@link Table}, from {@link Lasso}, {@link Splines}, {@link Bayes} or a Weka
 * scheme. It is immutable, so any number of threads may use it.
 *
 * <p>A table to score needs the columns that the model uses, by name and in any order. Each method
 * gives one result for each of its rows. Bad input is an {@link IllegalArgumentException}.
 */
public final class Model {
  private static final String READING_UNKNOWN =
      "The model does not say how its training file was read.";

  private static final double LEVEL = 0.95;

  private final TrainedModel<?> trained;
  private final LassoSettings settings;

  /** What was inferred about the training file. */
  private final List<String> reading;

  private final @Nullable Path trainingFile;

  private Model(
      TrainedModel<?> trained,
      LassoSettings settings,
      List<String> reading,
      @Nullable Path trainingFile) {
    this.trainingFile = trainingFile;
    this.trained = trained;
    this.settings = settings;
    this.reading = reading;
  }

  static <M extends FittedModel> Model fit(
      ModelKind<M> kind, Table table, String target, LassoSettings settings) {
    MemoryTable rows = table.forTraining(target, settings);
    return new Model(
        kind.keep(kind.train(kind.schemeName(settings), rows, settings, message -> {})),
        settings,
        table.notes(),
        table.file());
  }

  /**
   * Opens a file that {@link #save} wrote. No code in it can run, so it may come from a stranger.
   *
   * @throws IOException if it is damaged, truncated, oversized, or of a later format
   */
  public static Model load(Path file) throws IOException {
    return of(ModelFile.read(file));
  }

  /** The same from a stream, such as that of a resource. It is left open. */
  public static Model load(InputStream stream) throws IOException {
    return of(ModelFile.read(stream));
  }

  private static Model of(ModelFile file) {
    return new Model(file.trained(), file.settings(), List.of(READING_UNKNOWN), null);
  }

  /**
   * Replaces the file whole or not at all. It gets single training rows only under {@link
   * Setting#KEEP_ROWS}.
   */
  public void save(Path file) throws IOException {
    write(file, false, null, this::save);
  }

  /** No file that the model or a table has come from is replaced. */
  private void write(
      Path file,
      boolean mayBeWorkbook,
      @Nullable Table table,
      AtomicFile.Content<IOException> content)
      throws IOException {
    if (Stream.of(trainingFile, table == null ? null : table.file())
        .anyMatch(read -> read != null && AtomicFile.isSame(read, file))) {
      throw new IOException(
          file
              + " would overwrite the data that the model was fitted to, or is to predict. Name"
              + " another file.");
    }
    if (!(mayBeWorkbook && SheetFile.isWorkbook(file.toString()))) {
      AtomicFile.requireNoWorkbook(file, file.toString());
    }
    AtomicFile.write(file, content);
  }

  /** The same to a stream, which is left open. */
  public void save(OutputStream stream) throws IOException {
    stream.write(new ModelFile(trained, settings).bytes(settings.get(Setting.KEEP_ROWS)));
  }

  /** The name of the column that it predicts. */
  public String target() {
    return trained.model().className();
  }

  /** What kind of thing the class is; never automatic. */
  public FamilyKind family() {
    return trained.model().outcome().family();
  }

  /**
   * For a class of two labels, those two. {@link #predict} gives the chance of the second. None for
   * a class of numbers.
   */
  public List<String> labels() {
    return List.copyOf(trained.model().outcome().labels());
  }

  public double[] predict(Table table) {
    return rows(table).mapToDouble(trained.model()::predict).toArray();
  }

  /** For each row, the likelier of the two {@link #labels}. */
  public List<String> classify(Table table) {
    if (labels().isEmpty()) {
      throw new IllegalArgumentException(
          "The class " + Display.quoted(target()) + " holds numbers, and no labels. Use predict.");
    }
    return Arrays.stream(predict(table)).mapToObj(trained.model().outcome()::label).toList();
  }

  /**
   * For each row, a lower and an upper bound that hold its class with this probability, such as
   * 0.95.
   */
  public double[][] intervals(Table table, double level) {
    // Refuses a bad level even if the table has no rows.
    StudentQuantiles.tailOf(level);
    return rows(table).map(row -> trained.interval(row, level)).toArray(double[][]::new);
  }

  /** The {@link #forecast(int, double)} with 95% intervals. */
  public Table forecast(int steps) {
    return forecast(steps, LEVEL);
  }

  /**
   * The next steps of every series that has not ended. The table has their time and series, any
   * other column that the model reads, and then {@code predicted}, {@code lower}, {@code upper} and
   * {@code remark}. So {@link #explain} takes it too.
   */
  public Table forecast(int steps, double level) {
    Forecast forecast = new Forecast(trained, steps);
    List<Row> rows = IntStream.range(0, forecast.rows.size()).mapToObj(forecast::row).toList();
    List<double[]> bounds = rows.stream().map(row -> trained.interval(row, level)).toList();
    return Table.builder(forecast.rows)
        .numbers("predicted", rows.stream().mapToDouble(trained.model()::predict).toArray())
        .numbers("lower", bounds.stream().mapToDouble(pair -> pair[0]).toArray())
        .numbers("upper", bounds.stream().mapToDouble(pair -> pair[1]).toArray())
        .labels("remark", rows.stream().map(forecast::remark).toArray(String[]::new))
        .build()
        .madeBy(forecast);
  }

  /**
   * One text for each row: why its prediction deserves less trust, such as an unseen label, or else
   * "".
   */
  public List<String> remarks(Table table) {
    return rows(table).map(trained::remark).toList();
  }

  /** For each row, what each attribute has contributed to its prediction. */
  public List<Explanation> explain(Table table) {
    FittedModel model = trained.model();
    Set<String> names = importances().keySet();
    return rows(table)
        .map(model::reasons)
        .map(
            why -> {
              Map<String, Double> parts = new LinkedHashMap<>();
              names.forEach(name -> parts.put(name, why.parts().getOrDefault(name, 0.0)));
              return new Explanation(why.baseline(), parts, model.explained(target()));
            })
        .toList();
  }

  private Stream<Row> rows(Table table) {
    MemoryTable rows = table.forScoring(trained.schema());
    List<Attribute> absent = trained.requireInputs(rows.schema(), "The table");
    return IntStream.range(0, rows.size())
        .mapToObj(i -> trained.schema().asInTraining(rows.row(i)).without(absent));
  }

  /** How far each attribute moves a usual prediction, by name, the most important first. */
  public Map<String, Double> importances() {
    Map<String, Double> sizes = new LinkedHashMap<>();
    trained.model().importances().forEach(some -> sizes.put(some.input().name(), some.size()));
    return Collections.unmodifiableMap(sizes);
  }

  /**
   * The coefficient of each term of the equation by the term's name, the largest effect first, and
   * last that of {@code (intercept)}. For splines they are on the {@link Explanation#scale}.
   */
  public Map<String, Double> coefficients() {
    Map<String, Double> coefficients = new LinkedHashMap<>();
    if (trained.model() instanceof RegressionModel model) {
      model.form().coefficients().stream()
          .sorted(Coefficient.LARGEST_FIRST)
          .forEach(some -> coefficients.merge(some.name(), some.value(), Double::sum));
      coefficients.merge("(intercept)", model.form().intercept(), Double::sum);
    }
    return Collections.unmodifiableMap(coefficients);
  }

  /** What a user should know about the data and the fit, in sentences. */
  public List<String> notes() {
    return List.copyOf(trained.model().notes());
  }

  /**
   * One web page that says how good the model is, what matters, and which rows to check. Save it as
   * UTF-8.
   *
   * @throws IOException if this Java has no font to draw the plots with
   */
  public String report() throws IOException {
    return report(Map.of());
  }

  /** The same with the {@link #verdict} on some new rows. */
  public String report(Table table) throws IOException {
    return report(verdict(table));
  }

  private String report(Map<String, String> findings) throws IOException {
    return trained.report(
        trained.kind().schemeName(settings), reading, findings, TrainedModel.DIGITS);
  }

  /**
   * Whether the model still holds on new rows, as sentences by their headings. The last is {@code
   * Verdict}. Rows without a class are only searched for columns that have moved.
   */
  public Map<String, String> verdict(Table table) throws IOException {
    return Collections.unmodifiableMap(Verdict.on(table.newRows(trained)));
  }

  /**
   * Writes a table's own columns, and then the predictions with 95% intervals. The file's ending
   * picks CSV or {@code .xlsx}. The table may be a {@link #forecast}.
   */
  public void writeScored(Table table, Path file) throws IOException {
    writeScored(table, file, LEVEL, false);
  }

  /** The same at another level, and with or without the reasons. */
  public void writeScored(Table table, Path file, double level, boolean withReasons)
      throws IOException {
    write(
        file,
        true,
        table,
        stream ->
            SheetFile.write(
                file.toString(),
                "Scored",
                new ScoredSheet(table.newRows(trained), level, withReasons),
                stream));
  }

  /**
   * A total for each combination of some columns' values, or one of all rows. The table has those
   * columns as labels, and then {@code rows}, {@code actual}, {@code predicted}, {@code lower} and
   * {@code upper}.
   */
  public Table totals(Table table, double level, String... by) throws IOException {
    List<List<Cell>> lines = new ArrayList<>();
    Totals totals = Totals.of(table.newRows(trained), List.of(by), level);
    totals.writeTo(lines::add);
    Table.Builder builder = Table.builder();
    for (int j = 0; j < lines.get(0).size(); j++) {
      int column = j;
      Stream<Cell> cells = lines.stream().skip(1).map(line -> line.get(column));
      String name = lines.get(0).get(j).text();
      builder =
          j < totals.by().size()
              ? builder.labels(name, cells.map(Cell::text).toArray(String[]::new))
              : builder.numbers(name, cells.mapToDouble(Cell::number).toArray());
    }
    return builder.build();
  }

  /** Writes the {@link #totals} as CSV or {@code .xlsx}. */
  public void writeTotals(Table table, Path file, double level, String... by) throws IOException {
    write(
        file,
        true,
        table,
        stream ->
            SheetFile.write(
                file.toString(),
                "Totals",
                Totals.of(table.newRows(trained), List.of(by), level),
                stream));
  }

  /**
   * Writes the model so that it needs nothing of ours. The file's ending is {@code .xlsx}, {@code
   * .sql}, {@code .py} or {@code .java}. SQL is that of PostgreSQL.
   */
  public void export(Path file) throws IOException {
    export(file, "");
  }

  /** The same for SQL in the dialect {@code postgresql} or {@code sqlite}. */
  public void export(Path file, String sqlDialect) throws IOException {
    Export export = new Export(file.toString(), sqlDialect);
    write(file, true, null, stream -> export.write(trained.model(), trained.schema(), stream));
  }

  /** The model for a person to read, as its Weka scheme prints it. */
  @Override
  public String toString() {
    return trained.text(
        TrainedModel.DIGITS,
        Detail.of(settings.get(Setting.PRINT_PATH), settings.get(Setting.EQUATION)));
  }
}
