package heavylasso.time;

import heavylasso.form.LevelTerm;
import heavylasso.form.Noise;
import heavylasso.form.Timeline;
import heavylasso.loss.MeanFamily;
import heavylasso.math.Kernels;
import heavylasso.math.SumOfPairs;
import heavylasso.math.Workers;
import heavylasso.tuning.TimeTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The level that the final terms leave: its term, and what the text tells of it. */
public final class Level {

  private final Readings readings;
  private final Timeline timeline;
  private final Smoother smoother;

  /** For each cell, the level that a family's working response was taken at. */
  private final double[] near;

  private final double[] past;

  /** Whether a cell has several rows. */
  private final boolean isOfMeans;

  private Level(Readings readings, Smoother smoother, double[] near) {
    this.readings = readings;
    this.smoother = smoother;
    this.near = near;
    timeline = readings.timeline();
    isOfMeans =
        readings.cells().length
            > (1 + TimeTuning.MAX_REPEATS) * Arrays.stream(readings.cells()).distinct().count();
    past = smoother.panel().cells(series -> smoother.levels(series, true));
  }

  /** Empty if it does not clearly move. */
  public static Optional<Level> of(Readings readings) {
    double[] near = readings.start();
    Smoother smoother = Smoother.of(readings.left(near), readings.isRobust());
    for (int round = 1; readings.family() != null && round < TimeTuning.SCORING_ROUNDS; round++) {
      Smoother last = smoother;
      near = Readings.towards(near, last.panel().cells(series -> last.levels(series, true)));
      smoother = Smoother.of(readings.left(near), false);
    }
    return smoother.moves() ? Optional.of(new Level(readings, smoother, near)) : Optional.empty();
  }

  /** For each cell. */
  public double[] past() {
    return past;
  }

  /** Under the mean of many settings. */
  public Forecasts forecasts(Workers workers) {
    Panel panel = smoother.panel();
    return new Forecasts(
        panel,
        Dynamics.all(timeline.clock().period(), panel.reach()),
        readings.isRobust(),
        workers);
  }

  /**
   * For a model that does not follow it: a term that adds nothing, and whose errors have the level
   * in them.
   *
   * @param noise as for {@link #term}
   */
  public LevelTerm drift(double unit, IntToDoubleFunction noise) {
    Forecasts forecasts =
        new Forecasts(smoother.panel(), List.of(smoother.dynamics()), true, Workers.NONE);
    double[][] deviations = forecasts.deviations();
    return new LevelTerm(
        timeline,
        new double[0],
        forecasts.knots,
        IntStream.range(0, timeline.size())
            .mapToObj(
                s ->
                    new LevelTerm.Ahead(
                        new double[forecasts.knots.length],
                        new double[timeline.clock().period()],
                        IntStream.range(0, forecasts.knots.length)
                            .mapToDouble(
                                h ->
                                    unit
                                        * Noise.excess(
                                            Math.abs(forecasts.means.get(s).path()[h]) / 2
                                                + deviations[s][h],
                                            noise.applyAsDouble(s)))
                            .toArray(),
                        shared(s, deviations[s], forecasts.means.get(s).path(), unit),
                        1))
            .toList(),
        0,
        correlation());
  }

  /**
   * Its term, times some unit.
   *
   * @param between see {@link LevelTerm#past}
   * @param noise for each series, the deviation of a cell's error that the intervals have anyway
   * @param optimism what the other terms have fitted away in these rows, as a share of the next
   *     step's variance
   */
  public LevelTerm term(
      Forecasts forecasts,
      double unit,
      double[] between,
      IntToDoubleFunction noise,
      double optimism) {
    double[][] deviations = forecasts.deviations();
    UnaryOperator<double[]> scaled =
        values -> Arrays.stream(values).map(value -> unit * value).toArray();
    List<LevelTerm.Ahead> ahead =
        IntStream.range(0, timeline.size())
            .mapToObj(
                s -> {
                  double usual = noise.applyAsDouble(s);
                  double[] whole =
                      Arrays.stream(deviations[s])
                          .map(
                              own ->
                                  Math.sqrt(
                                      own * own + optimism * deviations[s][0] * deviations[s][0]))
                          .toArray();
                  double calm =
                      !isOfMeans && readings.family() == null && usual > 0
                          ? Math.min(1, TimeTuning.NOISE_SHARE * whole[0] / usual)
                          : 1;
                  Forecasts.Mean run = forecasts.means.get(s);
                  return new LevelTerm.Ahead(
                      scaled.apply(run.path()),
                      scaled.apply(season(s, run)),
                      Arrays.stream(whole)
                          .map(own -> unit * Noise.excess(own, calm * usual))
                          .toArray(),
                      shared(s, whole, new double[whole.length], unit),
                      calm);
                })
            .toList();
    double[] ends = ahead.stream().mapToDouble(own -> own.path()[0]).toArray();
    return new LevelTerm(
        timeline,
        scaled.apply(between),
        forecasts.knots,
        ahead,
        Arrays.stream(ends).reduce(0, Kernels::hypot) / Math.sqrt(ends.length),
        correlation());
  }

  /**
   * The deviations of a series' errors without those of its noise, and with a path that is not
   * followed.
   */
  private double[] shared(int series, double[] whole, double[] missed, double unit) {
    Series latest = smoother.panel().series().get(series).latest();
    double variance =
        Arrays.stream(KalmanFilter.track(latest, smoother.dynamics()).variances())
            .sorted()
            .toArray()[latest.length() / 2];
    double noise = whole[0] / Math.sqrt(1 + variance);
    return IntStream.range(0, whole.length)
        .mapToDouble(
            h -> {
              double own = TimeTuning.OF_WALK * Noise.excess(whole[h], noise);
              // An interval around a value that is known to be off can miss on one side only.
              return unit * Math.max(own, (Math.abs(missed[h]) + 1.645 * own) / 1.96);
            })
        .toArray();
  }

