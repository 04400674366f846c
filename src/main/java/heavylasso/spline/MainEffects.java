package heavylasso.spline;

import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Encoding;
import heavylasso.table.Row;
import heavylasso.tuning.EffectTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tabulates each variable's effect on a grid of training values. A number has its accumulated local
 * effect (Apley and Zhu, 2020): the sum, over the steps of the grid, of the mean change across a
 * step in the rows that lie near it. So the model is not asked about combinations that no row has.
 * Labels and dates have their partial dependence.
 */
final class MainEffects {
  private final FittedSplines fit;
  private final Encoding encoding;
  private final List<Row> rows;
  private final double[] shares;

  MainEffects(FittedSplines fit, Encoding encoding, List<Row> rows, double[] shares) {
    this.fit = fit;
    this.encoding = encoding;
    this.rows = rows;
    this.shares = shares;
  }

  MainEffect of(PartialDependence.Part part, Marginal marginal) {
    Workers.checkInterrupt();
    PartialDependence.Variable variable = part.variables().get(0);
    Cycle cycle = variable.cycle();
    boolean isNumber = cycle == null && !marginal.isOfLabels();
    List<GridPoint> grid =
        isNumber
            ? curve(part, marginal)
            // Half hours, and thirds of a month.
            : cycle != null
                ? marginal.positions(
                    cycle,
                    cycle.size() * (cycle == Cycle.TIME_OF_DAY ? 2 : cycle == Cycle.SEASON ? 3 : 1))
                : marginal.labels().stream()
                    .sorted(Comparator.comparingDouble(point -> -part.at(encoding, point)))
                    .toList();
    float[] coordinates =
        marginal.coordinates(grid, isNumber || (cycle != null && cycle.isContinuous()));
    List<Double> dependence =
        grid.stream()
            .map(point -> hasDetail(part) ? smoothed(part, point, grid) : part.at(encoding, point))
            .toList();
    List<Double> levels =
        isNumber && !variable.input().isDate()
            ? accumulated(variable.input(), grid, marginal.order(), coordinates)
            : dependence;
    double level = GridPoint.average(grid, dependence);
    double centre = GridPoint.average(grid, levels);
    double gap = cycle == null ? part.at(encoding, GridPoint.MISSING) - level : 0;
    double[] values =
        DoubleStream.concat(
                levels.stream().mapToDouble(value -> value - centre), DoubleStream.of(gap))
            .toArray();
    return new MainEffect(variable, grid, level, Kernels.over(values, fit.unit()), coordinates);
  }

  private List<Double> accumulated(
      Attribute input, List<GridPoint> grid, int[] order, float[] coordinates) {
    IntPredicate varies =
        column -> encoding.of(column).isAmount() && encoding.of(column).attribute().equals(input);
    Surface own = fit.curves().surface().reading(varies);
    int most = own.columns().allMatch(varies) ? 1 : EffectTuning.MAX_LOCAL_ROWS;
    List<Double> levels = new ArrayList<>(List.of(0.0));
    for (int step = 1, first = 0, end = 0; step < grid.size(); step++) {
      while (first < order.length && coordinates[order[first]] < step - 1) {
        first++;
      }
      while (end < order.length && coordinates[order[end]] <= step) {
        end++;
      }
      int widening = Math.max(0, EffectTuning.MIN_LOCAL_ROWS - (end - first) + 1) / 2;
      int from = Math.max(0, first - widening);
      int count = Math.min(order.length, end + widening) - from;
      double change = 0;
      double mass = 0;
      for (int k = 0; k < Math.min(most, count); k++) {
        int i = order[from + (count <= most ? k : Order.scattered(k, count))];
        IntToDoubleFunction row = encoding.read(rows.get(i));
        ToDoubleFunction<GridPoint> at =
            point ->
                own.at(
                    column ->
                        varies.test(column)
                            ? encoding.of(column).of(point.number())
                            : row.applyAsDouble(column));
        change +=
            shares[i] * (at.applyAsDouble(grid.get(step)) - at.applyAsDouble(grid.get(step - 1)));
        mass += shares[i];
      }
      levels.add(levels.get(step - 1) + change / mass);
    }
    return levels;
  }

  private static boolean hasDetail(PartialDependence.Part part) {
    PartialDependence.Variable variable = part.variables().get(0);
    return variable.input().isDate()
        && variable.cycle() == null
        && !part.average().tables().isEmpty();
  }

  /** A moving average over two steps, or the trend would show the chance of single days. */
  private double smoothed(PartialDependence.Part part, GridPoint point, List<GridPoint> grid) {
    int steps = EffectTuning.TREND_STEPS;
    double low = grid.get(0).number();
    double high = grid.get(grid.size() - 1).number();
    double from = Math.max(low, point.number() - (high - low) / steps);
    double to = Math.min(high, point.number() + (high - low) / steps);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(k -> part.at(encoding, new GridPoint("", from + (to - from) * k / steps, 0)))
        .average()
        .orElseThrow();
  }

  /**
   * The knots, and quantiles where no knot is near: two points close together would act as a step.
   */
  private List<GridPoint> curve(PartialDependence.Part part, Marginal marginal) {
    if (marginal.order().length == 0) {
      return List.of(new GridPoint("", 0, 1));
    }
    int steps = hasDetail(part) ? EffectTuning.TREND_STEPS : EffectTuning.CURVE_STEPS;
    double[] halfSteps =
        marginal
            .quantiles(IntStream.rangeClosed(0, 2 * steps).mapToDouble(k -> k / (2.0 * steps)))
            .toArray();
    Interval range = new Interval(halfSteps[0], halfSteps[2 * steps]);
    double[] knots =
        part.average()
            .hinges()
            .filter(hinge -> encoding.of(hinge.column()).isAmount())
            .flatMapToDouble(
                hinge ->
                    DoubleStream.of(hinge.knot(), hinge.end())
                        .map(encoding.of(hinge.column())::numberAt))
            .map(range::nearest)
            .toArray();
    DoubleStream quantiles =
        IntStream.rangeClosed(0, steps)
            .filter(
                k ->
                    k % steps == 0
                        || Arrays.stream(knots)
                            .noneMatch(
                                knot -> knot > halfSteps[2 * k - 1] && knot < halfSteps[2 * k + 1]))
            .mapToDouble(k -> halfSteps[2 * k]);
    return marginal.at(DoubleStream.concat(Arrays.stream(knots), quantiles));
  }
}
