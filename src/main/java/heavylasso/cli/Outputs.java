package heavylasso.cli;

import heavylasso.model.Checks;
import heavylasso.model.RowFits;
import heavylasso.model.Training;
import heavylasso.scheme.Forecast;
import heavylasso.scoring.Answers;
import heavylasso.scoring.NewRows;
import heavylasso.scoring.ScoredSheet;
import heavylasso.scoring.Verdict;
import heavylasso.table.IdColumn;
import heavylasso.table.Schema;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import heavylasso.text.TextTable;
import heavylasso.weka.Headers;
import heavylasso.weka.ModelHolder;
import heavylasso.weka.ToolOptions;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Option;
import weka.core.Utils;

/** The files that a command writes, each once, from the model of all the training data. */
final class Outputs {
  private static final int FEWEST_IDS = 8;
  private static final double USUAL_LEVEL = 0.95;

  private final OutputFile model;
  private final OutputFile report;
  private final OutputFile path;
  private final OutputFile residuals;
  private final OutputFile checks;
  private final OutputFile predictions;
  private final OutputFile coefficients;
  private final OutputFile effects;
  private final Handover handover;
  private final double level;
  private final boolean explains;

  /** The steps to forecast; 0 if none are asked for. */
  private final int steps;

  /** Takes its options out of the command line. */
  Outputs(String[] arguments, List<String> read, boolean hasTest) throws Exception {
    model = new OutputFile("d", arguments, read);
    report = new OutputFile("report", arguments, read);
    path = new OutputFile("path-csv", arguments, read);
    residuals = new OutputFile("residuals-csv", arguments, read);
    checks = new OutputFile("checks-csv", arguments, read);
    predictions = new OutputFile("predictions-csv", arguments, read);
    coefficients = new OutputFile("coefficients-csv", arguments, read);
    effects = new OutputFile("effects-csv", arguments, read);
    explains = Utils.getFlag("explain", arguments);
    String given = Utils.getOption("level", arguments);
    level = given.isEmpty() ? USUAL_LEVEL : level(given);
    steps = steps(arguments);
    handover = new Handover(arguments, read, hasTest || steps > 0);
    requireDistinctFrom(List.of());
    if (steps > 0 && hasTest) {
      throw new IllegalArgumentException(
          "-forecast makes the rows to predict, in place of -T. Use one of them.");
    }
    if (predictions.isWanted() && !hasTest && steps == 0) {
      throw new IllegalArgumentException(
          "-predictions-csv needs rows to predict. Name their file with -T, or use -forecast.");
    }
    if (!predictions.isWanted()
        && !handover.wantsScored()
        && steps == 0
        && (explains || !(given.isEmpty() || coefficients.isWanted() || handover.wantsRows()))) {
      throw new IllegalArgumentException(
          (explains
                  ? "-explain shapes the file of"
                  : "-level shapes the file of -coefficients-csv or")
              + " -predictions-csv or -scored. Add such an option, or remove it.");
    }
  }

  /** Refuses two outputs that are one file, among these and some others. */
  void requireDistinctFrom(List<OutputFile> others) {
    OutputFile.requireDistinct(Stream.concat(files().stream(), others.stream()).toList());
  }

  List<OutputFile> files() {
    return Stream.concat(
            Stream.of(model, report, path, residuals, checks, predictions, coefficients, effects),
            handover.files().stream())
        .toList();
  }

  /** A share, or a percentage from 50 on. */
  private static double level(String text) {
    String digits = text.replaceFirst("%$", "");
    double value = DecimalMark.POINT.isPlain(digits) ? Double.parseDouble(digits) : Double.NaN;
    double share = value >= 50 || text.endsWith("%") ? value / 100 : value;
    ToolOptions.require(
        share > 0 && share < 1, "level", "above 0 and below 1, such as 0.9", Display.quoted(text));
    return share;
  }

  private static int steps(String[] arguments) throws Exception {
    String given = Utils.getOption("forecast", arguments);
    ToolOptions.require(
        given.matches("|[1-9]\\d{0,8}"),
        "forecast",
        "a whole number of steps, such as 12",
        Display.quoted(given));
    return given.isEmpty() ? 0 : Integer.parseInt(given);
  }

