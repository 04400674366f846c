package heavylasso.cli;

import heavylasso.stream.SpilledTable;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.classifiers.Evaluation;
import weka.classifiers.Sourcable;
import weka.classifiers.evaluation.output.prediction.AbstractOutput;
import weka.core.DenseInstance;
import weka.core.Drawable;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.OptionHandler;
import weka.core.Utils;

/** Weka's evaluation options, carried out on data that has been read already. */
final class Evaluations {
  private static final int USUAL_FOLDS = 10;

  private final StringBuffer text;
  private final int folds;
  private final int seed;
  private final double splitPercentage;
  private boolean noCrossValidation;
  private final boolean preserveOrder;
  private final boolean hideModel;
  private boolean hideTrainingError;
  private final boolean complexity;
  private final boolean splitModels;
  private final boolean graph;
  private final String sourceClass;
  private final List<String> toggles;
  private final @Nullable PredictionList predictions;
  private final LabelStatistics labels;
  private boolean listsUnlabelled = true;

  /** Takes its options out of the command line, and will append its results to the text. */
  Evaluations(String[] arguments, StringBuffer text, List<String> inputs) throws Exception {
    this.text = text;
    folds =
        (int) number("x", arguments, 0, "a whole number of 2 or more", v -> v >= 2 && v == (int) v);
    seed = (int) number("s", arguments, 1, "a whole number", v -> v == (int) v);
    splitPercentage =
        number("split-percentage", arguments, 0, "above 0 and below 100", v -> v > 0 && v < 100);
    noCrossValidation = Utils.getFlag("no-cv", arguments);
    preserveOrder = Utils.getFlag("preserve-order", arguments);
    hideModel = Utils.getFlag('o', arguments);
    hideTrainingError = Utils.getFlag('v', arguments);
    complexity = Utils.getFlag('k', arguments);
    splitModels = Utils.getFlag("output-models-for-training-splits", arguments);
    graph = Utils.getFlag('g', arguments);
    sourceClass = Utils.getOption('z', arguments);
    toggles =
        Pattern.compile(",")
            .splitAsStream(Utils.getOption("toggle", arguments))
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .toList();
    predictions = PredictionList.take(arguments, text, inputs);
    labels = new LabelStatistics(arguments, inputs);
    for (String idle : List.of("no-predictions", "force-batch-training")) {
      Utils.getFlag(idle, arguments);
    }
    if (folds > 0 && splitPercentage > 0) {
      throw new IllegalArgumentException("-x and -split-percentage are two ways to test. Use one.");
    }
  }

  private static double number(
      String option, String[] arguments, double standard, String expected, DoublePredicate accepts)
      throws Exception {
    String given = Utils.getOption(option, arguments);
    if (!given.isEmpty()
        && !(DecimalMark.POINT.isPlain(given) && accepts.test(Double.parseDouble(given)))) {
      throw new IllegalArgumentException(
          "-" + option + " must be " + expected + ", not " + Display.quoted(given) + ".");
    }
    return given.isEmpty() ? standard : Double.parseDouble(given);
  }

  /** Prints the graph or the source code if one is asked for, which replaces all other output. */
  boolean printInstead(Classifier model) throws Exception {
    if (graph && model instanceof Drawable) {
      ModelHolder<?> holder = ModelHolder.of(model);
      text.append(holder.graph(holder.keepsRows()));
    } else if (!graph && !sourceClass.isEmpty() && model instanceof Sourcable sourcable) {
      // Weka's wrapper would pass a string attribute, such as a list of tags, as missing.
      text.append(
          Evaluation.wekaStaticWrapper(sourcable, sourceClass)
              .replace("i.attribute(j).isNominal()", "!i.attribute(j).isNumeric()"));
    } else if (graph || !sourceClass.isEmpty()) {
      throw new IllegalArgumentException(
          "This scheme has no " + (graph ? "graph. Remove -g." : "source code. Remove -z."));
    }
    return graph || !sourceClass.isEmpty();
  }

  /** For a command whose predictions go to a file. */
  void listNoPredictionsUnasked() {
    listsUnlabelled = false;
  }

  /** For a forecast, of which rows that are held out at random say nothing. */
  void testOnlyIfAsked() {
    noCrossValidation |= folds == 0;
    hideTrainingError = true;
  }

  boolean showsModel() {
    return !hideModel && showsErrors();
  }

  boolean showsErrors() {
    return predictions == null && !graph && sourceClass.isEmpty();
  }

