package heavylasso.weka.encode;

import heavylasso.model.Input;
import heavylasso.model.Row;
import org.jspecify.annotations.Nullable;
import weka.core.Instance;

/** A row in which each attribute is known to be in its place, which saves finding it by name. */
public record TrainingRow(Instance row) implements Row {
  @Override
  public @Nullable String label(Input input) {
    return new InstanceRow(row).label(input);
  }

  @Override
  public double number(Input input) {
    double value = row.value(input.index());
    return input.isText() || Double.isInfinite(value) ? new InstanceRow(row).number(input) : value;
  }
}
