package heavylasso.cli;

import heavylasso.model.Model;
import heavylasso.model.Row;
import heavylasso.text.Display;
import heavylasso.weka.encode.IdColumn;
import heavylasso.weka.option.SchemeOption;
import heavylasso.weka.scheme.Learner;
import heavylasso.weka.scheme.Training;
import heavylasso.weka.stream.InstanceStream;
import heavylasso.weka.stream.ProgressBar;
import heavylasso.weka.stream.SpilledTable;
import java.util.List;
import java.util.function.Function;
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
  private final Function<Classifier, Learner<?>> learnerOf;
  private final String[] given;

  @SuppressWarnings("JdkObsolete") // Weka prints predictions into nothing else.
  private final StringBuffer text = new StringBuffer();

  /** The function reaches the learner inside this scheme, or inside a saved one of its class. */
  public SchemeCommand(
      AbstractClassifier scheme, Function<Classifier, Learner<?>> learnerOf, String[] arguments) {
    this.learnerOf = learnerOf;
    this.scheme = scheme;
    given = arguments.clone();
  }

  public void run() throws Exception {
    boolean synopsis = Utils.getFlag("synopsis", given) || Utils.getFlag("info", given);
    boolean all = Utils.getFlag("help-all", given);
    if (all
        || Utils.getFlag('h', given)
        || Utils.getFlag("help", given)
        || Utils.getFlag("-help", given)) {
      System.out.println(
          all || synopsis
              ? Help.all(scheme, synopsis)
              : Help.first(scheme, learnerOf.apply(scheme).options().table()));
      return;
    }
    String xml = Utils.getOption("xml", given);
    String[] arguments = xml.isEmpty() ? given : new XMLOptions(xml).toArray();
    boolean streams = Utils.getFlag("stream", arguments);
    Inputs inputs = new Inputs(arguments);
    Outputs outputs = new Outputs(arguments, inputs.dataFiles(), inputs.hasTest());
    Evaluations evaluations = new Evaluations(arguments, text, inputs.dataFiles());
    if (outputs.wantsPredictions()) {
      evaluations.listNoPredictionsUnasked();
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
      scheme.setOptions(options);
    } catch (Exception e) {
      throw new IllegalArgumentException(
          Commands.message(e, Help.optionsOf(scheme)) + " (-help-all lists the options.)", e);
    }
    return optionsText;
  }

  private void train(Inputs inputs, Outputs outputs, Evaluations evaluations, String options)
      throws Exception {
    Learner<?> learner = learnerOf.apply(scheme);
    Instances data = inputs.training(learner.idName());
    long start = System.nanoTime();
    Training<?> training = learner.train(data);
    boolean goesOn =
        present(training, data, inputs.reading(), outputs, evaluations, options, start);
    Instances test =
        goesOn || outputs.wantsPredictions() ? inputs.test(learner, data.classAttribute()) : null;
    outputs.writePredictions(learner, learner.idName(), test);
    if (goesOn) {
      evaluations.afterTraining(scheme, data, test);
    }
  }

  private void stream(Inputs inputs, Outputs outputs, Evaluations evaluations, String options)
      throws Exception {
    Learner<?> learner = learnerOf.apply(scheme);
    learner.requirePasses();
    try (ProgressBar progress = new ProgressBar();
        SpilledTable table = new SpilledTable(inputs.longTraining(progress), learner.idName())) {
      table.read(learner::requireHeap);
      inputs.inferred(table.inferred());
      Instances header = inputs.withClass(table.header());
      long start = System.nanoTime();
      Training<?> training = learner.trainByPasses(table);
      boolean goesOn =
          present(training, header, inputs.reading(), outputs, evaluations, options, start);
      InstanceStream test =
          inputs.hasTest() ? inputs.longTest(learner, header.classAttribute(), progress) : null;
      outputs.writePredictions(learner, learner.idName(), test, inputs.testHasClass());
      if (goesOn) {
        evaluations.afterStreaming(
            scheme, table, test, other -> learnerOf.apply(other).trainByPasses(table));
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
      List<String> reading,
      Outputs outputs,
      Evaluations evaluations,
      String options,
      long start)
      throws Exception {
    String seconds = Evaluations.secondsSince(start);
    outputs.writeTraining(training);
    outputs.writeModel(scheme, header, learnerOf.apply(scheme), reading);
    if (evaluations.printInstead(scheme)) {
      return false;
    }
    if (evaluations.showsModel()) {
      text.append(options.isEmpty() ? "" : "\nOptions: " + options + " \n");
      appendModel(scheme, seconds);
    }
    return true;
  }

  private void score(
      Inputs inputs, Outputs outputs, Evaluations evaluations, String[] leftovers, boolean streams)
      throws Exception {
    String givenId = Utils.getOption(SchemeOption.ID.name(), leftovers);
    requireNoneLeft(leftovers);
    outputs.requireNoTrainingDetail();
    ModelFile saved = inputs.model();
    Classifier loaded = saved.classifier();
    if (loaded.getClass() != scheme.getClass()) {
      throw new IllegalArgumentException(
          "The model file holds a "
              + saved.classifier().getClass().getName()
              + ". Run that scheme to use it.");
    }
    Learner<?> learner = learnerOf.apply(loaded);
    Model model = learner.modelIfAny();
    if (model == null || !isSound(learner)) {
      throw new IllegalArgumentException(
          "The model file is damaged, or was saved before training. Train the model again.");
    }
    if (model.inputs().stream().anyMatch(input -> IdColumn.isNamed(input.name(), givenId))) {
      throw new IllegalArgumentException(
          "-id "
              + Display.quoted(givenId)
              + " is a predictor of the saved model. Train it again with -id, or name another"
              + " column.");
    }
    outputs.writeModel(loaded, saved.header(), learner, inputs.reading());
    boolean goesOn = !evaluations.printInstead(loaded);
    if (goesOn && evaluations.showsModel()) {
      appendModel(loaded, "0 seconds");
    }
    String idName = givenId.isEmpty() ? learner.idName() : givenId;
    Attribute target = new Attribute(model.className());
    Instances test = streams ? null : inputs.test(learner, target);
    outputs.writePredictions(learner, idName, test);
    if (goesOn) {
      evaluations.afterLoading(loaded, test);
    }
    if (streams && inputs.hasTest()) {
      try (ProgressBar progress = new ProgressBar()) {
        InstanceStream rows = inputs.longTest(learner, target, progress);
        outputs.writePredictions(learner, idName, rows, inputs.testHasClass());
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

  /** Whether its parts fit together, as its options, its text and a row of missing values show. */
  private static boolean isSound(Learner<?> learner) {
    try {
      learner.options().arguments();
      return learner.model().interval(Row.EMPTY, 0.5).length > 0 && !learner.text().isEmpty();
    } catch (RuntimeException contradictory) {
      return false;
    }
  }

  private void appendModel(Classifier model, String seconds) {
    text.append("\n=== Classifier model (full training set) ===\n\n").append(model);
    text.append("\n\nTime taken to build model: ").append(seconds).append('\n');
  }
}