  void afterLoading(Classifier model, @Nullable Instances test) throws Exception {
    if (folds > 0 || splitPercentage > 0 || complexity) {
      throw new IllegalArgumentException(
          "-x, -split-percentage and -k need training data. Use them with -t, not -l.");
    }
    if (test != null) {
      test(model, null, test, "test data");
    }
  }

  void afterTraining(Classifier model, Instances data, @Nullable Instances test) throws Exception {
    if (test != null && splitPercentage > 0) {
      throw new IllegalArgumentException("-T and -split-percentage are two ways to test. Use one.");
    }
    Splitter splitter = new Splitter(data, ModelHolder.of(model).settings());
    boolean validates = test == null && splitPercentage == 0 && !noCrossValidation;
    boolean nothingElse = test == null && splitPercentage == 0 && !validates;
    if (predictions == null ? !hideTrainingError : nothingElse) {
      test(model, data, splitter.weighted(data), "training data");
    }
    if (test != null) {
      test(model, data, test, "test data");
    } else if (splitPercentage > 0) {
      split(untrained(model), splitter);
    } else if (validates) {
      crossValidate(model, data, splitter);
    }
  }

  private static Classifier untrained(Classifier model) throws Exception {
    Classifier copy = model.getClass().getConstructor().newInstance();
    ((OptionHandler) copy).setOptions(((OptionHandler) model).getOptions());
    return copy;
  }

  private void split(Classifier untrained, Splitter splitter) throws Exception {
    Splitter.Split split = splitter.holdOut(splitPercentage / 100, seed, preserveOrder);
    untrained.buildClassifier(split.training());
    if (splitModels && predictions == null) {
      text.append("\n=== Classifier model (training split) ===\n\n").append(untrained).append('\n');
    }
    test(untrained, split.training(), split.test(), "test split" + splitter.manner());
  }

  private void test(Classifier model, @Nullable Instances priors, Instances data, String what)
      throws Exception {
    // With nothing to compare them with, the predictions themselves are what is wanted.
    boolean unlabelled = data.stream().allMatch(Instance::classIsMissing);
    if (unlabelled && predictions == null && !listsUnlabelled) {
      return;
    }
    PredictionList list =
        predictions == null && unlabelled ? PredictionList.plain(text) : predictions;
    if (list != null) {
      list.print(data, "on " + what, output -> output.print(model, data));
      return;
    }
    Evaluation evaluation = evaluation(priors == null ? data : priors);
    if (priors == null) {
      evaluation.useNoPriors();
    }
    long start = System.nanoTime();
    // Given the model, Weka works out each row's interval, even if it will not show their figures.
    boolean showsIntervals =
        complexity || toggles.contains("coverage") || toggles.contains("region size");
    for (Instance row : data) {
      if (showsIntervals) {
        evaluation.evaluateModelOnceAndRecordPrediction(model, row);
      } else {
        evaluation.evaluateModelOnceAndRecordPrediction(model.distributionForInstance(row), row);
      }
    }
    appendErrors(evaluation, what, start);
  }

  private void crossValidate(Classifier model, Instances data, Splitter splitter) throws Exception {
    long usable = data.stream().filter(row -> !row.classIsMissing() && row.weight() > 0).count();
    int count = Math.min(folds == 0 ? USUAL_FOLDS : folds, data.size());
    if (usable < 2) {
      System.err.println("One row cannot be cross-validated.");
      return;
    }
    if (count < (folds == 0 ? USUAL_FOLDS : folds)) {
      System.err.println(
          "There are only " + count + " rows, so cross-validation uses " + count + " folds.");
    }
    Evaluation evaluation = evaluation(data);
    List<Supplier<Splitter.Split>> splits = splitter.folds(count, seed);
    if (predictions != null) {
      predictions.print(
          data,
          "under cross-validation" + splitter.manner(),
          output -> {
            output.printHeader();
            testFolds(model, splits, evaluation, output);
            output.printFooter();
          });
      return;
    }
    long start = System.nanoTime();
    testFolds(model, splits, evaluation);
    text.append("\nTime taken to perform cross-validation: ").append(secondsSince(start));
    text.append("\n\n\n")
        .append(
            evaluation.toSummaryString(
                (data.classAttribute().isNominal() && splitter.manner().isEmpty()
                        ? "=== Stratified cross"
                        : "=== Cross")
                    + "-validation"
                    + splitter.manner()
                    + " ===\n",
                complexity))
        .append(labels.after(evaluation));
  }

