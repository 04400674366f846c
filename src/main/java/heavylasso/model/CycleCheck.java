package heavylasso.model;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import heavylasso.mixed.Axis;
import heavylasso.mixed.Columns;
import heavylasso.mixed.ExceptionalCells;
import heavylasso.mixed.RandomEffect;
import heavylasso.mixed.Sample;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.CycleCoverage;
import heavylasso.table.DateParts;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import heavylasso.text.Display;
import heavylasso.text.WallClock;
import heavylasso.tuning.PoolingTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Looks for the cycles of dates in the residuals of a linear fit, and tells the rows that they
 * explain, which must not be taken for wrong ones. Under -calendar auto it finds the single days
 * that deserve a term, and otherwise it names the cycles in a note.
 */
final class CycleCheck {
  /**
   * A cycle gets a note if its cross-validated R^2 on the residuals exceeds this, and also 1 / the
   * number of its periods in the table.
   */
  private static final double MIN_R_SQUARED = 0.03;

  /**
   * It also needs n R^2, the Lagrange multiplier statistic, above this, which noise all but never
   * reaches.
   */
  private static final double MIN_EVIDENCE = 25;

  /** Residuals are winsorised at this quantile of their size. */
  private static final double WINSOR_QUANTILE = 0.9;

  /**
   * A longer table is checked on an even sample of so many rows, so that the check costs little
   * beside the fit.
   */
  private static final int MAX_ROWS = 50_000;

  final List<String> notes = new ArrayList<>();

  /** The rows of the table whose residuals a cycle explains. */
  final BitSet explained = new BitSet();

  final Map<Attribute, Set<Feature.Phase>> singleDays = new HashMap<>();

  private final boolean hasCycles;

  CycleCheck(MemoryTable table, RowFits fits, Encoder encoder) {
    hasCycles = encoder.readsCalendar();
    for (Attribute date : encoder.predictors().filter(Attribute::isDate).toList()) {
      WallClock clock = date.clock();
      check(
          date,
          table.size(),
          i -> {
            double time = table.row(i).value(date.index());
            return Double.isFinite(time) ? clock.localTime(time) : time;
          },
          fits);
    }
    // A year, month and day that are fitted as three numbers have weekdays too.
    if (!hasCycles && fits.setsAsideAny()) {
      DateParts.candidates(encoder.predictors().toList()).stream()
          .flatMap(List::stream)
          .filter(parts -> parts.sources().size() == 3)
          .forEach(
              parts ->
                  check(
                      parts.attribute(table.schema().attributes()),
                      table.size(),
                      i -> parts.of(table.row(i)),
                      fits));
    }
  }

  private void check(Attribute date, int size, IntToDoubleFunction localTime, RowFits fits) {
    int[] rows =
        Order.where(size, i -> fits.wasOffered(i) && Double.isFinite(localTime.applyAsDouble(i)));
    int[] some =
        rows.length <= MAX_ROWS
            ? rows
            : Arrays.stream(Order.spread(MAX_ROWS, rows.length)).map(k -> rows[k]).toArray();
    examine(
            date,
            Arrays.stream(some).mapToDouble(localTime).toArray(),
            Arrays.stream(some).mapToDouble(fits::residual).toArray())
        .ifPresent(
            effect ->
                Arrays.stream(rows)
                    .filter(
                        i ->
                            Math.abs(
                                    fits.residual(i)
                                        - effect.applyAsDouble(localTime.applyAsDouble(i)))
                                < PoolingTuning.EXPLAINED_SHARE * Math.abs(fits.residual(i)))
                    .forEach(explained::set));
  }

