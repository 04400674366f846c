package heavylasso.spark;

import heavylasso.cli.CsvOptions;
import heavylasso.cli.PassCommand;
import heavylasso.csv.CsvHints;
import heavylasso.text.Display;
import heavylasso.weka.ModelHolder;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.functions.HeavyLasso;
import weka.classifiers.functions.HeavySplines;
import weka.core.Utils;

/**
 * Fits HeavyLasso or HeavySplines to a CSV or Parquet table on Spark, and saves a model that Weka
 * opens.
 */
public final class SparkCommand {
  private static final String USAGE =
      """
      usage: heavylasso spark FILE [--scheme lasso|splines] [-c NAME] [-d MODEL] [--master URL] [OPTION...]
      FILE is CSV with commas and a header, or Parquet, or a folder of either. The class is the last
      column unless -c names another. The options are those of the scheme's -stream, with -report.\
      """;

  private SparkCommand() {}

  public static void main(String[] arguments) {
    try {
      run(arguments);
    } catch (Exception failure) {
      System.err.println("HeavyLasso: " + reason(failure));
      System.exit(1);
    }
  }

  /** Spark wraps the cause in several reports, each with a stack trace in its text. */
  private static String reason(Exception failure) {
    Throwable cause = failure;
    while (!(cause instanceof IllegalArgumentException)
        && cause.getCause() != null
        && !String.valueOf(cause.getMessage()).startsWith("[MALFORMED")) {
      cause = cause.getCause();
    }
    String line = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return line.startsWith("[MALFORMED")
        ? line + " Give each row as many cells as the header has."
        : line;
  }

  /** Uses the session that is there, or else makes and stops one. */
  static void run(String... arguments) throws Exception {
    if (arguments.length == 0 || arguments[0].startsWith("-")) {
      System.out.println(USAGE);
      return;
    }
    String file = arguments[0];
    String[] options = Arrays.copyOfRange(arguments, 1, arguments.length);
    String master = Utils.getOption("-master", options);
    AbstractClassifier scheme = scheme(Utils.getOption("-scheme", options));
    String className = Utils.getOption('c', options);
    CsvHints hints = CsvOptions.take(options);
    if (hints.encoding() != null || hints.separator() != null) {
      throw new IllegalArgumentException(
          "Spark reads only UTF-8 with commas. Remove -encoding and -separator, and save the file"
              + " so.");
    }
    PassCommand command = new PassCommand(scheme, options, file);
    boolean borrowed = SparkSession.getDefaultSession().isDefined();
    SparkSession spark = SparkSession.builder().config(configuration(master)).getOrCreate();
    try (FrameTable table =
        TextFrame.read(read(spark, file), className, hints, ModelHolder.of(scheme).mostLabels())) {
      command.run(table);
    } finally {
      if (!borrowed) {
        spark.stop();
      }
    }
  }

  private static AbstractClassifier scheme(String name) {
    return switch (name) {
      case "", "lasso" -> new HeavyLasso();
      case "splines" -> new HeavySplines();
      default ->
          throw new IllegalArgumentException(
              "--scheme "
                  + Display.quoted(name)
                  + " does not run on Spark. Give lasso or splines.");
    };
  }

  /** What spark-submit has set stands. A run on this machine alone opens no port to others. */
  private static SparkConf configuration(String master) {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "HeavyLasso");
    conf.setMaster(master.isEmpty() ? conf.get("spark.master", "local[*]") : master);
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    return conf.setIfMissing("spark.ui.showConsoleProgress", "true");
  }

  private static Dataset<Row> read(SparkSession spark, String file) {
    List<String> parts = List.of(spark.read().format("binaryFile").load(file).inputFiles());
    if (parts.stream().anyMatch(part -> part.matches("(?is).*\\.(parquet|pq)"))) {
      return spark.read().parquet(file);
    }
    return spark
        .read()
        .option("header", true)
        .option("escape", "\"")
        .option("mode", "FAILFAST")
        .option("sep", file.matches("(?is).*\\.tsv(\\.gz)?") ? "\t" : ",")
        .csv(file);
  }
}
