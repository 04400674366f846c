package heavylasso.study;

import heavylasso.study.support.CsvFile;
import heavylasso.study.support.LongTables;
import heavylasso.study.support.Processes;
import heavylasso.study.support.Schemes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import weka.classifiers.functions.HeavyLasso;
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