  /**
   * Looks for {@link ExceptionalCells}, such as 25 December, among the cycles of one date. It adds
   * any note, and returns the median residual of those cells as a function of the local time.
   */
  private Optional<DoubleUnaryOperator> examine(
      Attribute date, double[] times, double[] residuals) {
    CycleCoverage coverage = new CycleCoverage();
    Arrays.stream(times).forEach(coverage::add);
    List<Cycle> cycles =
        coverage.cycles().stream().filter(cycle -> !hasCycles || cycle.isOfSingleDays()).toList();
    if (cycles.isEmpty()) {
      return Optional.empty();
    }
    double[] weights = DoubleStream.generate(() -> 1).limit(times.length).toArray();
    double cap =
        new Quantiles(Arrays.stream(residuals).map(Math::abs).toArray(), weights)
            .at(WINSOR_QUANTILE);
    double[] scaled =
        Arrays.stream(residuals).map(r -> cap > 0 ? Limits.bounded(r / cap) : 0).toArray();
    Column[] positions =
        cycles.stream()
            .map(
                cycle ->
                    new DenseColumn(
                        Arrays.stream(times)
                            .map(time -> cycle.nearest(cycle.position(time)))
                            .toArray()))
            .toArray(Column[]::new);
    List<Axis> axes =
        IntStream.range(0, cycles.size())
            .<Axis>mapToObj(k -> new Axis.Levels(k, cycles.get(k).size()))
            .toList();
    List<RandomEffect> exceptions =
        ExceptionalCells.of(
            new Sample(
                new Columns(positions, times.length),
                IntStream.range(0, times.length).toArray(),
                scaled,
                weights),
            axes,
            axis -> true,
            (one, other) -> !hasCycles);
    if (hasCycles) {
      for (RandomEffect table : exceptions) {
        Cycle cycle = cycles.get(table.grid().axes().get(0).column());
        Arrays.stream(table.keys())
            .forEach(
                day ->
                    singleDays
                        .computeIfAbsent(date, same -> new HashSet<>())
                        .add(new Feature.Phase(cycle, (int) day)));
      }
    } else {
      note(
          date,
          IntStream.range(0, cycles.size())
              .filter(
                  k ->
                      exceptions.stream()
                              .anyMatch(
                                  table -> table.grid().columns().anyMatch(column -> column == k))
                          || (!cycles.get(k).isOfSingleDays()
                              && repeats(cycles.get(k), times, positions[k].values(), scaled)))
              .mapToObj(k -> cycles.get(k).noun())
              .collect(Collectors.joining(", ")));
    }
    return exceptions.isEmpty()
        ? Optional.empty()
        : Optional.of(
            time ->
                cap
                    * exceptions.stream()
                        .mapToDouble(
                            table ->
                                table.at(k -> cycles.get(k).nearest(cycles.get(k).position(time))))
                        .sum());
  }

  private void note(Attribute date, String cycles) {
    if (!cycles.isEmpty()) {
      notes.add(
          "The errors follow the calendar of "
              + Display.quoted(date.name())
              + " ("
              + cycles
              + "). Add -calendar auto to learn that.");
    }
  }

  /**
   * Leave-one-period-out cross-validation. A residual r, such as one Sunday's, is predicted by the
   * mean m of its phase in all other periods, and R^2 = 1 - sum (r - m)^2 / sum r^2. Each period is
   * centred first, so that a drift does not pass for a cycle.
   */
  private static boolean repeats(Cycle cycle, double[] times, double[] phases, double[] residuals) {
    Map<Long, List<Integer>> periods =
        IntStream.range(0, times.length)
            .boxed()
            .collect(Collectors.groupingBy(i -> (long) Math.floor(times[i] / cycle.period())));
    double[] centred = Arrays.stream(residuals).map(r -> Math.max(-1, Math.min(1, r))).toArray();
    for (List<Integer> period : periods.values()) {
      double mean = period.stream().mapToDouble(i -> centred[i]).average().orElse(0);
      period.forEach(i -> centred[i] -= mean);
    }
    double[] sums = new double[cycle.size()];
    int[] counts = new int[cycle.size()];
    ObjIntConsumer<List<Integer>> tally =
        (period, sign) ->
            period.forEach(
                i -> {
                  sums[(int) phases[i]] += sign * centred[i];
                  counts[(int) phases[i]] += sign;
                });
    periods.values().forEach(period -> tally.accept(period, 1));
    double squaredErrors = 0;
    for (List<Integer> period : periods.values()) {
      tally.accept(period, -1);
      squaredErrors +=
          period.stream()
              .mapToDouble(
                  i ->
                      Math.pow(
                          centred[i] - sums[(int) phases[i]] / Math.max(1, counts[(int) phases[i]]),
                          2))
              .sum();
      tally.accept(period, 1);
    }
    return 1 - squaredErrors / Kernels.dot(centred, centred)
        > Math.max(MIN_EVIDENCE / times.length, Math.max(MIN_R_SQUARED, 1.0 / periods.size()));
  }
}
