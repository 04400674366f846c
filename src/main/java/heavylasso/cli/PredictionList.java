package heavylasso.cli;

import heavylasso.text.Display;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weka.classifiers.evaluation.output.prediction.AbstractOutput;
import weka.classifiers.evaluation.output.prediction.PlainText;
import weka.core.Instances;
import weka.core.Utils;

/** Weka's list of predictions. We write the file that it names, whole and in UTF-8. */
final class PredictionList {
  private final AbstractOutput output;
  private final StringBuffer text;
  private final OutputFile file;
  private final boolean quiet;

  private PredictionList(AbstractOutput output, StringBuffer text, List<String> inputs)
      throws IOException {
    this.output = output;
    this.text = text;
    File named = output.getOutputFile();
    file = new OutputFile("file", named.isDirectory() ? "" : named.getPath(), inputs, false);
    quiet = output.getSuppressOutput();
    output.setOutputFile(new File("."));
    output.setSuppressOutput(false);
  }

  static PredictionList plain(StringBuffer text) throws IOException {
    return new PredictionList(new PlainText(), text, List.of());
  }

  OutputFile file() {
    return file;
  }

  /** Takes {@code -classifications} and {@code -p} out of the command line; null without them. */
  static @Nullable PredictionList take(String[] arguments, StringBuffer text, List<String> inputs)
      throws Exception {
    String specification = Utils.getOption("classifications", arguments);
    String shownAttributes = Utils.getOption('p', arguments);
    boolean wholeDistribution = Utils.getFlag("distribution", arguments);
    if (!specification.isEmpty()) {
      AbstractOutput output = AbstractOutput.fromCommandline(specification);
      if (output == null) {
        throw new IllegalArgumentException(
            "-classifications must name an output such as "
                + PlainText.class.getName()
                + ", not "
                + Display.quoted(specification)
                + ".");
      }
      return new PredictionList(output, text, inputs);
    }
    PlainText output = new PlainText();
    output.setOutputDistribution(wholeDistribution);
    output.setAttributes(shownAttributes.equals("0") ? "" : shownAttributes);
    return shownAttributes.isEmpty() ? null : new PredictionList(output, text, inputs);
  }

  /** Fills an output that has been set up. */
  @FunctionalInterface
  interface Printer {
    void print(AbstractOutput output) throws Exception;
  }

  @SuppressWarnings("JdkObsolete") // Weka prints predictions into nothing else.
  void print(Instances data, String title, Printer printer) throws Exception {
    text.append("\n\n=== Predictions ").append(title).append(" ===\n\n");
    StringBuffer own = new StringBuffer();
    output.setHeader(new Instances(data, 0));
    output.setBuffer(file.isWanted() || quiet ? own : text);
    printer.print(output);
    file.write(
        stream -> stream.write((own + System.lineSeparator()).getBytes(StandardCharsets.UTF_8)));
    text.append(quiet ? "" : own);
  }
}
