package heavylasso.cli;

import heavylasso.export.Cell;
import heavylasso.scoring.Answers;
import heavylasso.table.IdColumn;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.text.TextTable;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.ModelHolder;
import java.util.ArrayList;
import java.util.List;
import weka.core.Instance;

/** The lines of {@code -predictions-csv}. */
final class PredictionTable {
  private final ModelHolder<?> holder;
  private final Answers answers;
  private final Schema schema;
  private final IdColumn ids;
  private final boolean hasActual;
  private long count;

  PredictionTable(
      ModelHolder<?> holder, Schema schema, IdColumn ids, boolean hasActual, Answers answers) {
    this.holder = holder;
    this.schema = schema;
    this.ids = ids;
    this.hasActual = hasActual;
    this.answers = answers;
  }

  long count() {
    return count;
  }

  List<String> header() {
    List<String> header = new ArrayList<>(hasActual ? List.of("actual") : List.of());
    header.addAll(answers.headings());
    header.add(0, header.contains(ids.heading()) ? ids.heading() + " (id)" : ids.heading());
    return answers.withParts(header);
  }

  /** The line of the next row. */
  List<String> line(Instance instance) {
    Row row = holder.row(instance);
    List<String> cells =
        new ArrayList<>(
            List.of(ids.cell(new InstancesTable.InstanceRow(instance, schema), ++count)));
    if (hasActual) {
      cells.addAll(
          !holder.model().outcome().hasLabels() || instance.classIsMissing()
              ? TextTable.cells(instance.classValue())
              : List.of(instance.stringValue(instance.classIndex())));
    }
    answers.cells(row, holder.trained().remark(row)).stream().map(Cell::text).forEach(cells::add);
    return cells;
  }
}
