package heavylasso.time;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Kalman filter of one series under some {@link Dynamics}. With e a value's error, F its
 * variance and c the covariance of a state with the value,
 *
 * <pre>state += c e / F,   covariances -= c c' / F</pre>
 *
 * <p>The phases of the season count as independent of all else, so a step takes the same time
 * however long the season is.
 */
final class KalmanFilter {
  /** The variance of what is not known at all, over that of an ordinary error. */
  private static final double DIFFUSE = 1e6;

  double level;
  double slope;
  double swing;
  final double[] season;

  private final Series series;
  private final Dynamics dynamics;
  private final double[] seasonVariances;
  private final double diffuse;
  private int step = -1;
  private int phase;

  /** The covariances of the level l, the slope b and the swing a. */
  private double ll;

  private double lb;
  private double la;
  private double bb;
  private double ba;
  private double aa;

  KalmanFilter(Series series, Dynamics dynamics) {
    this.series = series;
    this.dynamics = dynamics;
    season = new double[series.period()];
    seasonVariances = new double[season.length];
    Arrays.fill(seasonVariances, dynamics.season());
    diffuse = DIFFUSE * (1 + dynamics.step() + dynamics.swing() + dynamics.season());
    level =
        IntStream.range(0, series.length())
            .filter(series::has)
            .mapToDouble(t -> series.values()[t])
            .findFirst()
            .orElse(0);
    ll = diffuse;
    bb = dynamics.slope();
    aa = dynamics.swing();
    phase = series.phase() - 1;
  }

  /** Goes to the next step, before its value is seen. */
  void advance() {
    step++;
    phase = phase + 1 == season.length ? 0 : phase + 1;
    double damping = dynamics.damping();
    double memory = dynamics.memory();
    level += slope;
    slope *= damping;
    swing *= memory;
    ll += 2 * lb + bb + dynamics.step();
    lb = damping * (lb + bb);
    la = memory * (la + ba);
    bb = dynamics.slope() + damping * damping * (bb - dynamics.slope());
    ba *= damping * memory;
    aa = dynamics.swing() + memory * memory * (aa - dynamics.swing());
    seasonVariances[phase] += dynamics.turn();
    if (series.jumps().get(step) || series.turns().get(step)) {
      restart();
    }
  }

  /** Forgets the level or the phase's effect, whichever has a break at this step. */
  void restart() {
    if (series.jumps().get(step)) {
      ll += diffuse;
    } else {
      seasonVariances[phase] += diffuse;
    }
  }

  double mean() {
    return level + swing + season[phase];
  }

  /** The mean so many steps on, without the season. */
  double ahead(double steps) {
    return level + dynamics.rise(steps) * slope + dynamics.echo(steps) * swing;
  }

  /** That of the {@link #mean}. */
  double variance() {
    return ll + 2 * la + aa + seasonVariances[phase];
  }

  /** Whether the past says anything of this step. */
  boolean knows() {
    return variance() < diffuse / 2;
  }

  /** Takes in the value of this step, if it has one. */
  void update() {
    double weight = series.weights()[step];
    if (weight > 0) {
      double precision = weight / (weight * variance() + 1);
      double pull = (series.values()[step] - mean()) * precision;
      double l = ll + la;
      double b = lb + ba;
      double a = la + aa;
      double s = seasonVariances[phase];
      level += l * pull;
      slope += b * pull;
      swing += a * pull;
      season[phase] += s * pull;
      ll -= l * l * precision;
      lb -= l * b * precision;
      la -= l * a * precision;
      bb -= b * b * precision;
      ba -= b * a * precision;
      aa -= a * a * precision;
      seasonVariances[phase] -= s * s * precision;
    }
  }

  /**
   * Each step's prediction from those before it.
   *
   * @param variances those of the means; infinite where the past says nothing
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Track(Series series, double[] means, double[] variances) {
    /** The variance of a step's error; infinite if it has none. */
    double spread(int step) {
      return variances[step] + 1 / series.weights()[step];
    }

    /** The errors over their deviations, and 0 where there is none. */
    double[] innovations() {
      return IntStream.range(0, means.length)
          .mapToDouble(t -> (series.values()[t] - means[t]) / Math.sqrt(spread(t)))
          .toArray();
    }
  }

  static Track track(Series series, Dynamics dynamics) {
    KalmanFilter filter = new KalmanFilter(series, dynamics);
    double[] means = new double[series.length()];
    double[] variances = new double[means.length];
    for (int t = 0; t < means.length; t++) {
      filter.advance();
      means[t] = filter.mean();
      variances[t] = filter.knows() ? filter.variance() : Double.POSITIVE_INFINITY;
      filter.update();
    }
    return new Track(series, means, variances);
  }
}
