package heavylasso.cli;

import heavylasso.model.Input;
import heavylasso.report.Table;
import heavylasso.weka.scheme.Learner;
import heavylasso.weka.scheme.Training;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.Option;

/** The files that a command writes, each once, from the model of all the training data. */
final class Outputs {
  private static final int FEWEST_IDS = 8;

  private final OutputFile model;
  private final OutputFile report;
  private final OutputFile path;
  private final OutputFile residuals;

  /** Takes its options out of the command line. */
  Outputs(String[] arguments, List<String> inputs) throws Exception {
    model = new OutputFile("d", arguments, inputs);
    report = new OutputFile("report", arguments, inputs);
    path = new OutputFile("path-csv", arguments, inputs);
    residuals = new OutputFile("residuals-csv", arguments, inputs);
    OutputFile.requireDistinct(List.of(model, report, path, residuals));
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

  void requireStreamable() {
    if (residuals.isWanted()) {
      throw new IllegalArgumentException(
          "-residuals-csv needs all rows in memory. Save the model with -d, and list its"
              + " predictions with -l, -T, -stream and -p 0.");
    }
  }

  void requireNoTrainingDetail() {
    if (path.isWanted() || residuals.isWanted()) {
      throw new IllegalArgumentException(
          "-path-csv and -residuals-csv need the training data, which a saved model does not hold."
              + " Use them with -t.");
    }
  }

  void writeModel(Classifier scheme, @Nullable Instances header, Learner<?> learner)
      throws Exception {
    model.write(
        stream ->
            new ModelFile(scheme, header == null ? null : shareable(header, learner))
                .write(stream, model.name()));
    report.write(stream -> stream.write(learner.page().getBytes(StandardCharsets.UTF_8)));
  }

  /** The header without the labels of single rows, unless these are to be kept. */
  private static Instances shareable(Instances data, Learner<?> learner) {
    Instances header = data.stringFreeStructure();
    Set<String> used =
        learner.model().inputs().stream()
            .filter(input -> !input.labels().isEmpty())
            .map(Input::name)
            .collect(Collectors.toSet());
    for (int j = 0; j < header.numAttributes() && !learner.keepsRows(); j++) {
      Attribute attribute = header.attribute(j);
      // Format 1 does not say which it has left out.
      boolean leftOut =
          learner.background().zone() == null
              ? !used.contains(attribute.name()) && attribute.numValues() >= FEWEST_IDS
              : learner.background().leftOut().contains(attribute.name());
      if (attribute.isNominal() && leftOut) {
        header.replaceAttributeAt(new Attribute(attribute.name(), true), j);
      }
    }
    return header;
  }

  void writeTraining(Training<?> training) throws Exception {
    Supplier<Table> lambdas = training.path();
    if (lambdas != null) {
      path.write(stream -> lambdas.get().writeCsv(stream));
    } else if (path.isWanted()) {
      throw new IllegalArgumentException("This scheme has no path of lambdas. Remove -path-csv.");
    }
    residuals.write(stream -> training.rows().table().writeCsv(stream));
  }
}