  boolean forecasts() {
    return steps > 0;
  }

  /**
   * Writes any forecast to its files. Without one for its rows, it returns them as a table to
   * print.
   */
  String writeForecast(ModelHolder<?> holder) throws Exception {
    if (steps == 0) {
      return "";
    }
    NewRows rows = NewRows.of(new Forecast(holder.trained(), steps));
    handover.write(rows, level, explains);
    ScoredSheet sheet = new ScoredSheet(rows, level, explains);
    Handover.write(predictions, "", "prediction", sheet);
    if (predictions.isWanted() || handover.wantsScored()) {
      return "";
    }
    List<List<String>> lines = new ArrayList<>();
    sheet.writeTo(
        line ->
            lines.add(
                IntStream.range(0, line.size())
                    .mapToObj(
                        j ->
                            j >= rows.shown().size() && line.get(j).isNumber()
                                ? Display.number(line.get(j).number())
                                : Display.name(line.get(j).text()))
                    .toList()));
    int[] widths =
        IntStream.range(0, lines.get(0).size())
            .map(j -> lines.stream().mapToInt(line -> line.get(j).length()).max().orElse(0))
            .toArray();
    return lines.stream()
        .map(
            line ->
                IntStream.range(0, widths.length)
                    .mapToObj(j -> line.get(j) + " ".repeat(2 + widths[j] - line.get(j).length()))
                    .collect(Collectors.joining())
                    .stripTrailing())
        .collect(Collectors.joining("\n", "\n=== Forecast ===\n\n", "\n"));
  }

  /** Writes the files of the rows of -T, and returns the findings on them. */
  Map<String, String> writeAnswers(NewRows rows) throws Exception {
    handover.write(rows, level, explains);
    return Verdict.on(rows);
  }

  /** The sentences say how the training file was read. */
  void writeReport(ModelHolder<?> holder, List<String> reading, Map<String, String> findings)
      throws Exception {
    report.write(
        stream -> {
          // Drawing into an image needs no display, even if the environment names one that is not
          // there.
          System.getProperties().putIfAbsent("java.awt.headless", "true");
          stream.write(holder.page(reading, findings).getBytes(StandardCharsets.UTF_8));
        });
  }

  static List<Option> options() {
    return List.of(
        ToolOptions.describe(
            "report",
            "<file.html>",
            "Write one web page with the answers, the plots and the model.",
            "none"),
        ToolOptions.describe(
            "predictions-csv",
            "<file.csv>",
            "Write each row of -T with its prediction, its interval and any remark.",
            "none"),
        ToolOptions.describe(
            "forecast",
            "<steps>",
            "Predict the next steps of every series, in place of -T.",
            "none"),
        ToolOptions.describe("explain", "", "Add to that what each attribute contributed.", "off"),
        ToolOptions.describe(
            "coefficients-csv",
            "<file.csv>",
            "Write each term with its coefficient, and any interval and probability.",
            "none"),
        ToolOptions.describe(
            "level",
            "<number>",
            "How often the intervals in these files should hold.",
            Display.exact(USUAL_LEVEL)),
        ToolOptions.describe(
            "effects-csv",
            "<file.csv>",
            "Write the curves and label effects of HeavySplines, with their 95% bands.",
            "none"),
        ToolOptions.describe(
            "checks-csv",
            "<file.csv>",
            "Write each cell that the fit did not trust, the worst first.",
            "none"),
        ToolOptions.describe(
            "path-csv", "<file.csv>", "Write each lambda's criterion and coefficients.", "none"),
        ToolOptions.describe(
            "residuals-csv",
            "<file.csv>",
            "Write each training row's residual and weight.",
            "none"));
  }

  void requireStreamable() {
    if (residuals.isWanted()) {
      throw new IllegalArgumentException(
          "-residuals-csv needs all rows in memory. Save the model with -d, and write its"
              + " predictions with -l, -T, -stream and -predictions-csv.");
    }
  }

