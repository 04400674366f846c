package heavylasso.scoring;

import heavylasso.export.Cell;
import heavylasso.form.Contributions;
import heavylasso.math.StudentQuantiles;
import heavylasso.model.FittedModel;
import heavylasso.scheme.TrainedModel;
import heavylasso.table.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a model says of each row: its prediction, its interval or its chances, any remark, and on
 * request the reasons.
 */
public final class Answers {
  private static final String PER_CENT = "0.0%";

  private final TrainedModel<?> trained;
  private final FittedModel model;
  private final double level;
  private final boolean explains;
  private final boolean transformed;
  private final List<String> explained;
  private final String format;

  /** For a class of labels, their places in the model, in the order of training's header. */
  private final List<Integer> labels;

  public Answers(TrainedModel<?> trained, double level, boolean explains) {
    StudentQuantiles.tailOf(level);
    this.trained = trained;
    this.level = level;
    this.explains = explains;
    model = trained.model();
    explained = model.importances().stream().map(some -> some.input().name()).toList();
    labels =
        IntStream.range(0, model.outcome().labels().size())
            .boxed()
            .sorted(Comparator.comparing(model.outcome().levels()::get))
            .toList();
    transformed = !model.explained("").isEmpty();
    format = Cell.formatFor(model.heldOutError().model().mean());
  }

  /** Without those of the reasons' parts. */
  public List<String> headings() {
    List<String> own = new ArrayList<>(List.of("predicted"));
    own.addAll(
        labels.isEmpty()
            ? List.of("lower", "upper")
            : labels.stream().map(model.outcome()::heading).toList());
    own.add("remark");
    if (explains) {
      own.addAll(
          transformed ? List.of(model.explained("predicted"), "baseline") : List.of("baseline"));
    }
    return own;
  }

  /** Some headings, and after them those of the parts. */
  public List<String> withParts(List<String> header) {
    Set<String> taken = Set.copyOf(header);
    return Stream.concat(
            header.stream(),
            explained.stream()
                .filter(name -> explains)
                .map(name -> taken.contains(name) ? name + " (contribution)" : name))
        .toList();
  }

  public List<Cell> cells(Row row, String remark) {
    List<Cell> cells = new ArrayList<>();
    double predicted = model.predict(row);
    if (labels.isEmpty()) {
      double[] bounds = trained.interval(row, level);
      DoubleStream.of(predicted, bounds[0], bounds[1])
          .forEach(value -> cells.add(Cell.of(value, format)));
    } else {
      cells.add(Cell.of(model.outcome().label(predicted)));
      labels.forEach(label -> cells.add(Cell.of(label == 1 ? predicted : 1 - predicted, PER_CENT)));
    }
    cells.add(Cell.of(remark));
    if (explains) {
      Contributions why = model.reasons(row);
      DoubleStream.concat(
              transformed
                  ? DoubleStream.of(why.sum(), why.baseline())
                  : DoubleStream.of(why.baseline()),
              explained.stream().mapToDouble(name -> why.parts().getOrDefault(name, 0.0)))
          .forEach(value -> cells.add(Cell.of(value, transformed ? "0.000" : format)));
    }
    return cells;
  }
}
