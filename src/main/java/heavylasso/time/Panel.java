package heavylasso.time;

import heavylasso.form.Timeline;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.tuning.TimeTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** All series of a table. */
record Panel(List<Series> series) {
  /** Rows further than so many median distances from their cell's median count as only that far. */
  private static final double WINSOR = 4;

  /** From the cell, the value and the weight of some rows. A cell holds the mean of its rows. */
  static Panel of(
      Timeline timeline, int[] cells, double[] values, double[] weights, boolean isRobust) {
    double[] own = isRobust ? winsorised(cells, values) : values;
    double[] means = new double[timeline.cells()];
    double[] masses = new double[means.length];
    for (int i = 0; i < cells.length; i++) {
      if (weights[i] > 0 && Double.isFinite(own[i])) {
        masses[cells[i]] += weights[i];
        means[cells[i]] += (own[i] - means[cells[i]]) * (weights[i] / masses[cells[i]]);
      }
    }
    return new Panel(
        IntStream.range(0, timeline.size())
            .mapToObj(
                s -> {
                  double[] mass =
                      Arrays.copyOfRange(masses, timeline.starts()[s], timeline.starts()[s + 1]);
                  return new Series(
                      timeline.clock().period(),
                      timeline.phase(timeline.firsts()[s]),
                      Arrays.copyOfRange(means, timeline.starts()[s], timeline.starts()[s + 1]),
                      Kernels.over(
                          mass, Arrays.stream(mass).filter(some -> some > 0).average().orElse(1)),
                      new BitSet(),
                      new BitSet(),
                      new BitSet());
                })
            .toList());
  }

  private static double[] winsorised(int[] cells, double[] values) {
    int[] order =
        Order.ascending(
            Arrays.stream(values).map(value -> Double.isNaN(value) ? 0 : value).toArray());
    Order.sort(order, Arrays.stream(cells).asDoubleStream().toArray());
    double[] medians = new double[values.length];
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && cells[order[to]] == cells[order[from]]) {
        to++;
      }
      for (int k = from; k < to; k++) {
        medians[order[k]] =
            values[order[(from + to - 1) / 2]] / 2 + values[order[(from + to) / 2]] / 2;
      }
    }
    double[] distances =
        IntStream.range(0, values.length)
            .mapToDouble(i -> Math.abs(values[i] - medians[i]))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    double cap = distances.length == 0 ? 0 : WINSOR * distances[distances.length / 2];
    return IntStream.range(0, values.length)
        .mapToDouble(i -> new Interval(medians[i] - cap, medians[i] + cap).nearest(values[i]))
        .toArray();
  }

  Panel map(UnaryOperator<Series> change) {
    return new Panel(series.stream().map(change).toList());
  }

  /** A value for each cell, from those for each series' steps. */
  double[] cells(Function<Series, double[]> ofSeries) {
    return series.stream().map(ofSeries).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The same less a value in each cell. */
  Panel less(double[] cells) {
    List<Series> all = new ArrayList<>();
    int start = 0;
    for (Series own : series) {
      double[] values = Arrays.copyOfRange(cells, start, start + own.length());
      Arrays.setAll(values, t -> own.values()[t] - values[t]);
      all.add(own.with(values));
      start += values.length;
    }
    return new Panel(all);
  }

  /** Evenly spread series, whose latest steps are enough to compare settings on. */
  int[] picked() {
    long values = series.stream().mapToLong(some -> some.latest().length()).sum();
    int count =
        (int) Math.min(series.size(), 1 + (long) series.size() * TimeTuning.SEARCH_VALUES / values);
    return count == series.size()
        ? IntStream.range(0, count).toArray()
        : IntStream.range(0, count)
            .map(k -> Order.scattered(k, series.size()))
            .distinct()
            .toArray();
  }

  Panel sample() {
    return new Panel(Arrays.stream(picked()).mapToObj(s -> series.get(s).latest()).toList());
  }

  /**
   * The furthest horizon that forecasts are judged at, in whole seasons if there is room for one.
   */
  int reach() {
    int[] lengths = series.stream().mapToInt(Series::length).sorted().toArray();
    int length = lengths[3 * lengths.length / 4];
    int period = series.get(0).period();
    int seasons =
        (int)
            Math.min(
                length / 4.0 / period,
                Math.max(1, Math.rint(TimeTuning.REACH * Math.sqrt(length) / period)));
    return Math.max(1, seasons > 0 ? seasons * period : length / 4);
  }
}
