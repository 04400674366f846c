package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.RowWeights;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.mixed.Columns;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import heavylasso.tuning.EffectTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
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
                : highestFirst(part, marginal.labels());
    float[] coordinates =
        marginal.coordinates(grid, isNumber || (cycle != null && cycle.isContinuous()));
    List<Double> dependence =
        grid.stream()
            .map(point -> hasDetail(part) ? smoothed(part, point, grid) : part.at(encoding, point))
            .toList();
    boolean isLocal = isNumber && !variable.input().isDate();
    List<Step> steps =
        isLocal ? steps(variable.input(), grid, marginal.order(), coordinates) : List.of();
    double trust = trust(steps, dependence);
    List<Double> levels = new ArrayList<>(dependence);
    for (int k = 0; k < steps.size(); k++) {
      double overall = dependence.get(k + 1) - dependence.get(k);
      levels.set(
          k + 1, levels.get(k) + overall + trust * (fit.unit() * steps.get(k).change - overall));
    }
    double level = GridPoint.average(grid, dependence);
    double centre = GridPoint.average(grid, levels);
    double gap = cycle == null ? part.at(encoding, GridPoint.MISSING) - level : 0;
    double[] values =
        DoubleStream.concat(
                levels.stream().mapToDouble(value -> value - centre), DoubleStream.of(gap))
            .toArray();
    return new MainEffect(
        variable,
        grid,
        level,
        Kernels.over(values, fit.unit()),
        variances(grid, steps, trust),
        coordinates);
  }

  private List<GridPoint> highestFirst(PartialDependence.Part part, List<GridPoint> labels) {
    double[] keys = labels.stream().mapToDouble(point -> -part.at(encoding, point)).toArray();
    return Arrays.stream(Order.ascending(keys)).mapToObj(labels::get).toList();
  }

  /**
   * The mean change across one step of the grid, standardised.
   *
   * @param variance that of this mean
   * @param sampled the share of the nearby rows that it was taken over
   */
  private record Step(double change, double variance, double sampled) {}

  /**
   * How far the local changes are believed, by James-Stein shrinkage towards the changes over all
   * rows. Where the other attributes do not vary with this one, the two differ only by chance.
   */
  private double trust(List<Step> steps, List<Double> dependence) {
    double chiSquared = 0;
    for (int k = 0; k < steps.size(); k++) {
      double difference =
          steps.get(k).change - (dependence.get(k + 1) - dependence.get(k)) / fit.unit();
      chiSquared +=
          difference * difference / Math.max(Limits.TIE * Limits.TIE, steps.get(k).variance);
    }
    return chiSquared > 0
        ? Math.max(0, 1 - EffectTuning.LOCAL_EVIDENCE * steps.size() / chiSquared)
        : 0;
  }

  /** For each cell, what the chance in the steps adds up to, once the curve is centred. */
  private static double[] variances(List<GridPoint> grid, List<Step> steps, double trust) {
    double[] variances = new double[grid.size() + 1];
    double total = grid.stream().mapToDouble(GridPoint::share).sum();
    double below = 0;
    for (int s = 0; s < steps.size(); s++) {
      below += grid.get(s).share() / total;
      double variance = steps.get(s).variance * Math.max(trust * trust, steps.get(s).sampled);
      for (int k = 0; k < grid.size(); k++) {
        variances[k] += variance * Math.pow(k > s ? below : 1 - below, 2);
      }
    }
    return variances;
  }

  private List<Step> steps(
      Attribute input, List<GridPoint> grid, int[] order, float[] coordinates) {
    IntPredicate varies =
        column -> encoding.of(column).isAmount() && encoding.of(column).attribute().equals(input);
    Surface own = fit.curves().surface().reading(varies);
    int[] used = own.columns().toArray();
    List<Step> steps = new ArrayList<>();
    // Without interactions, every row has the same change.
    if (Arrays.stream(used).allMatch(varies)) {
      return steps;
    }
    List<int[]> near = neighbourhoods(grid.size(), order, coordinates);
    List<int[]> samples = near.stream().map(MainEffects::sample).toList();
    double[] values = own.at(atBothEnds(samples, grid, used, varies));
    for (int step = 0, at = 0; step < samples.size(); step++) {
      int[] sample = samples.get(step);
      double[] changes = new double[sample.length];
      for (int k = 0; k < changes.length; k++, at += 2) {
        changes[k] = (values[at + 1] - values[at]) / fit.unit();
      }
      double[] within = new RowWeights(Kernels.gather(shares, sample)).shares();
      double mean = Kernels.dot(changes, within);
      steps.add(
          new Step(
              mean,
              Kernels.weightedSquares(changes, within, mean) * Kernels.dot(within, within),
              (double) sample.length / near.get(step).length));
    }
    return steps;
  }

  /** Some columns, in which each step's rows stand at its start and then at its end. */
  private Columns atBothEnds(
      List<int[]> samples, List<GridPoint> grid, int[] used, IntPredicate varies) {
    List<IntToDoubleFunction> read =
        samples.stream()
            .flatMapToInt(Arrays::stream)
            .mapToObj(i -> encoding.read(rows.get(i)))
            .toList();
    Column[] columns = new Column[used[used.length - 1] + 1];
    for (int column : used) {
      Feature feature = encoding.of(column);
      boolean moves = varies.test(column);
      double[] values = new double[2 * read.size()];
      for (int step = 0, k = 0; step < samples.size(); step++) {
        double start = moves ? feature.of(grid.get(step).number()) : 0;
        double end = moves ? feature.of(grid.get(step + 1).number()) : 0;
        for (int last = k + samples.get(step).length; k < last; k++) {
          values[2 * k] = moves ? start : read.get(k).applyAsDouble(column);
          values[2 * k + 1] = moves ? end : values[2 * k];
        }
      }
      columns[column] = new DenseColumn(values);
    }
    return new Columns(columns, 2 * read.size());
  }

  /** For each step between so many grid points, the rows that lie in it, or near it if few do. */
  private static List<int[]> neighbourhoods(int points, int[] order, float[] coordinates) {
    List<int[]> near = new ArrayList<>();
    for (int step = 1, first = 0, end = 0; step < points; step++) {
      while (first < order.length && coordinates[order[first]] < step - 1) {
        first++;
      }
      while (end < order.length && coordinates[order[end]] <= step) {
        end++;
      }
      int widening = Math.max(0, EffectTuning.MIN_LOCAL_ROWS - (end - first) + 1) / 2;
      near.add(
          Arrays.copyOfRange(
              order, Math.max(0, first - widening), Math.min(order.length, end + widening)));
    }
    return near;
  }

  private static int[] sample(int[] rows) {
    return rows.length <= EffectTuning.MAX_LOCAL_ROWS
        ? rows
        : IntStream.range(0, EffectTuning.MAX_LOCAL_ROWS)
            .map(k -> rows[Order.scattered(k, rows.length)])
            .toArray();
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
