package heavylasso.cli;

import heavylasso.model.FittedModel;
import heavylasso.table.Attribute;
import heavylasso.table.Row;
import heavylasso.table.RowRoles;
import heavylasso.text.Display;
import heavylasso.weka.ModelHolder;
import java.util.List;
import java.util.function.Consumer;
import weka.core.Instance;

/**
 * Counts the labels in rows to score that a model's training has not seen, and checks their
 * exposure.
 */
final class UnseenLabels implements Consumer<Instance> {
  private final ModelHolder<?> holder;
  private final FittedModel model;
  private final List<Attribute> inputs;
  private final long[] counts;
  private long rows;

  UnseenLabels(ModelHolder<?> holder) {
    this.holder = holder;
    model = holder.model();
    inputs = model.inputs().stream().filter(input -> !input.labels().isEmpty()).toList();
    counts = new long[inputs.size()];
  }

  @Override
  public void accept(Instance instance) {
    rows++;
    model
        .exposure()
        .ifPresent(
            input -> RowRoles.usableExposure(input, holder.cells(instance).number(input), rows));
    Row row = holder.row(instance);
    for (int k = 0; k < counts.length; k++) {
      String label = row.label(inputs.get(k));
      counts[k] += label == null || inputs.get(k).hasLabel(label) ? 0 : 1;
    }
  }

  void report(String file, Consumer<String> tell) {
    for (int k = 0; k < counts.length; k++) {
      if (counts[k] > 0) {
        tell.accept(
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
