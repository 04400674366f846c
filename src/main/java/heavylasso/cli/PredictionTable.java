package heavylasso.cli;

import heavylasso.form.Contributions;
import heavylasso.model.FittedModel;
import heavylasso.table.IdColumn;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.text.TextTable;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.ModelHolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import weka.core.Instance;

/** The lines of {@code -predictions-csv}. */
public final class PredictionTable {
  private final ModelHolder<?> holder;
  private final FittedModel model;
  private final Schema schema;
  private final IdColumn ids;
  private final boolean hasActual;
  private final double level;
  private final boolean explains;
  private final boolean transformed;
  private final List<String> explained;
  private long count;

  public PredictionTable(
      ModelHolder<?> holder,
      Schema schema,
      IdColumn ids,
      boolean hasActual,
      double level,
      boolean explains) {
    this.holder = holder;
    this.ids = ids;
    this.hasActual = hasActual;
    this.level = level;
    this.explains = explains;
    model = holder.model();
    explained = model.importances().stream().map(some -> some.input().name()).toList();
    this.schema = schema;
    transformed = !model.explained("").isEmpty();
  }

  long count() {
    return count;
  }

  public List<String> header() {
    List<String> own = new ArrayList<>(hasActual ? List.of("actual") : List.of());
    own.addAll(List.of("predicted", "lower", "upper", "remark"));
    if (explains) {
      own.addAll(
          transformed ? List.of(model.explained("predicted"), "baseline") : List.of("baseline"));
    }
    List<String> header = new ArrayList<>(own);
    header.add(0, own.contains(ids.heading()) ? ids.heading() + " (id)" : ids.heading());
    Set<String> taken = Set.copyOf(header);
    if (explains) {
      explained.forEach(name -> header.add(taken.contains(name) ? name + " (contribution)" : name));
    }
    return header;
  }

  /** The line of the next row. */
  public List<String> line(Instance instance) {
    Row row = holder.row(instance);
    List<String> cells =
        new ArrayList<>(
            List.of(ids.cell(new InstancesTable.InstanceRow(instance, schema), ++count)));
    if (hasActual) {
      cells.addAll(TextTable.cells(instance.classValue()));
    }
    double[] bounds = holder.trained().interval(row, level);
    cells.addAll(TextTable.cells(model.predict(row), bounds[0], bounds[1]));
    cells.add(holder.trained().remark(row));
    if (explains) {
      Contributions why = model.reasons(row);
      cells.addAll(
          transformed
              ? TextTable.cells(why.sum(), why.baseline())
              : TextTable.cells(why.baseline()));
      cells.addAll(
          TextTable.cells(
              explained.stream()
                  .mapToDouble(name -> why.parts().getOrDefault(name, 0.0))
                  .toArray()));
    }
    return cells;
  }
}
