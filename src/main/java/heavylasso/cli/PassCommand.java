package heavylasso.cli;

import heavylasso.table.PassTable;
import heavylasso.weka.Headers;
import heavylasso.weka.ModelHolder;
import java.util.List;
import weka.classifiers.AbstractClassifier;

/** Fits a scheme to a table that another engine reads, writes its files, and prints the model. */
public final class PassCommand {
  private final AbstractClassifier scheme;
  private final ModelHolder<?> holder;
  private final Outputs outputs;

  /** Checks the options before anything is read. */
  public PassCommand(AbstractClassifier scheme, String[] options, String input) throws Exception {
    this.scheme = scheme;
    holder = ModelHolder.of(scheme);
    outputs = new Outputs(options, List.of(input), false);
    outputs.requireStreamable();
    scheme.setOptions(options);
    holder.requirePasses();
  }

  public void run(PassTable table) throws Exception {
    outputs.writeTraining(holder.trainByPasses(table));
    outputs.writeModel(scheme, Headers.headerOf(table.schema(), "table"), holder, List.of());
    System.out.println(scheme);
  }
}