  void requireNoTrainingDetail() {
    if (path.isWanted() || residuals.isWanted() || checks.isWanted()) {
      throw new IllegalArgumentException(
          "-checks-csv, -path-csv and -residuals-csv need the training data, which a saved model"
              + " does not hold. Use them with -t.");
    }
  }

  void writeModel(Classifier scheme, @Nullable Instances header, ModelHolder<?> holder)
      throws Exception {
    if (effects.isWanted()) {
      TextTable curves =
          holder
              .trained()
              .effects()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "-effects-csv writes the curves of HeavySplines. For straight lines, use"
                              + " -coefficients-csv."));
      effects.writeCsv(curves::writeTo);
    }
    model.write(
        stream ->
            new WekaModelFile(scheme, header == null ? null : shareable(header, holder))
                .write(stream, model.name()));
    coefficients.writeCsv(lines -> holder.trained().coefficients(level).writeTo(lines));
    handover.export(holder.trained());
  }

  boolean wantsPredictions() {
    return predictions.isWanted() || handover.wantsRows();
  }

  void writePredictions(ModelHolder<?> holder, String idName, @Nullable Instances rows)
      throws Exception {
    if (rows != null) {
      writePredictions(
          holder,
          idName,
          InstanceStream.of(rows),
          !rows.stream().allMatch(Instance::classIsMissing));
    }
  }

  void writePredictions(
      ModelHolder<?> holder, String idName, @Nullable InstanceStream rows, boolean hasActual)
      throws Exception {
    if (rows == null || !predictions.isWanted()) {
      return;
    }
    Schema schema = Headers.schemaOf(rows.header());
    IdColumn ids = IdColumn.in(schema, idName);
    if (!idName.isEmpty() && ids.attribute() == null) {
      System.err.println(
          "The rows to predict have no column "
              + Display.quoted(idName)
              + ", so they are numbered."
              + Nearest.hint(idName, schema.names()));
    }
    PredictionTable table =
        new PredictionTable(
            holder, schema, ids, hasActual, new Answers(holder.trained(), level, explains));
    predictions.writeCsv(
        lines -> {
          lines.accept(table.header());
          rows.forEach(row -> lines.accept(table.line(row)));
        });
    System.err.println(
        "Wrote " + Display.count(table.count(), "prediction") + " to " + predictions.name() + ".");
  }

  /** The header without the labels of single rows, unless these are to be kept. */
  private static Instances shareable(Instances data, ModelHolder<?> holder) {
    Instances header = data.stringFreeStructure();
    Set<String> used =
        holder.model().inputs().stream()
            .filter(input -> !input.labels().isEmpty())
            .map(heavylasso.table.Attribute::name)
            .collect(Collectors.toSet());
    for (int j = 0; j < header.numAttributes() && !holder.keepsRows(); j++) {
      Attribute attribute = header.attribute(j);
      // Format 1 does not say which it has left out.
      boolean leftOut =
          holder.trained().schema().zone() == null
              ? !used.contains(attribute.name()) && attribute.numValues() >= FEWEST_IDS
              : holder.trained().schema().leftOut().contains(attribute.name());
      if (attribute.isNominal() && leftOut) {
        header.replaceAttributeAt(new Attribute(attribute.name(), true), j);
      }
    }
    return header;
  }

  void writeTraining(Training<?> training) throws Exception {
    Supplier<TextTable> lambdas = training.path();
    if (lambdas != null) {
      path.writeCsv(lines -> lambdas.get().writeTo(lines));
    } else if (path.isWanted()) {
      throw new IllegalArgumentException("This scheme has no path of lambdas. Remove -path-csv.");
    }
    Checks found = training.model().rows().checks();
    checks.writeCsv(found.table()::writeTo);
    if (checks.isWanted() && found.worst().size() < found.count()) {
      System.err.println(
          checks.name()
              + " lists "
              + found.worst().size()
              + " of "
              + found.count()
              + " cells. For all of them, fit the table in memory.");
    }
    RowFits rows = training.rows();
    if (rows != null) {
      residuals.writeCsv(lines -> rows.table().writeTo(lines));
    }
  }
}
