package heavylasso.cli;

import java.io.BufferedOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import weka.core.Instances;
import weka.core.Utils;

/** Lets the filter and the evaluator take our kind of CSV file, with a class chosen by name. */
public final class ToolInput {
  private ToolInput() {}

  /** One of Weka's own command lines. */
  @FunctionalInterface
  public interface Tool {
    void run(String[] arguments) throws Exception;
  }

  /** Weka's tools open {@code -i} by name, so a CSV file reaches them as a temporary ARFF file. */
  public static void run(String[] arguments, Tool tool) throws Exception {
    String[] rest = arguments.clone();
    String input = Utils.getOption('i', rest);
    if (!Inputs.isCsv(input) || Utils.getOptionPos('b', rest) >= 0) {
      tool.run(arguments);
      return;
    }
    String[] own =
        Stream.concat(Stream.of("-t", input), Arrays.stream(rest)).toArray(String[]::new);
    Instances data = new Inputs(own).training();
    Path copy = Files.createTempFile("heavylasso", ".arff");
    try {
      try (PrintStream out =
          new PrintStream(
              new BufferedOutputStream(Files.newOutputStream(copy)),
              false,
              Charset.defaultCharset())) {
        ArffText.print(data, out);
      }
      Stream<String> named =
          Stream.of("-i", copy.toString(), "-c", Integer.toString(data.classIndex() + 1));
      tool.run(Stream.concat(named, Arrays.stream(own)).toArray(String[]::new));
    } finally {
      // Weka leaves the file open, and Windows will not delete an open file.
      if (!copy.toFile().delete()) {
        copy.toFile().deleteOnExit();
      }
    }
  }
}
