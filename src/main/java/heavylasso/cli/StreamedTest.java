package heavylasso.cli;

import java.io.IOException;
import weka.classifiers.Classifier;
import weka.classifiers.Evaluation;
import weka.classifiers.evaluation.output.prediction.AbstractOutput;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;

/** Weka's evaluation and its list of predictions, for rows that are not kept. */
final class StreamedTest {
  /** The text so far is printed whenever it is longer than this. */
  private static final int MOST_CHARACTERS = 1 << 16;

  private final Classifier model;
  private final InstanceStream rows;
  private final StringBuffer text;
  private int index;
  private boolean labelled;

  StreamedTest(Classifier model, InstanceStream rows, StringBuffer text) {
    this.model = model;
    this.rows = rows;
    this.text = text;
  }

  /** One row with the mean class, which is all that the relative errors need. */
  Instances priors(double meanClass) {
    Instances priors = new Instances(rows.header(), 1);
    priors.add(new DenseInstance(priors.numAttributes()));
    priors.get(0).setClassValue(meanClass);
    return priors;
  }

  /** False if no row has a class to compare with. */
  boolean evaluate(Evaluation evaluation) throws IOException {
    forEach(
        row -> {
          labelled |= !row.classIsMissing();
          evaluation.evaluateModelOnceAndRecordPrediction(model, row);
        });
    return labelled;
  }

  void print(AbstractOutput output) throws Exception {
    output.printHeader();
    forEach(
        row -> {
          output.printClassification(model, row, index++);
          if (text.length() > MOST_CHARACTERS) {
            System.out.print(text);
            text.setLength(0);
          }
        });
    output.printFooter();
  }

  private interface Step {
    void take(Instance row) throws Exception;
  }

  private void forEach(Step step) throws IOException {
    rows.forEach(
        row -> {
          try {
            step.take(row);
          } catch (Exception e) {
            throw new IllegalArgumentException(Commands.message(e), e);
          }
        });
  }
}
