package heavylasso.study;

import heavylasso.study.support.CsvFile;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.LongTables;
import heavylasso.study.support.Processes;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Shops;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import weka.classifiers.Classifier;
import weka.classifiers.functions.HeavyLasso;
import weka.classifiers.functions.HeavySplines;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** {@code -stream} beside loading and fitting the same file, each as a whole process. */
final class StreamBenchmark {
  private static final int ROWS = 2_000_000;
  private static final int COLUMNS = 20;
  private static final String SMALL_HEAP = "-Xmx110m";

  private StreamBenchmark() {}

  static void run() {
    Markdown.table(
        "-stream under " + SMALL_HEAP,
        "Rows",
        "File, MB",
        "Seconds",
        "Over loading and fitting",
        "Over a tenth of the rows",
        "Worst coefficient's error");
    double seconds;
    try (CsvFile csv = new CsvFile(COLUMNS, LongTables.rows(ROWS, COLUMNS, 1))) {
      double[] best =
          Stopwatch.inTurns(fitting(csv, SMALL_HEAP, "-stream"), fitting(csv, "-Xmx3g", ""));
      seconds = best[0];
      Markdown.row(ROWS, csv.megabytes(), seconds, seconds / best[1], Double.NaN, worstError(csv));
    }
    try (CsvFile csv = new CsvFile(COLUMNS, LongTables.rows(10L * ROWS, COLUMNS, 1))) {
      double longer = fitting(csv, SMALL_HEAP, "-stream").getAsDouble();
      Markdown.row(
          10 * ROWS, csv.megabytes(), longer, Double.NaN, longer / seconds, worstError(csv));
    }
  }

  /** HeavySplines on curves whose first twentieth is wrong, and on many labels. */
  static void splines() {
    Markdown.table(
        "HeavySplines -stream under -Xmx150m",
        "Table",
        "Seconds",
        "Over loading and fitting",
        "Error over that fit's",
        "Error over the noise's");
    int rows = ROWS / 2;
    try (CsvFile csv =
        new CsvFile(
            COLUMNS,
            LongStream.range(0, rows)
                .mapToObj(index -> LongTables.curvedRow(index, rows / 20, COLUMNS, 1)))) {
      compare("1,000,000 x 20", csv.name(), model -> LongTables.errorOverNoise(model, COLUMNS));
    }
    Schemes.unchecked(
        () -> {
          int shops = 30_000;
          Path file = Files.createTempFile("heavylasso-benchmark", ".csv");
          try {
            Instances test = DataFiles.csv(Shops.write(file, rows, rows + 20_000, shops));
            compare(
                "600,000 rows, 30,000 labels",
                Shops.write(file, 0, 600_000, shops).toString(),
                model -> Math.hypot(1, Shops.error(Schemes.predictions(model, test), rows, shops)));
            return file;
          } finally {
            Files.delete(file);
          }
        });
  }

  private static void compare(String name, String file, ToDoubleFunction<Classifier> error) {
    double[] streamed = splines(file, "-Xmx150m", "-stream", error);
    double[] held = splines(file, "-Xmx8g", "", error);
    Markdown.row(name, streamed[0], streamed[0] / held[0], streamed[1] / held[1], streamed[1]);
  }

  /** The seconds of the whole process, and the error. */
  private static double[] splines(
      String file, String heap, String option, ToDoubleFunction<Classifier> error) {
    String saved = file + ".model";
    double seconds =
        Stopwatch.once(
            () ->
                Processes.java(
                        heap,
                        HeavySplines.class.getName(),
                        "-t",
                        file,
                        "-no-cv",
                        "-v",
                        "-d",
                        saved,
                        option)
                    .requireSuccess());
    return Schemes.unchecked(
        () -> {
          Classifier model = (Classifier) SerializationHelper.read(saved);
          Files.delete(Path.of(saved));
          return new double[] {seconds, error.applyAsDouble(model)};
        });
  }

  private static DoubleSupplier fitting(CsvFile csv, String heap, String option) {
    return () ->
        Stopwatch.once(
            () ->
                Processes.java(
                        heap,
                        HeavyLasso.class.getName(),
                        "-t",
                        csv.name(),
                        "-no-cv",
                        "-d",
                        csv.name() + option + ".model",
                        option)
                    .requireSuccess());
  }

  private static double worstError(CsvFile csv) {
    return Schemes.unchecked(
        () -> {
          HeavyLasso model = (HeavyLasso) SerializationHelper.read(csv.name() + "-stream.model");
          Files.delete(Path.of(csv.name() + "-stream.model"));
          Files.deleteIfExists(Path.of(csv.name() + ".model"));
          return LongTables.worstError(model.coefficients(), model.intercept());
        });
  }
}
