package heavylasso.time;

import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.tuning.SplineTuning;
import heavylasso.tuning.TimeTuning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The likeliest {@link Dynamics} of a panel, and its level between the rows. A filter runs each
 * way, and their predictions of a step are averaged by their precisions (Fraser and Potter, 1969).
 *
 * @param panel with its shocks marked
 * @param choices those of the dynamics
 */
@SuppressWarnings("ArrayRecordComponent")
record Smoother(Panel panel, int[] choices, int reach, boolean isRobust) {
  /** The flag says whether a value can be wild. */
  static Smoother of(Panel given, boolean isRobust) {
    Smoother usual =
        new Smoother(
            given, Dynamics.usual(given.series().get(0).period()), given.reach(), isRobust);
    if (!isRobust) {
      return usual.likeliest(given);
    }
    // The jumps come from dynamics that have had to do without, or a stiff level would be a
    // staircase.
    Smoother first =
        usual.likeliest(
            given.map(series -> Shocks.marked(series, usual.dynamics()).withoutJumps()));
    return first.likeliest(given.map(series -> Shocks.marked(series, first.dynamics())));
  }

  Dynamics dynamics() {
    return Dynamics.of(choices, reach);
  }

  /** The same shocks under a level that hardly moves. */
  Smoother stiff() {
    return new Smoother(panel, Dynamics.stiff(panel.series().get(0).period()), reach, isRobust);
  }

  /** Searches from these choices, one part at a time. */
  private Smoother likeliest(Panel marked) {
    Panel sample = marked.sample();
    int[] sizes = Dynamics.sizes(marked.series().get(0).period());
    int[] best = choices;
    double least = loss(sample, dynamics(), 0);
    for (int turn = 0, idle = 0; idle < sizes.length; turn++, idle++) {
      for (int choice = 0; choice < sizes[turn % sizes.length]; choice++) {
        int[] other = best.clone();
        other[turn % sizes.length] = choice;
        double loss =
            Arrays.equals(other, best) ? least : loss(sample, Dynamics.of(other, reach), 0);
        if (loss < least - TimeTuning.MIN_GAIN_A_VALUE) {
          least = loss;
          best = other;
          idle = 0;
        }
      }
    }
    return new Smoother(marked, best, reach, isRobust);
  }

  /**
   * Minus the log-likelihood of the errors under Laplace's law, or else the normal one. The scale
   * of a series is its own, but moves by a share of the way to that of all.
   */
  private double loss(Panel sample, Dynamics dynamics, double pooling) {
    double apart = 0;
    double spreads = 0;
    double allSizes = 0;
    int allCount = 0;
    for (Series series : sample.series()) {
      Workers.checkInterrupt();
      KalmanFilter.Track track = KalmanFilter.track(series, dynamics);
      double sizes = 0;
      int count = 0;
      for (int t = 0; t < series.length(); t++) {
        double spread = track.spread(t);
        if (spread < Double.POSITIVE_INFINITY) {
          double size = Math.abs(series.values()[t] - track.means()[t]) / Math.sqrt(spread);
          sizes += isRobust ? size : size * size;
          spreads += Math.log(spread) / 2;
          count++;
        }
      }
      // A break has no error of its own, and so is charged a far one.
      int breaks = series.jumps().cardinality() + series.turns().cardinality();
      spreads +=
          breaks * TimeTuning.JUMP_COST + concentrated(sizes, count) * breaks / Math.max(1, count);
      apart += concentrated(sizes, count);
      allSizes += sizes;
      allCount += count;
    }
    return spreads + (1 - pooling) * apart + pooling * concentrated(allSizes, allCount);
  }

  private double concentrated(double sizes, int count) {
    return count == 0
        ? 0
        : count
            * Math.log(
                Math.max(
                    SplineTuning.MIN_SCALE, isRobust ? sizes / count : Math.sqrt(sizes / count)));
  }

  /**
   * The loss by which scales of the class are compared, given the logarithms of their Jacobians.
   */
  double loss(Panel jacobians) {
    Panel sample = panel.sample();
    List<Series> slopes = jacobians.sample().series();
    // The first value of a series has no error, and so no Jacobian.
    return loss(sample, dynamics(), TimeTuning.SHARED_SCALE)
        - IntStream.range(0, slopes.size())
            .mapToDouble(
                s ->
                    IntStream.range(0, slopes.get(s).length())
                        .filter(sample.series().get(s)::has)
                        .skip(1)
                        .mapToDouble(t -> slopes.get(s).values()[t])
                        .sum())
            .sum();
  }

  /** Whether the level, or a series' own season, clearly moves. */
  boolean moves() {
    Panel whole = panel.sample().map(Series::withoutJumps);
    double still =
        IntStream.range(0, Math.min(4, Dynamics.sizes(whole.series().get(0).period())[3]))
            .mapToDouble(season -> loss(whole, Dynamics.of(new int[] {0, 0, 0, season}, reach), 0))
            .min()
            .orElseThrow();
    double gain =
        still
            - Math.min(
                loss(whole, likeliest(whole).dynamics(), 0), loss(panel.sample(), dynamics(), 0));
    long values =
        whole.series().stream()
            .mapToLong(series -> IntStream.range(0, series.length()).filter(series::has).count())
            .sum();
    return gain > TimeTuning.MIN_GAIN + TimeTuning.MIN_GAIN_A_VALUE * values;
  }

  /** The level at each step of a series. The flag says whether the step's own value has a say. */
  double[] levels(Series series, boolean withOwn) {
    KalmanFilter.Track forward = KalmanFilter.track(series, dynamics());
    KalmanFilter.Track backward = KalmanFilter.track(series.reversed(), dynamics());
    double[] levels = new double[series.length()];
    for (int t = 0, back = levels.length - 1; back >= 0; t++, back--) {
      double before = 1 / forward.variances()[t] + Limits.TIE;
      double after = 1 / backward.variances()[back] + Limits.TIE;
      double own = withOwn ? series.weights()[t] : 0;
      levels[t] =
          series.closed().get(t)
              ? series.values()[t] - Limits.TIE
              : (before * forward.means()[t]
                      + after * backward.means()[back]
                      + own * series.values()[t])
                  / (before + after + own);
    }
    return levels;
  }
}
