package heavylasso.model;

import heavylasso.form.Timeline;
import heavylasso.math.Order;
import heavylasso.table.Attribute;
import heavylasso.table.MemoryTable;
import heavylasso.time.Schedule;
import heavylasso.time.TimeColumns;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Learns the {@link Schedule} of a table's future rows from its last ones. */
final class Scheduler {
  /** The plots show so many steps of a series, and at most so many values of all. */
  private static final int SHOWN_STEPS = 120;

  private static final int SHOWN_VALUES = 100_000;

  /** Phases without rows are closed if chance would leave one empty less often than this. */
  private static final double RARELY = 0.1;

  private final TimeRows rows;
  private final TimeRows.Found found;
  private final MemoryTable table;
  private final TimeColumns columns;
  private final Timeline timeline;
  private final int[] series;

  Scheduler(TimeRows rows, TimeRows.Found found) {
    this.rows = rows;
    this.found = found;
    table = rows.table();
    columns = found.columns();
    timeline = columns.timeline();
    series = columns.series();
  }

  Schedule of(FittedModel model) {
    Timeline.Clock clock = timeline.clock();
    Attribute time = found.time();
    List<Attribute> known =
        Stream.concat(
                clock
                    .labels()
                    .columns()
                    .mapToObj(
                        column ->
                            table
                                .schema()
                                .attribute(found.features().get(column).attribute().index())),
                model.influences().stream()
                    .map(some -> table.schema().attribute(some.input().index()))
                    .filter(
                        some -> !some.equals(time) && some.derivation() == null && !some.isDate())
                    .filter(
                        some ->
                            rows.encoder().roles().isExposure(some.index())
                                || (columns.isSpaced() && lasts(some))))
            .distinct()
            .toList();
    double last = Arrays.stream(found.gather(i -> table.row(i).number(time))).max().orElseThrow();
    return new Schedule(
        time.writtenAs(table.schema().attribute(time.index()).form(), null),
        columns.rounded(last, time.isDate()),
        clock.step(),
        clock.period(),
        closed(),
        timeline.end() + 1,
        columns.isSpaced(),
        known,
        clock.labels().axes().size(),
        tracks(known));
  }

  private Set<Integer> closed() {
    int period = timeline.clock().period();
    Set<Integer> empty = IntStream.range(0, period).boxed().collect(Collectors.toSet());
    Arrays.stream(columns.steps())
        .forEach(step -> empty.remove(timeline.phase(step - timeline.end())));
    double turns = (double) timeline.cells() / period;
    double fill =
        Math.min(
            1,
            (double) Arrays.stream(columns.cells()).distinct().count()
                / (period - empty.size())
                / turns);
    return period * Math.pow(1 - fill, turns) < RARELY ? empty : Set.of();
  }

  /**
   * A series has ended if it has missed a week's or a season's steps, and three of its usual gaps.
   */
  private List<Schedule.Track> tracks(List<Attribute> known) {
    int period = timeline.clock().period();
    int[] lastRows = new int[timeline.size()];
    int[] counts = new int[timeline.size()];
    double[] sizes = new double[timeline.size()];
    int shown = Math.min(SHOWN_VALUES / timeline.size() + 1, Math.max(SHOWN_STEPS, 3 * period));
    double[][] totals = new double[timeline.size()][shown];
    int[][] masses = new int[timeline.size()][shown];
    double[] classes = table.classColumn().values();
    for (int k = 0; k < series.length; k++) {
      int s = series[k];
      int row = found.rows()[columns.rows()[k]];
      int place = shown - 1 - (timeline.end() - columns.steps()[k]);
      lastRows[s] = columns.steps()[k] == timeline.last(s) ? row : lastRows[s];
      counts[s]++;
      if (place >= 0) {
        totals[s][place] += classes[row];
        masses[s][place]++;
        sizes[s] -= Math.abs(classes[row]);
      }
    }
    return Arrays.stream(Order.ascending(sizes))
        .filter(
            s ->
                timeline.end() - timeline.last(s)
                    <= Math.max(
                        Math.min(period, 7), 3 * rows.rate() * timeline.length(s) / counts[s]))
        .mapToObj(
            s ->
                new Schedule.Track(
                    known.stream()
                        .mapToDouble(some -> table.row(lastRows[s]).value(some.index()))
                        .toArray(),
                    IntStream.range(0, shown)
                        .mapToDouble(place -> totals[s][place] / masses[s][place])
                        .toArray()))
        .toList();
  }

  /**
   * Whether a column's last value is a better guess than a gap: a label that its series keep, or a
   * number whose neighbours in time are far closer to it than its mean is.
   */
  private boolean lasts(Attribute column) {
    double[] values = found.gather(i -> table.row(i).value(column.index()));
    int[] order = Order.ascending(Arrays.stream(columns.steps()).asDoubleStream().toArray());
    Order.sort(order, Arrays.stream(series).asDoubleStream().toArray());
    double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
    int lag = Math.max(1, values.length / timeline.size() / 10);
    double held = 0;
    double filled = 0;
    for (int k = lag; k < order.length; k++) {
      double change = Math.abs(values[order[k]] - values[order[k - lag]]);
      if (series[order[k]] == series[order[k - lag]] && !Double.isNaN(change)) {
        held += change;
        filled += Math.abs(values[order[k]] - mean);
      }
    }
    return column.isText()
        ? held == 0 && !rows.encoder().leftOut().contains(column.name())
        : held < filled / 2;
  }
}
