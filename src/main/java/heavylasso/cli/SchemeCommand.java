package heavylasso.cli;

import heavylasso.Setting;
import heavylasso.model.FittedModel;
import heavylasso.model.Training;
import heavylasso.report.Page;
import heavylasso.scoring.Verdict;
import heavylasso.stream.ProgressBar;
import heavylasso.stream.SpilledTable;
import heavylasso.table.IdColumn;
import heavylasso.text.Display;
import heavylasso.weka.ModelHolder;
import java.util.Map;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.Utils;
import weka.core.xml.XMLOptions;

/**
 * A scheme on the command line. It takes Weka's usual options and prints Weka's usual output, but
 * reads each file once, with our CSV reader, and writes no file until the fit has succeeded.
 */
public final class SchemeCommand {
  private final AbstractClassifier scheme;

  private final String[] given;

  @SuppressWarnings("JdkObsolete") // Weka prints predictions into nothing else.
  private final StringBuffer text = new StringBuffer();

  /** Runs a scheme of this package, and reports a failure in one line. */
  public static void run(AbstractClassifier scheme, String[] arguments) {
    Commands.run(scheme, () -> new SchemeCommand(scheme, arguments).run());
  }

  private SchemeCommand(AbstractClassifier scheme, String[] arguments) {
    this.scheme = scheme;
    given = Commands.withStreams(arguments);
  }

  private void run() throws Exception {
    boolean synopsis = Utils.getFlag("synopsis", given) || Utils.getFlag("info", given);
    boolean all = Utils.getFlag("help-all", given);
    if (all
        || Utils.getFlag('h', given)
        || Utils.getFlag("help", given)
        || Utils.getFlag("-help", given)) {
      System.out.println(
          all || synopsis
              ? Help.all(scheme, synopsis)
              : Help.first(scheme, ModelHolder.of(scheme).options().table()));
      return;
    }
    String xml = Utils.getOption("xml", given);
    String[] arguments = xml.isEmpty() ? given : new XMLOptions(xml).toArray();
    boolean streams = Utils.getFlag("stream", arguments);
    Inputs inputs = new Inputs(arguments);
    Outputs outputs = new Outputs(arguments, inputs.files(), inputs.hasTest());
    Evaluations evaluations = new Evaluations(arguments, text, inputs.files());
    outputs.requireDistinctFrom(evaluations.files());
    if (outputs.wantsPredictions()) {
      evaluations.listNoPredictionsUnasked();
    }
    if (outputs.forecasts()) {
      evaluations.testOnlyIfAsked();
    }
    if (streams) {
      inputs.requireStreamable();
      outputs.requireStreamable();
      evaluations.requireStreamable();
    }
    if (inputs.hasTrainedModel()) {
      score(inputs, outputs, evaluations, arguments, streams);
    } else if (streams) {
      stream(inputs, outputs, evaluations, configure(inputs.withStoredOptions(arguments)));
    } else {
      train(inputs, outputs, evaluations, configure(inputs.withStoredOptions(arguments)));
    }
    System.out.println(text);
  }

  /** Returns the options as one text. */
  private String configure(String[] options) {
    String optionsText = Utils.joinOptions(options);
    try {
      // The scheme is new, and Weka's search for its bean properties is a twentieth of a short run.
      if (!optionsText.isEmpty()) {
        scheme.setOptions(options);
      }
    } catch (Exception e) {
      throw new IllegalArgumentException(
          Commands.message(e, Help.optionsOf(scheme)) + " (-help-all lists the options.)", e);
    }
    return optionsText;
  }

  private void train(Inputs inputs, Outputs outputs, Evaluations evaluations, String options)
      throws Exception {
    ModelHolder<?> holder = ModelHolder.of(scheme);
    Instances data = inputs.training(holder.settings());
    long start = System.nanoTime();
    Training<?> training = holder.train(data);
    boolean goesOn = present(training, data, outputs, evaluations, options, start);
    Instances test =
        goesOn || outputs.wantsPredictions() ? inputs.test(holder, data.classAttribute()) : null;
    outputs.writePredictions(holder, holder.idName(), test);
    answer(holder, test != null, inputs, outputs, evaluations);
    if (goesOn) {
      evaluations.afterTraining(scheme, data, test);
    }
  }

  private void stream(Inputs inputs, Outputs outputs, Evaluations evaluations, String options)
      throws Exception {
    ModelHolder<?> holder = ModelHolder.of(scheme);
    holder.requirePasses();
    ProgressBar progress = new ProgressBar();
    LongFile file = inputs.longTraining(progress);
    try (progress;
        SpilledTable table = inputs.newSpill(file, holder.idName())) {
      Instances header = inputs.copy(file, table, holder);
      long start = System.nanoTime();
      Training<?> training = holder.trainByPasses(table);
      boolean goesOn = present(training, header, outputs, evaluations, options, start);
      InstanceStream test =
          inputs.hasTest() ? inputs.longTest(holder, header.classAttribute(), progress) : null;
      outputs.writePredictions(holder, holder.idName(), test, inputs.testHasClass());
      answer(holder, test != null, inputs, outputs, evaluations);
      if (goesOn) {
        evaluations.afterStreaming(
            scheme, table, header, test, other -> ModelHolder.of(other).trainByPasses(table));
      }
    }
  }