  private void testFolds(
      Classifier model,
      List<Supplier<Splitter.Split>> splits,
      Evaluation evaluation,
      Object... output)
      throws Exception {
    for (int fold = 0; fold < splits.size(); fold++) {
      Splitter.Split split = splits.get(fold).get();
      Classifier own = untrained(model);
      own.buildClassifier(split.training());
      if (splitModels && predictions == null) {
        text.append("\n=== Classifier model (training fold " + (fold + 1) + ") ===\n\n")
            .append(own);
      }
      evaluation.setPriors(split.training());
      evaluation.evaluateModel(own, split.test(), output);
    }
  }

  /** Refuses what needs the rows in memory. */
  void requireStreamable() {
    String option =
        folds > 0
            ? "-x"
            : preserveOrder
                ? "-preserve-order"
                : complexity ? "-k" : labels.file().isWanted() ? "-threshold-file" : "";
    if (!option.isEmpty()) {
      throw new IllegalArgumentException(
          option
              + " needs all rows in memory. Remove it: -stream tests on rows that it holds out at"
              + " random, as many as -split-percentage leaves.");
    }
  }

  /** Those that it writes. */
  List<OutputFile> files() {
    return predictions == null
        ? List.of(labels.file())
        : List.of(labels.file(), predictions.file());
  }

  /**
   * The streamed counterpart of {@link #afterTraining}. The trainer makes a model of the table as
   * it then is.
   */
  void afterStreaming(
      Classifier model,
      SpilledTable table,
      Instances header,
      @Nullable InstanceStream test,
      Trainer trainer)
      throws Exception {
    boolean holdsOut = test == null && (splitPercentage > 0 || !noCrossValidation);
    if (predictions == null ? !hideTrainingError : test == null && !holdsOut) {
      test(model, table.meanClass(), InstanceStream.of(table, header, false), "training data");
    }
    if (test != null) {
      test(model, table.meanClass(), test, "test data");
    } else if (holdsOut) {
      table.holdOut(splitPercentage > 0 ? 1 - splitPercentage / 100 : 1.0 / USUAL_FOLDS, seed);
      Classifier other = untrained(model);
      trainer.train(other);
      test(other, table.meanClass(), InstanceStream.of(table, header, true), "held-out rows");
    }
  }

  /** Trains a scheme. */
  @FunctionalInterface
  interface Trainer {
    void train(Classifier scheme) throws Exception;
  }

  /** Tests row by row. The mean of the training class is NaN if it is not known. */
  void test(Classifier model, double meanClass, InstanceStream rows, String what) throws Exception {
    StreamedTest test = new StreamedTest(model, rows, text);
    if (predictions != null) {
      predictions.print(rows.header(), "on " + what, test::print);
      return;
    }
    Evaluation evaluation = evaluation(test.priors(meanClass));
    evaluation.setDiscardPredictions(true);
    if (Double.isNaN(meanClass) || rows.header().classAttribute().isNominal()) {
      evaluation.useNoPriors();
    }
    long start = System.nanoTime();
    if (test.evaluate(evaluation)) {
      appendErrors(evaluation, what, start);
    } else if (listsUnlabelled) {
      PredictionList.plain(text).print(rows.header(), "on " + what, test::print);
    }
  }

  private void appendErrors(Evaluation evaluation, String what, long start) throws Exception {
    text.append("\nTime taken to test model on ")
        .append(what)
        .append(": ")
        .append(secondsSince(start));
    text.append(evaluation.toSummaryString("\n\n=== Error on " + what + " ===\n", complexity))
        .append(labels.after(evaluation));
  }

  /** The area under the ROC curve needs each prediction of a label to be kept. */
  private Evaluation evaluation(Instances priors) throws Exception {
    Evaluation evaluation = labels.evaluation(priors);
    evaluation.toggleEvalMetrics(toggles);
    evaluation.setDiscardPredictions(!priors.classAttribute().isNominal());
    return evaluation;
  }

  static String secondsSince(long nanoTime) {
    return Display.exact((double) Math.round((System.nanoTime() - nanoTime) / 1e7) / 100)
        + " seconds";
  }

  /** Weka's evaluation and its list of predictions, for rows that are not kept. */
  private static final class StreamedTest {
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
      priors.get(0).setClassValue(priors.classAttribute().isNominal() ? 0 : meanClass);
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
}
