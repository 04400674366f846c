package heavylasso.cli;

import heavylasso.weka.encode.PassTable;
import heavylasso.weka.scheme.Learner;
import java.util.List;
import weka.classifiers.AbstractClassifier;

/** Fits a scheme to a table that another engine reads, writes its files, and prints the model. */
public final class PassCommand {
  private final AbstractClassifier scheme;
  private final Learner<?> learner;
  private final Outputs outputs;

  /** Checks the options before anything is read. */
  public PassCommand(AbstractClassifier scheme, Learner<?> learner, String[] options, String input)
      throws Exception {
    this.scheme = scheme;
    this.learner = learner;
    outputs = new Outputs(options, List.of(input), false);
    outputs.requireStreamable();
    scheme.setOptions(options);
    learner.requirePasses();
  }

  public void run(PassTable table) throws Exception {
    outputs.writeTraining(learner.trainByPasses(table));
    outputs.writeModel(scheme, table.header(), learner, List.of());
    System.out.println(scheme);
  }
}