  /**
   * Writes the files and the model; false if a graph or source code has taken the place of the
   * rest.
   */
  private boolean present(
      Training<?> training,
      Instances header,
      Outputs outputs,
      Evaluations evaluations,
      String options,
      long start)
      throws Exception {
    String seconds = Evaluations.secondsSince(start);
    outputs.writeTraining(training);
    outputs.writeModel(scheme, header, ModelHolder.of(scheme));
    if (evaluations.printInstead(scheme)) {
      return false;
    }
    if (evaluations.showsModel()) {
      text.append(options.isEmpty() ? "" : "\nOptions: " + options + " \n");
      appendModel(scheme, seconds);
    }
    text.append(outputs.writeForecast(ModelHolder.of(scheme)));
    return true;
  }

  /** Writes what depends on any rows of -T, of which the report is a part. */
  private void answer(
      ModelHolder<?> holder,
      boolean hasRows,
      Inputs inputs,
      Outputs outputs,
      Evaluations evaluations)
      throws Exception {
    Map<String, String> findings = hasRows ? outputs.writeAnswers(inputs.newRows()) : Map.of();
    outputs.writeReport(holder, inputs.reading(), findings);
    if (!findings.isEmpty()
        && (Verdict.isTested(findings) ? evaluations.showsErrors() : evaluations.showsModel())) {
      text.append("\n=== On the new rows ===\n\n").append(Page.of(findings));
    }
  }

  private void score(
      Inputs inputs, Outputs outputs, Evaluations evaluations, String[] leftovers, boolean streams)
      throws Exception {
    String givenId = Utils.getOption(Setting.ID.name(), leftovers);
    boolean withEquation = Utils.getFlag(Setting.EQUATION.name(), leftovers);
    requireNoneLeft(leftovers);
    outputs.requireNoTrainingDetail();
    WekaModelFile saved = inputs.model(scheme);
    Classifier loaded = saved.classifier();

    ModelHolder<?> holder = ModelHolder.of(loaded);
    if (!isSound(holder)) {
      throw new IllegalArgumentException(
          "The model file is damaged, or was saved before training. Train the model again.");
    }
    FittedModel model = holder.model();
    if (model.inputs().stream()
        .flatMap(input -> input.sources().stream())
        .anyMatch(input -> IdColumn.isNamed(input.name(), givenId))) {
      throw new IllegalArgumentException(
          "-id "
              + Display.quoted(givenId)
              + " is a predictor of the saved model. Train it again with -id, or name another"
              + " column.");
    }
    outputs.writeModel(loaded, saved.header(), holder);
    if (withEquation) {
      holder.options().set(Setting.EQUATION, true);
    }
    boolean goesOn = !evaluations.printInstead(loaded);
    if (goesOn && evaluations.showsModel()) {
      appendModel(loaded, "0 seconds");
    }
    text.append(goesOn ? outputs.writeForecast(holder) : "");
    String idName = givenId.isEmpty() ? holder.idName() : givenId;
    Attribute target = RowsToScore.target(holder, saved.header());
    Instances test = streams ? null : inputs.test(holder, target);
    outputs.writePredictions(holder, idName, test);
    if (!(streams && inputs.hasTest())) {
      answer(holder, test != null, inputs, outputs, evaluations);
    }
    if (goesOn) {
      evaluations.afterLoading(loaded, test);
    }
    if (streams && inputs.hasTest()) {
      try (ProgressBar progress = new ProgressBar()) {
        InstanceStream rows = inputs.longTest(holder, target, progress);
        outputs.writePredictions(holder, idName, rows, inputs.testHasClass());
        answer(holder, true, inputs, outputs, evaluations);
        if (goesOn) {
          evaluations.test(loaded, Double.NaN, rows, "test data");
        }
      }
    }
  }

  private void requireNoneLeft(String[] options) {
    String left = Utils.joinOptions(options);
    if (!left.isEmpty()) {
      throw new IllegalArgumentException(
          "A model loaded with -l is trained already, so it cannot take "
              + left
              + "."
              + Help.hint(left, Help.optionsOf(scheme)));
    }
  }

  /** Whether it has a model, and that and its options fit together. */
  private static boolean isSound(ModelHolder<?> holder) {
    try {
      holder.options().arguments();
      holder.trained().requireConsistent();
      return true;
    } catch (RuntimeException contradictory) {
      return false;
    }
  }

  private void appendModel(Classifier model, String seconds) {
    text.append("\n=== Classifier model (full training set) ===\n\n").append(model);
    text.append("\n\nTime taken to build model: ").append(seconds).append('\n');
  }
}
