package heavylasso.spline;

import heavylasso.math.Workers;
import heavylasso.table.Cycle;
import heavylasso.table.Encoding;
import heavylasso.table.Row;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tabulates the partial dependence on two variables, on grids of training values. */
final class InteractionTables {
  /** The quantiles on one side of an interaction. */
  private static final int PAIR_STEPS = 10;

  private final FittedSplines fit;
  private final Encoding encoding;
  private final List<Row> rows;
  private final double[] shares;

  InteractionTables(FittedSplines fit, Encoding encoding, List<Row> rows, double[] shares) {
    this.fit = fit;
    this.encoding = encoding;
    this.rows = rows;
    this.shares = shares;
  }

  Interaction of(PartialDependence.Part part, double strength) {
    Workers.checkInterrupt();
    Marginal across = new Marginal(part.variables().get(0), rows, shares);
    Marginal down = new Marginal(part.variables().get(1), rows, shares);
    Interaction.Side first = side(part, part.variables().get(0), across);
    Interaction.Side second = side(part, part.variables().get(1), down);
    int[] firsts = across.gridIndices(first.grid());
    int[] seconds = down.gridIndices(second.grid());
    int[] counts = new int[first.grid().size() * second.grid().size()];
    IntStream.range(0, firsts.length)
        .filter(i -> firsts[i] >= 0 && seconds[i] >= 0)
        .forEach(i -> counts[firsts[i] * second.grid().size() + seconds[i]]++);
    double[] values =
        first.grid().stream()
            .flatMapToDouble(
                one -> second.grid().stream().mapToDouble(other -> part.at(encoding, one, other)))
            .toArray();
    double shift = fit.shift(values, Arrays.stream(counts).asDoubleStream().toArray());
    return new Interaction(
        first,
        second,
        strength,
        IntStream.range(0, values.length)
            .mapToObj(
                k ->
                    new Interaction.Cell(
                        fit.curves().link().predict(values[k] + shift, 0), counts[k]))
            .toList());
  }

  private Interaction.Side side(
      PartialDependence.Part part, PartialDependence.Variable variable, Marginal marginal) {
    Cycle cycle = variable.cycle();
    if (cycle == null) {
      return new Interaction.Side(variable, pairGrid(part, marginal));
    }
    // Every third day of the month, and otherwise every weekday, month or second hour.
    return new Interaction.Side(
        variable,
        cycle == Cycle.DAY_OF_MONTH
            ? marginal.positions(cycle, cycle.size()).stream()
                .filter(point -> point.number() % 3 == 0)
                .toList()
            : marginal.positions(cycle, Math.min(cycle.size(), Interaction.MAX_GRID)));
  }

  /**
   * One axis of an interaction: evenly spaced quantiles, or labels, preferring those in products.
   */
  private List<GridPoint> pairGrid(PartialDependence.Part part, Marginal marginal) {
    if (marginal.isOfLabels()) {
      Set<String> paired =
          part.average().terms().keySet().stream()
              .filter(product -> product.hinges().size() > 1)
              .flatMap(product -> product.hinges().stream())
              .map(hinge -> encoding.of(hinge.column()).label())
              .collect(Collectors.toSet());
      return marginal.labels().stream()
          .sorted(Comparator.comparing(point -> !paired.contains(point.label())))
          .limit(PAIR_STEPS)
          .sorted(Comparator.comparing(GridPoint::label))
          .toList();
    }
    List<GridPoint> inner =
        marginal.at(
            marginal.quantiles(
                IntStream.range(0, PAIR_STEPS).mapToDouble(k -> (k + 0.5) / PAIR_STEPS)));
    return inner.size() > 1 ? inner : marginal.at(marginal.quantiles(DoubleStream.of(0, 0.5, 1)));
  }
}
