package heavylasso.cli;

import heavylasso.model.Explanation;
import heavylasso.model.Input;
import heavylasso.model.Model;
import heavylasso.model.Row;
import heavylasso.report.Table;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import heavylasso.weka.encode.IdColumn;
import heavylasso.weka.scheme.Learner;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import weka.core.Instance;

/** The lines of {@code -predictions-csv}. */
final class PredictionTable {
  private final Learner<?> learner;
  private final Model model;
  private final List<Input> inputs;
  private final IdColumn ids;
  private final boolean hasActual;
  private final double level;
  private final boolean explains;
  private final boolean transformed;
  private final List<String> explained;
  private long count;

  PredictionTable(
      Learner<?> learner, IdColumn ids, boolean hasActual, double level, boolean explains) {
    this.learner = learner;
    this.ids = ids;
    this.hasActual = hasActual;
    this.level = level;
    this.explains = explains;
    model = learner.model();
    explained = model.influences().stream().map(some -> some.input().name()).toList();
    inputs = model.inputs();
    transformed = !model.explained("").isEmpty();
  }

  long count() {
    return count;
  }

  List<String> header() {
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
  List<String> line(Instance instance) {
    Row row = learner.row(instance);
    List<String> cells = new ArrayList<>(List.of(ids.cell(instance, ++count)));
    if (hasActual) {
      cells.addAll(Table.cells(instance.classValue()));
    }
    double[] bounds = model.interval(row, level);
    cells.addAll(Table.cells(model.predict(row), bounds[0], bounds[1]));
    cells.add(
        inputs.stream()
            .map(input -> remark(input, row))
            .filter(words -> !words.isEmpty())
            .collect(Collectors.joining("; ")));
    if (explains) {
      Explanation why = model.explain(row);
      cells.addAll(
          transformed ? Table.cells(why.sum(), why.baseline()) : Table.cells(why.baseline()));
      cells.addAll(
          Table.cells(
              explained.stream()
                  .mapToDouble(name -> why.parts().getOrDefault(name, 0.0))
                  .toArray()));
    }
    return cells;
  }

  private String remark(Input input, Row row) {
    if (input.kind() == Input.Kind.LABEL) {
      String label = row.label(input);
      return label == null || input.labels().contains(label)
          ? ""
          : "unseen label " + Display.quoted(label) + " in " + Display.name(input.name());
    }
    Extent extent = learner.background().of(input.name()).extent();
    if (!extent.isFarFrom(row.number(input))) {
      return "";
    }
    return "far outside the training data in "
        + Display.name(input.name())
        + " ("
        + (input.kind() == Input.Kind.DATE
            ? extent.days(learner.background().zoneOrLocal())
            : Display.number(extent.low()) + " to " + Display.number(extent.high()))
        + ")";
  }
}