  /** The mean correlation of two series' moves over half the reach. */
  private double correlation() {
    int lag = Math.max(1, smoother.reach() / 2);
    Map<Integer, SumOfPairs> steps = new HashMap<>();
    for (int s : smoother.panel().picked()) {
      double[] moves =
          IntStream.range(timeline.starts()[s] + lag, timeline.starts()[s + 1])
              .mapToDouble(cell -> past[cell] - past[cell - lag])
              .toArray();
      double size = Math.sqrt(Kernels.dot(moves, moves) / moves.length);
      for (int t = 0; t < moves.length && size > 0; t++) {
        steps
            .computeIfAbsent(timeline.firsts()[s] + t, step -> new SumOfPairs())
            .add(moves[t] / size);
      }
    }
    return Math.max(0, Math.min(1, SumOfPairs.meanProduct(steps.values())));
  }

  /**
   * A series' own season, in which a closed phase is so low that no path lifts it off the floor.
   */
  private double[] season(int series, Forecasts.Mean run) {
    Series own = smoother.panel().series().get(series);

    double depth =
        own.closed().stream().mapToDouble(t -> own.values()[t]).min().orElse(0)
            - Arrays.stream(run.path()).max().orElseThrow()
            - 1;
    return IntStream.range(0, own.period())
        .mapToDouble(phase -> own.endsClosed(phase) ? depth : run.season()[phase])
        .toArray();
  }

  /**
   * What the text tells.
   *
   * @param original takes a target, or a family's mean, to the class's own units
   * @param year so many of the last steps hold each cycle in full
   */
  public Outlook outlook(
      Forecasts forecasts, DoubleUnaryOperator original, int year, boolean fillsIn) {
    MeanFamily family = readings.family();
    DoubleUnaryOperator predicted =
        sum -> original.applyAsDouble(family == null ? sum : family.mean(sum));
    Panel bases = readings.means(readings.bases());
    double[] base = bases.cells(Series::values);
    double[] values = smoother.panel().cells(Series::values);
    double[] actual =
        IntStream.range(0, base.length)
            .mapToDouble(
                c -> {
                  if (family == null) {
                    return original.applyAsDouble(base[c] + values[c]);
                  }
                  double mean = family.mean(base[c] + near[c]);
                  return original.applyAsDouble(mean + family.slope(mean) * (values[c] - near[c]));
                })
            .toArray();
    int[] horizons = forecasts.horizons;
    int furthest = horizons.length - 1;
    List<Outlook.Course> courses = new ArrayList<>();
    double squares = 0;
    for (int s = 0; s < timeline.size(); s++) {
      Series own = bases.series().get(s);
      double usual =
          IntStream.range(Math.max(0, own.length() - year), own.length())
              .filter(own::has)
              .mapToDouble(t -> own.values()[t])
              .average()
              .orElse(0);
      Forecasts.Mean run = forecasts.means.get(s);
      int end = timeline.starts()[s + 1];
      double[] course =
          Arrays.stream(past, timeline.starts()[s], end)
              .map(level -> predicted.applyAsDouble(usual + level))
              .toArray();
      squares +=
          Kernels.weightedSquares(
                  course,
                  own.weights(),
                  Kernels.dot(course, own.weights()) / Math.max(1, Kernels.sum(own.weights())))
              / past.length;
      double season = usual + Kernels.sum(run.season()) / run.season().length;
      int jump = smoother.panel().series().get(s).jumps().length() - 1;
      boolean isRecent = jump > 0 && own.length() - jump <= horizons[furthest];
      if (timeline.end() - timeline.last(s) <= horizons[furthest]) {
        courses.add(
            new Outlook.Course(
                s,
                predicted.applyAsDouble(season + run.path()[0]),
                predicted.applyAsDouble(season + run.path()[horizons[furthest] - 1]),
                isRecent ? timeline.firsts()[s] + jump : 0,
                isRecent ? course[jump] - course[jump - 1] : 0));
      }
    }
    return Outlook.of(
        fillsIn ? Math.sqrt(squares) : 0,
        courses,
        IntStream.of(0, furthest)
            .distinct()
            .mapToObj(h -> score(forecasts, h, base, actual, predicted))
            .toList(),
        isOfMeans);
  }

  /** The mean absolute errors at one of the horizons. Wild values are no targets. */
  private Outlook.Score score(
      Forecasts forecasts,
      int horizon,
      double[] base,
      double[] actual,
      DoubleUnaryOperator predicted) {
    int steps = forecasts.horizons[horizon];
    int period = timeline.clock().period();
    int back = (steps + period - 1) / period * period;
    double own = 0;
    double naive = 0;
    int count = 0;
    for (int s = 0; s < timeline.size(); s++) {
      RollingOrigins origins = forecasts.origins.get(s);
      int start = timeline.starts()[s + 1] - origins.series.length();
      double[] weights = origins.series.weights();
      for (int k = 0; k < origins.origins.length; k++) {
        int t = origins.origins[k] + steps;
        if (t >= back
            && t < weights.length
            && Math.min(weights[t], weights[t - back]) > TimeTuning.WILD_WEIGHT) {
          own +=
              Math.abs(
                  actual[start + t]
                      - predicted.applyAsDouble(
                          base[start + t] + forecasts.means.get(s).forecasts()[horizon][k]));
          naive += Math.abs(actual[start + t] - actual[start + t - back]);
          count++;
        }
      }
    }
    return new Outlook.Score(steps, own / count, naive / count);
  }
}
