package heavylasso.cli;

import heavylasso.model.Model;
import heavylasso.weka.scheme.Learner;
import heavylasso.weka.scheme.Training;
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
    Inputs inputs = new Inputs(arguments);
    Outputs outputs = new Outputs(arguments, inputs.dataFiles());
    Evaluations evaluations = new Evaluations(arguments, text);
    if (inputs.hasTrainedModel()) {
      score(inputs, outputs, evaluations, arguments);
    } else {
      train(inputs, outputs, evaluations, inputs.withStoredOptions(arguments));
    }
    System.out.println(text);
  }

  private void train(Inputs inputs, Outputs outputs, Evaluations evaluations, String[] options)
      throws Exception {
    String optionsText = Utils.joinOptions(options);
    try {
      scheme.setOptions(options);
    } catch (Exception e) {
      throw new IllegalArgumentException(Commands.message(e) + " (-h lists the options.)", e);
    }
    Instances data = inputs.training();

    long start = System.nanoTime();
    Learner<?> learner = learnerOf.apply(scheme);
    Training<?> training = learner.train(data);
    String seconds = Evaluations.secondsSince(start);
    outputs.writeTraining(training);
    outputs.writeModel(scheme, data, learner);
    if (evaluations.printInstead(scheme)) {
      return;
    }
    Instances test = inputs.test(training.model(), data.classAttribute());
    if (evaluations.showsModel()) {
      text.append(optionsText.isEmpty() ? "" : "\nOptions: " + optionsText + " \n");
      appendModel(scheme, seconds);
    }
    evaluations.afterTraining(scheme, data, test);
  }

  private void score(Inputs inputs, Outputs outputs, Evaluations evaluations, String[] leftovers)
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
    Model model = learner.model();
    outputs.writeModel(loaded, saved.header(), learner);
    if (evaluations.printInstead(loaded)) {
      return;
    }
    Instances test = inputs.test(model, new Attribute(model.className()));
    if (evaluations.showsModel()) {
      appendModel(loaded, "0 seconds");
    }
    evaluations.afterLoading(loaded, test);
  }

  private void appendModel(Classifier model, String seconds) {
    text.append("\n=== Classifier model (full training set) ===\n\n").append(model);
    text.append("\n\nTime taken to build model: ").append(seconds).append('\n');
  }
}
