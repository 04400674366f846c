package heavylasso.weka.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import heavylasso.data.Line;
import heavylasso.fit.FittedPoint;
import heavylasso.text.Display;
import heavylasso.text.Escape;
import heavylasso.weka.model.RowFits;
import heavylasso.weka.model.TrainedModel;
import heavylasso.weka.model.Training;
import heavylasso.weka.plot.HtmlReport;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.core.Instances;
import weka.core.Option;

/** The files that a command writes, each once, from the model of all the training data. */
public final class Outputs {
  private final OutputFile model;
  private final OutputFile report;
  private final OutputFile path;
  private final OutputFile residuals;

  /** Takes its options out of the command line. */
  public Outputs(String[] arguments, List<String> inputs) throws Exception {
    model = new OutputFile("d", arguments, inputs);
    report = new OutputFile("report", arguments, inputs);
    path = new OutputFile("path-csv", arguments, inputs);
    residuals = new OutputFile("residuals-csv", arguments, inputs);
  }

  static List<Option> options() {
    return List.of(
        new Option(
            "\tWrite one web page with the plots and the model.",
            "report",
            1,
            "-report <file.html>"),
        new Option(
            "\tWrite each lambda's criterion and coefficients.",
            "path-csv",
            1,
            "-path-csv <file.csv>"),
        new Option(
            "\tWrite each training row's residual and weight.",
            "residuals-csv",
            1,
            "-residuals-csv <file.csv>"));
  }

  public void requireNoTrainingDetail() {
    if (path.isWanted() || residuals.isWanted()) {
      throw new IllegalArgumentException(
          "-path-csv and -residuals-csv need the training data, which a saved model does not hold."
              + " Use them with -t.");
    }
  }

  public void writeModel(
      Classifier scheme, @Nullable Instances header, TrainedModel trained, int digits)
      throws Exception {
    model.write(stream -> new ModelFile(scheme, header).write(stream, model.name()));
    report.write(
        stream -> stream.write(HtmlReport.of(trained, digits).getBytes(StandardCharsets.UTF_8)));
  }

  public void writeTraining(Training training, Instances data) throws Exception {
    path.write(stream -> writePath(training, stream));
    residuals.write(stream -> writeResiduals(training, data, stream));
  }

  private static void writePath(Training training, OutputStream stream) throws IOException {
    List<FittedPoint> points = training.fit().path();
    int[] columns =
        points.stream()
            .map(FittedPoint::line)
            .flatMapToInt(
                equation -> IntStream.range(0, equation.terms()).map(k -> equation.columns()[k]))
            .distinct()
            .sorted()
            .toArray();
    List<String> header =
        new ArrayList<>(
            List.of(
                "lambda",
                "chosen",
                "terms",
                "sigma",
                "nu",
                "criterion",
                "criterion_se",
                "intercept"));
    Arrays.stream(columns)
        .forEach(column -> header.add(Escape.spreadsheet(training.columnName(column))));
    try (CsvWriter csv = CsvWriter.builder().build(stream)) {
      csv.writeRecord(header);
      for (FittedPoint point : points) {
        Line equation = point.line();
        double[] slopes = new double[columns.length];
        for (int k = 0; k < equation.terms(); k++) {
          slopes[Arrays.binarySearch(columns, equation.columns()[k])] = equation.slopes()[k];
        }
        DoubleStream summary =
            DoubleStream.of(
                point.lambda(),
                point.equals(training.fit().chosen()) ? 1 : 0,
                equation.terms(),
                point.scale(),
                point.nu(),
                point.criterion(),
                point.criterionError(),
                training.intercept(point));
        csv.writeRecord(cells(DoubleStream.concat(summary, Arrays.stream(slopes))));
      }
    }
  }

  private static void writeResiduals(Training training, Instances data, OutputStream stream)
      throws IOException {
    try (CsvWriter csv = CsvWriter.builder().build(stream)) {
      RowFits rows = training.rows();
      csv.writeRecord("row", "actual", "fitted", "residual", "weight");
      for (int i = 0; i < data.size(); i++) {
        double actual = data.get(i).classValue();
        csv.writeRecord(
            cells(
                DoubleStream.of(i + 1, actual, rows.fitted(i), rows.residual(i), rows.weight(i))));
      }
    }
  }

  private static List<String> cells(DoubleStream values) {
    return values.mapToObj(value -> Double.isNaN(value) ? "" : Display.exact(value)).toList();
  }
}
