package heavylasso.time;

import heavylasso.form.Timeline;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Numbering;
import heavylasso.math.Order;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.Columns;
import heavylasso.table.Attribute;
import heavylasso.table.DateParts;
import heavylasso.table.Feature;
import heavylasso.tuning.TimeTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds which columns of a table are its time and its series, and how long a step is.
 *
 * @param isEven whether the times keep to steps, and are not just gathered into them
 * @param isSpaced whether they do, and each series has one row at most steps
 * @param rows those that have a time, with the key and the step of each
 */
@SuppressWarnings("ArrayRecordComponent")
public record TimeColumns(
    Timeline timeline, boolean isEven, boolean isSpaced, int[] rows, long[] keys, int[] steps) {
  private static final int MAX_LABELS = 4;

  private static final int MAX_CODE = 1_000_000;

  /**
   * Empty if the table has no time.
   *
   * @param order what -order-by names
   * @param rate the share of a longer table that these rows are
   * @param mayTell whether some labels may have a series each
   */
  public static Optional<TimeColumns> in(
      List<Feature> features,
      Columns table,
      @Nullable Attribute order,
      double rate,
      Predicate<CellGrid> mayTell) {
    return time(features, table, order)
        .flatMap(
            time ->
                along(time, features, table, rate, mayTell)
                    .filter(
                        found ->
                            found.isSpaced
                                || order != null
                                || time.attribute().isDate()
                                || DateParts.isYear(time.attribute(), true)));
  }

  /** Whether an attribute could be the time, by its kind and name. */
  public static boolean mayBeTime(Attribute input, @Nullable Attribute order) {
    return order == null ? input.isDate() || DateParts.isYear(input, false) : input.equals(order);
  }

  /** Of several dates or years, the latest is when the class was measured. */
  private static Optional<Feature> time(
      List<Feature> features, Columns table, @Nullable Attribute order) {
    return features.stream()
        .filter(some -> some.role() == Feature.Role.NUMBER && mayBeTime(some.attribute(), order))
        .filter(
            some ->
                order != null
                    || some.attribute().isDate()
                    || Arrays.stream(table.values(some.column())).allMatch(TimeColumns::isYear))
        .max(
            Comparator.<Feature, Boolean>comparing(some -> some.attribute().isDate())
                .thenComparingDouble(some -> Kernels.sum(table.values(some.column()))));
  }

  private static Optional<TimeColumns> along(
      Feature time,
      List<Feature> features,
      Columns table,
      double rate,
      Predicate<CellGrid> mayTell) {
    double[] gaps =
        features.stream()
            .filter(
                some ->
                    some.role() == Feature.Role.GAP && some.attribute().equals(time.attribute()))
            .map(some -> table.values(some.column()))
            .findFirst()
            .orElse(new double[table.rows()]);
    double[] all = table.values(time.column());
    Interval span =
        withoutStrays(
            Numbering.distinct(
                IntStream.range(0, all.length)
                    .filter(i -> gaps[i] == 0)
                    .mapToDouble(i -> all[i])
                    .toArray()));
    int[] rows = Order.where(all.length, i -> gaps[i] == 0 && span.contains(all[i]));
    double[] times = Kernels.gather(all, rows);
    double[] distinct = Numbering.distinct(times);
    if (distinct.length < TimeTuning.MIN_LENGTH
        || !Double.isFinite(distinct[distinct.length - 1] - distinct[0])) {
      return Optional.empty();
    }
    Spacing spacing = Spacing.of(distinct, time.attribute().isDate());

    int period = time.attribute().kind() == Attribute.Kind.LOCAL_TIME ? spacing.period() : 1;
    Function<CellGrid, TimeColumns> under =
        labels ->
            of(
                new Timeline.Clock(time.column(), spacing.start(), spacing.step(), period, labels),
                table,
                rows);
    TimeColumns one = under.apply(CellGrid.POINT);
    return Optional.of(
        Optional.of(one)
            .filter(some -> spacing.isEven())
            .flatMap(
                even ->
                    Stream.of(false, true)
                        .flatMap(
                            codes ->
                                labels(
                                    axes(features, table, time, codes),
                                    table,
                                    rows,
                                    even.steps,
                                    rate)
                                    .filter(mayTell)
                                    .map(under)
                                    .filter(
                                        some ->
                                            rows.length
                                                    >= rate
                                                        * (codes
                                                            ? TimeTuning.MIN_FILL_OF_CODES
                                                            : TimeTuning.MIN_FILL)
                                                        * some.timeline.cells()
                                                && rows.length
                                                    >= rate
                                                        * TimeTuning.MIN_LENGTH
                                                        * some.timeline.size())
                                    .stream())
                        .findFirst())
            .orElse(
                new TimeColumns(one.timeline, spacing.isEven(), false, rows, one.keys, one.steps)));
  }

  /** Those of some rows of spaced series, whose clock is known. */
  public static TimeColumns of(Timeline.Clock clock, Columns table, int[] rows) {
    double[] times = table.values(clock.column());
    long[] keys = Arrays.stream(rows).mapToLong(i -> clock.key(table.row(i))).toArray();
    int[] steps = Arrays.stream(rows).map(i -> clock.stepAt(times[i])).toArray();
    return new TimeColumns(Timeline.of(clock, keys, steps), true, true, rows, keys, steps);
  }

  /**
   * A time that lies far from all others is a typo, and must not pass for the end of the series.
   */
  private static Interval withoutStrays(double[] times) {
    int last = times.length - 1;
    double far =
        TimeTuning.STRAY
            * IntStream.range(2, last).mapToDouble(k -> times[k] - times[k - 1]).max().orElse(0);
    return times.length < TimeTuning.MIN_STEPS
        ? Interval.ALL
        : new Interval(
            times[times[1] - times[0] > far ? 1 : 0],
            times[times[last] - times[last - 1] > far ? last - 1 : last]);
  }

  /**
   * Those of the labels. The flag adds whole numbers that could be codes, such as a shop's number.
   */
  private static List<Axis> axes(
      List<Feature> features, Columns table, Feature time, boolean codes) {
    List<Axis> axes = new ArrayList<>();
    for (Feature feature : features) {
      if (feature.role() == Feature.Role.LEVEL) {
        axes.add(new Axis.Levels(feature.column(), feature.attribute().labels().size() + 1));
      } else if (codes
          && feature.role() == Feature.Role.NUMBER
          && !feature.attribute().equals(time.attribute())
          && Arrays.stream(table.values(feature.column())).allMatch(TimeColumns::isCode)) {
        axes.add(new Axis.Levels(feature.column(), MAX_CODE));
      }
    }
    return axes;
  }

  public static boolean isYear(double value) {
    return value >= 1600 && value < 2200;
  }

  public static boolean isCode(double value) {
    return value >= 0 && value < MAX_CODE && value % 1 == 0;
  }

  /**
   * Adds the label that tells most rows of a step apart, until few are left. In a sample, fewer
   * rows meet.
   */
  private static Optional<CellGrid> labels(
      List<Axis> axes, Columns table, int[] rows, int[] steps, double rate) {
    CellGrid labels = CellGrid.POINT;
    Numbering cells = Numbering.of(Arrays.stream(steps).asLongStream().toArray());
    while (rows.length - cells.count() > rate * TimeTuning.MAX_REPEATS * rows.length) {
      Numbering best = cells;
      Axis added = null;
      for (Axis axis : axes) {
        int[] levels = table.nearestCells(axis, rows);
        int[] before = cells.numbers();
        Numbering finer =
            Numbering.of(
                IntStream.range(0, rows.length)
                    .mapToLong(k -> (long) before[k] * axis.size() + levels[k])
                    .toArray());
        added = finer.count() > best.count() ? axis : added;
        best = finer.count() > best.count() ? finer : best;
      }
      // A key must fit a double, in which exported models hold it.
      if (added == null
          || labels.axes().size() == MAX_LABELS
          || labels.size() * added.size() > 1e15) {
        return Optional.empty();
      }
      labels = labels.with(added);
      cells = best;
    }
    return Optional.of(labels);
  }

  /** The cell of each of the {@link #rows}. */
  public int[] cells() {
    int[] series = series();
    return IntStream.range(0, rows.length).map(k -> timeline.cell(series[k], steps[k])).toArray();
  }

  /** The series of each. */
  public int[] series() {
    return Arrays.stream(keys).mapToInt(key -> Arrays.binarySearch(timeline.keys(), key)).toArray();
  }

  /** The rows for each step, leaving out the phases that never have any. */
  public double fill() {
    return (double) rows.length
        / timeline.cells()
        * timeline.clock().period()
        / Arrays.stream(steps).map(timeline::phase).distinct().count();
  }

  /** For a share of a longer table, only as many of its last steps as there is room for. */
  public TimeColumns latest(double rate) {
    int from =
        timeline.end() - Math.max(TimeTuning.MIN_STEPS, TimeTuning.MAX_CELLS / timeline.size());
    int[] kept = Order.where(rows.length, k -> rate == 1 || steps[k] > from);
    long[] ownKeys = Arrays.stream(kept).mapToLong(k -> keys[k]).toArray();
    int[] ownSteps = Arrays.stream(kept).map(k -> steps[k]).toArray();
    return new TimeColumns(
        Timeline.of(timeline.clock(), ownKeys, ownSteps),
        isEven,
        isSpaced,
        Arrays.stream(kept).map(k -> rows[k]).toArray(),
        ownKeys,
        ownSteps);
  }

  /**
   * For each series, the deviation of the mean of one of its latest cells, given the precision of
   * each of the rows.
   */
  public double[] deviations(IntToDoubleFunction precision) {
    double[] precisions = new double[timeline.size()];
    double[] counts = new double[timeline.size()];
    int[] series = series();
    BitSet seen = new BitSet();
    for (int k = 0; k < series.length; k++) {
      if (timeline.last(series[k]) - steps[k]
          < Math.max(TimeTuning.MIN_STEPS, timeline.clock().period())) {
        int cell = timeline.cell(series[k], steps[k]);
        precisions[series[k]] += precision.applyAsDouble(k);
        counts[series[k]] += seen.get(cell) ? 0 : 1;
        seen.set(cell);
      }
    }
    return IntStream.range(0, counts.length)
        .mapToDouble(s -> Math.sqrt(counts[s] / precisions[s]))
        .toArray();
  }

  /**
   * Where future steps are counted from: the last time, or for uneven times the start of its day or
   * step.
   */
  public double rounded(double last, boolean isDate) {
    Timeline.Clock clock = timeline.clock();
    double unit = isDate ? Math.min(Spacing.DAY, clock.step()) : clock.step();
    return isEven ? last : Math.floor(last / unit) * unit;
  }

  /** Whether there are steps enough to seek a level. */
  public boolean isLong() {
    return Arrays.stream(steps).distinct().limit(TimeTuning.MIN_STEPS).count()
        == TimeTuning.MIN_STEPS;
  }
}
