package heavylasso.spline;

import heavylasso.math.Workers;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tabulates partial dependence on grids of training values, for the text and the charts. */
public final class EffectTables {

  /** Quantile intervals in a curve's grid. Knots alone would miss the transform's curvature. */
  private static final int CURVE_STEPS = 12;

  private static final int HISTOGRAM_BINS = 30;

  /** Quantile intervals in the grid of a date's trend, if pooled effects give it detail. */
  private static final int TREND_STEPS = 60;

  /** The quantiles on one side of an interaction. */
  private static final int PAIR_STEPS = 10;

  private static final GridPoint MISSING = new GridPoint("", Double.NaN, -1);

  private final Curves curves;
  private final Encoding encoding;
  private final List<Row> rows;
  private final double[] shares;

  /** The rows are those that the fit has trusted. */
  public EffectTables(Curves curves, Encoding encoding, List<Row> rows, double[] shares) {
    this.curves = curves;
    this.encoding = encoding;
    this.rows = rows;
    this.shares = shares;
  }

  /** The part of one attribute, and those of the cycles of all dates. */
  public Effect effect(PartialDependence.Part part, List<PartialDependence.Part> cycles) {
    Workers.checkInterrupt();
    Attribute input = part.variables().get(0).input();
    Marginal marginal = new Marginal(part.variables().get(0), rows, shares);
    ToDoubleFunction<GridPoint> at = point -> predict(part, point);
    List<GridPoint> grid =
        marginal.isOfLabels()
            ? marginal.labels().stream().sorted(Comparator.comparingDouble(at).reversed()).toList()
            : curve(part, marginal);
    boolean gapCounts =
        part.average().columns().anyMatch(column -> encoding.of(column).role() == Feature.Role.GAP);
    return new Effect(
        input,
        part.size(),
        grid,
        grid.stream()
            .map(point -> hasDetail(part) ? smoothed(part, point, grid) : at.applyAsDouble(point))
            .toList(),
        gapCounts ? at.applyAsDouble(MISSING) : Double.NaN,
        marginal.isOfLabels()
            ? List.of()
            : marginal.histogram(
                grid.get(0).number(), grid.get(grid.size() - 1).number(), HISTOGRAM_BINS),
        cycles.stream()
            .filter(cycle -> cycle.variables().get(0).input().equals(input))
            .map(this::cycleEffect)
            .toList());
  }

  private static boolean hasDetail(PartialDependence.Part part) {
    return part.variables().get(0).input().isDate() && !part.average().tables().isEmpty();
  }

  /** A moving average over two steps, or the trend would show the chance of single days. */
  private double smoothed(PartialDependence.Part part, GridPoint point, List<GridPoint> grid) {
    double low = grid.get(0).number();
    double high = grid.get(grid.size() - 1).number();
    double from = Math.max(low, point.number() - (high - low) / TREND_STEPS);
    double to = Math.min(high, point.number() + (high - low) / TREND_STEPS);
    return IntStream.rangeClosed(0, TREND_STEPS)
        .mapToDouble(k -> predict(part, new GridPoint("", from + (to - from) * k / TREND_STEPS, 0)))
        .average()
        .orElseThrow();
  }

  private CycleEffect cycleEffect(PartialDependence.Part part) {
    Cycle cycle = Objects.requireNonNull(part.variables().get(0).cycle());
    // Half hours, and thirds of a month.
    int points = cycle.size() * (cycle == Cycle.TIME_OF_DAY ? 2 : cycle == Cycle.SEASON ? 3 : 1);
    List<GridPoint> grid =
        new Marginal(part.variables().get(0), rows, shares).positions(cycle, points);
    return new CycleEffect(cycle, grid, grid.stream().map(point -> predict(part, point)).toList());
  }

  private List<GridPoint> curve(PartialDependence.Part part, Marginal marginal) {
    DoubleStream knots =
        part.average()
            .hinges()
            .filter(hinge -> encoding.of(hinge.column()).isAmount())
            .flatMapToDouble(
                hinge ->
                    DoubleStream.of(hinge.knot(), hinge.end())
                        .map(encoding.of(hinge.column())::numberAt));
    int count = hasDetail(part) ? TREND_STEPS : CURVE_STEPS;
    DoubleStream steps = IntStream.rangeClosed(0, count).mapToDouble(k -> (double) k / count);
    return marginal.at(DoubleStream.concat(knots, marginal.quantiles(steps)));
  }

  public Interaction interaction(PartialDependence.Part part) {
    Workers.checkInterrupt();
    Marginal across = new Marginal(part.variables().get(0), rows, shares);
    Marginal down = new Marginal(part.variables().get(1), rows, shares);
    Interaction.Side first = side(part, part.variables().get(0), across);
    Interaction.Side second = side(part, part.variables().get(1), down);
    int[] firsts = across.gridIndices(first.grid());
    int[] seconds = down.gridIndices(second.grid());
    BitSet seen = new BitSet();
    IntStream.range(0, firsts.length)
        .filter(i -> firsts[i] >= 0 && seconds[i] >= 0)
        .forEach(i -> seen.set(firsts[i] * second.grid().size() + seconds[i]));
    List<Interaction.Cell> cells = new ArrayList<>();
    for (GridPoint one : first.grid()) {
      for (GridPoint other : second.grid()) {
        double prediction = predict(part, one, other);
        cells.add(new Interaction.Cell(prediction, seen.get(cells.size())));
      }
    }
    return new Interaction(first, second, part.size(), cells);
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

  /** With each of the part's variables at its grid point. */
  private double predict(PartialDependence.Part part, GridPoint... points) {
    return curves.predictionOf(
        part.average()
            .at(
                column -> {
                  Feature feature = encoding.of(column);
                  GridPoint point =
                      points[part.variables().indexOf(PartialDependence.Variable.of(feature))];
                  return feature.cycle() != null
                      ? feature.at(point.number())
                      : feature.attribute().kind() == Attribute.Kind.LABEL
                          ? feature.ofLabel(point.equals(MISSING) ? null : point.label())
                          : feature.of(point.number());
                }));
  }
}
