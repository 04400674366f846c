package heavylasso.cli;

import heavylasso.form.Contributions;
import heavylasso.math.Workers;
import heavylasso.model.FittedModel;
import heavylasso.scheme.Forecast;
import heavylasso.table.IdColumn;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.text.TextTable;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.ModelHolder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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

  /** For a class of labels, their places in the model, in the order of training's header. */
  private final List<Integer> labels;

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
    labels =
        IntStream.range(0, model.outcome().labels().size())
            .boxed()
            .sorted(Comparator.comparing(model.outcome().levels()::get))
            .toList();
    transformed = !model.explained("").isEmpty();
  }

  long count() {
    return count;
  }

  /** The header and the lines of a forecast, whose rows are called by their time and series. */
  public static void write(
      ModelHolder<?> holder,
      Forecast forecast,
      double level,
      boolean explains,
      Consumer<List<String>> lines) {
    PredictionTable table =
        new PredictionTable(
            holder, forecast.rows.schema(), new IdColumn(null), false, level, explains);
    lines.accept(table.header(forecast.schedule.names()));
    for (int i = 0; i < forecast.rows.size(); i++) {
      Workers.checkInterrupt();
      lines.accept(
          table.completed(new ArrayList<>(forecast.cells(i)), forecast.row(i), forecast.remark(i)));
    }
  }

  public List<String> header() {
    return header(List.of(ids.heading()));
  }

  private List<String> header(List<String> names) {
    List<String> own = new ArrayList<>(hasActual ? List.of("actual") : List.of());
    own.add("predicted");
    own.addAll(
        labels.isEmpty()
            ? List.of("lower", "upper")
            : labels.stream().map(model.outcome()::heading).toList());
    own.add("remark");
    if (explains) {
      own.addAll(
          transformed ? List.of(model.explained("predicted"), "baseline") : List.of("baseline"));
    }
    List<String> header = new ArrayList<>(own);
    header.addAll(
        0, names.stream().map(name -> own.contains(name) ? name + " (id)" : name).toList());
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
      cells.addAll(
          labels.isEmpty() || instance.classIsMissing()
              ? TextTable.cells(instance.classValue())
              : List.of(instance.stringValue(instance.classIndex())));
    }
    return completed(cells, row, holder.trained().remark(row));
  }

  private List<String> completed(List<String> cells, Row row, String remark) {
    double predicted = model.predict(row);
    if (labels.isEmpty()) {
      double[] bounds = holder.trained().interval(row, level);
      cells.addAll(TextTable.cells(predicted, bounds[0], bounds[1]));
    } else {
      cells.add(model.outcome().label(predicted));
      labels.forEach(
          label -> cells.addAll(TextTable.cells(label == 1 ? predicted : 1 - predicted)));
    }
    cells.add(remark);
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
