package heavylasso.spark;

import heavylasso.cli.CsvOptions;
import heavylasso.cli.PassCommand;
import heavylasso.csv.CsvHints;
import heavylasso.text.Display;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.util.Arrays;
import org.apache.spark.SparkConf;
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
      FILE is CSV in UTF-8 with a header, or Parquet, or a folder of either. The class is the last
      column unless -c names another. The options are those of the scheme's -stream, with -report.\
      """;

  /** Later ones lack a method that Hadoop calls. */
  private static final int LATEST_JAVA = 22;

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
    while (!(cause instanceof IllegalArgumentException || failure instanceof IOException)
        && cause.getCause() != null
        && !String.valueOf(cause.getMessage()).startsWith("[MALFORMED")) {
      cause = cause.getCause();
    }
    String line = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    if (line.contains("TIMESTAMP(NANOS")) {
      return "A column has times in nanoseconds, which Spark does not read. Save them in"
          + " microseconds; in pandas, with coerce_timestamps=\"us\".";
    }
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
    requireJava(Runtime.version().feature());
    PassCommand command = new PassCommand(scheme, options);
    boolean borrowed = SparkSession.getDefaultSession().isDefined();
    SparkSession spark = SparkSession.builder().config(configuration(master)).getOrCreate();
    try {
      FrameFiles files = new FrameFiles(spark, file);
      command.willRead(files.names());
      ModelHolder<?> holder = ModelHolder.of(scheme);
      try (FrameTable table = files.table(className, hints, holder.idName(), holder.mostLabels())) {
        command.run(table);
      }
    } finally {
      if (!borrowed) {
        spark.stop();
      }
    }
  }

  static void requireJava(int version) {
    if (version > LATEST_JAVA) {
      throw new IllegalArgumentException(
          "Spark 4.0 needs Java 17 or 21, and this is Java "
              + version
              + ". Set JAVA_HOME to one of those.");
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
}
