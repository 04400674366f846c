package heavylasso.cli;

import heavylasso.model.Model;
import heavylasso.model.Row;
import heavylasso.weka.scheme.Learner;
import heavylasso.weka.scheme.Training;
import heavylasso.weka.stream.InstanceStream;
import heavylasso.weka.stream.ProgressBar;
import heavylasso.weka.stream.SpilledTable;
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
    if (Utils.getFlag('h', given) || Utils.getFlag("help", given)) {
      System.out.println(
          Help.of(scheme, Utils.getFlag("synopsis", given) || Utils.getFlag("info", given)));
      return;
    }
    String xml = Utils.getOption("xml", given);
    String[] arguments = xml.isEmpty() ? given : new XMLOptions(xml).toArray();
    boolean streams = Utils.getFlag("stream", arguments);
    Inputs inputs = new Inputs(arguments);
    Outputs outputs = new Outputs(arguments, inputs.dataFiles());
    Evaluations evaluations = new Evaluations(arguments, text, inputs.dataFiles());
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
      throw new IllegalArgumentException(Commands.message(e) + " (-h lists the options.)", e);
    }
    return optionsText;
  }

  private void train(Inputs inputs, Outputs outputs, Evaluations evaluations, String options)
      throws Exception {
    Instances data = inputs.training();
    long start = System.nanoTime();
    Training<?> training = learnerOf.apply(scheme).train(data);
    if (present(training, data, outputs, evaluations, options, start)) {
      evaluations.afterTraining(
          scheme, data, inputs.test(learnerOf.apply(scheme), data.classAttribute()));
    }
  }

  private void stream(Inputs inputs, Outputs outputs, Evaluations evaluations, String options)
      throws Exception {
    Learner<?> learner = learnerOf.apply(scheme);
    learner.requirePasses();
    try (ProgressBar progress = new ProgressBar();
        SpilledTable table = new SpilledTable(inputs.longTraining(progress))) {
      table.read(learner::requireHeap);
      Instances header = inputs.withClass(table.header());
      long start = System.nanoTime();
      Training<?> training = learner.trainByPasses(table);
      if (present(training, header, outputs, evaluations, options, start)) {
        InstanceStream test =
            inputs.hasTest() ? inputs.longTest(learner, header.classAttribute(), progress) : null;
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
      Outputs outputs,
      Evaluations evaluations,
      String options,
      long start)
      throws Exception {
    String seconds = Evaluations.secondsSince(start);
    outputs.writeTraining(training);
    outputs.writeModel(scheme, header, learnerOf.apply(scheme));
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
    if (!Utils.joinOptions(leftovers).isEmpty()) {
      throw new IllegalArgumentException(
          "A model loaded with -l is trained already, so it cannot take "
              + Utils.joinOptions(leftovers)
              + ".");
    }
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
    if (model == null || !predicts(model)) {
      throw new IllegalArgumentException(
          "The model file is damaged, or was saved before training. Train the model again.");
    }
    outputs.writeModel(loaded, saved.header(), learner);
    if (evaluations.printInstead(loaded)) {
      return;
    }

    if (evaluations.showsModel()) {
      appendModel(loaded, "0 seconds");
    }
    Attribute target = new Attribute(model.className());
    evaluations.afterLoading(loaded, streams ? null : inputs.test(learner, target));
    if (streams && inputs.hasTest()) {
      try (ProgressBar progress = new ProgressBar()) {
        evaluations.test(
            loaded, Double.NaN, inputs.longTest(learner, target, progress), "test data");
      }
    }
  }

  /** Whether its parts fit together, as a row of missing values shows. */
  private static boolean predicts(Model model) {
    try {
      return model.interval(Row.EMPTY, 0.5).length > 0;
    } catch (RuntimeException contradictory) {
      return false;
    }
  }

  private void appendModel(Classifier model, String seconds) {
    text.append("\n=== Classifier model (full training set) ===\n\n").append(model);
    text.append("\n\nTime taken to build model: ").append(seconds).append('\n');
  }
}
