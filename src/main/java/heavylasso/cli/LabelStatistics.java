package heavylasso.cli;

import heavylasso.text.Display;
import heavylasso.weka.ToolOptions;
import java.io.ByteArrayOutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import weka.classifiers.CostMatrix;
import weka.classifiers.Evaluation;
import weka.classifiers.evaluation.ThresholdCurve;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.Utils;
import weka.core.converters.AbstractFileSaver;
import weka.core.converters.ArffSaver;
import weka.core.converters.CSVSaver;

/** Weka's evaluation options that only a class of labels has, and what they print. */
final class LabelStatistics {
  private final String costFile;
  private final OutputFile thresholds;
  private final String thresholdLabel;
  private final boolean hidesDetails;

  /** Takes its options out of the command line. */
  LabelStatistics(String[] arguments, List<String> inputs) throws Exception {
    costFile = Utils.getOption('m', arguments);
    thresholds =
        new OutputFile(
            "threshold-file",
            arguments,
            Stream.concat(inputs.stream(), Stream.of(costFile).filter(name -> !name.isEmpty()))
                .toList());
    thresholdLabel = Utils.getOption("threshold-label", arguments);
    hidesDetails = Utils.getFlag("do-not-output-per-class-statistics", arguments);
  }

  OutputFile file() {
    return thresholds;
  }

  Evaluation evaluation(Instances priors) throws Exception {
    if (!priors.classAttribute().isNominal() && (!costFile.isEmpty() || thresholds.isWanted())) {
      throw new IllegalArgumentException(
          "-m and -threshold-file need a class of labels. Remove them, or name the class after"
              + " -nominal.");
    }
    if (costFile.isEmpty()) {
      return new Evaluation(priors);
    }
    try (Reader costs = Files.newBufferedReader(TableFile.existing(costFile))) {
      return new Evaluation(priors, new CostMatrix(costs));
    }
  }

  /**
   * What follows Weka's summary. It also writes the ROC curve, so that the file has that of the
   * last test.
   */
  String after(Evaluation evaluation) throws Exception {
    Attribute target = evaluation.getHeader().classAttribute();
    if (!target.isNominal()) {
      return "";
    }
    int label = thresholdLabel.isEmpty() ? 0 : target.indexOfValue(thresholdLabel);
    ToolOptions.require(
        label >= 0, "threshold-label", "a label of the class", Display.quoted(thresholdLabel));
    thresholds.write(
        stream -> {
          Instances curve = new ThresholdCurve().getCurve(evaluation.predictions(), label);
          AbstractFileSaver saver =
              thresholds.name().matches("(?is).*\\.csv") ? new CSVSaver() : new ArffSaver();
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          saver.setInstances(curve);
          saver.setDestination(bytes);
          saver.writeBatch();
          bytes.writeTo(stream);
        });
    return (hidesDetails ? "" : "\n\n" + evaluation.toClassDetailsString())
        + "\n\n"
        + evaluation.toMatrixString();
  }
}
