package heavylasso.cli;

import heavylasso.model.Input;
import heavylasso.model.Model;
import heavylasso.text.Display;
import heavylasso.weka.encode.InstanceRow;
import java.util.List;
import java.util.function.Consumer;
import weka.core.Instance;

/** Counts the labels in rows to score that a model's training has not seen. */
final class UnseenLabels implements Consumer<Instance> {
  private final Model model;
  private final List<Input> inputs;
  private final long[] counts;

  UnseenLabels(Model model) {
    this.model = model;
    inputs = model.inputs().stream().filter(input -> !input.labels().isEmpty()).toList();
    counts = new long[inputs.size()];
  }

  @Override
  public void accept(Instance row) {
    for (int k = 0; k < counts.length; k++) {
      String label = new InstanceRow(row).label(inputs.get(k));
      counts[k] += label == null || inputs.get(k).labels().contains(label) ? 0 : 1;
    }
  }

  void report(String file) {
    for (int k = 0; k < counts.length; k++) {
      if (counts[k] > 0) {
        System.err.println(
            file
                + ": "
                + Display.count(counts[k], "unseen label")
                + " in "
                + Display.quoted(inputs.get(k).name())
                + " treated "
                + model.treatmentOfUnseen(inputs.get(k))
                + ".");
      }
    }
  }
}
