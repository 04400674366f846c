package heavylasso.cli;

import heavylasso.table.PassTable;
import heavylasso.weka.Headers;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import weka.classifiers.AbstractClassifier;

/** Fits a scheme to a table that another engine reads, writes its files, and prints the model. */
public final class PassCommand {
  private final AbstractClassifier scheme;
  private final ModelHolder<?> holder;
  private final Outputs outputs;

  /** Checks the options before anything is read. */
  public PassCommand(AbstractClassifier scheme, String[] options) throws Exception {
    this.scheme = scheme;
    holder = ModelHolder.of(scheme);
    outputs = new Outputs(options, List.of(), false);
    outputs.requireStreamable();
    scheme.setOptions(options);
    holder.requirePasses();
  }

  /** Refuses an output that is one of the files which the engine has found. */
  public void willRead(List<String> inputs) throws IOException {
    for (OutputFile file : outputs.files()) {
      file.requireNoneOf(inputs);
    }
  }

  public void run(PassTable table) throws Exception {
    outputs.writeTraining(holder.trainByPasses(table));
    outputs.writeModel(scheme, Headers.headerOf(table.schema(), "table"), holder);
    outputs.writeReport(holder, List.of(), Map.of());
    System.out.println(scheme + outputs.writeForecast(holder));
  }
}
