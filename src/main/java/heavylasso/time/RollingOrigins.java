package heavylasso.time;

import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.tuning.SplineTuning;
import heavylasso.tuning.TimeTuning;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Forecasts of one series from some of its own steps, each of which sees only the steps up to it.
 */
final class RollingOrigins {
  final Series series;
  final int[] horizons;

  /** Rising. */
  final int[] origins;

  /** For each horizon and origin, how much its error counts; 0 if it has none. */
  final double[][] shares;

  private final double[] uncapped;

  /** The forecasts at each horizon from each origin, and the state at the end. */
  @SuppressWarnings("ArrayRecordComponent")
  record Run(double[][] forecasts, KalmanFilter end) {}

  RollingOrigins(Series series, int[] horizons) {
    this.series = series;
    this.horizons = horizons;
    uncapped = DoubleStream.generate(() -> Double.MAX_VALUE).limit(horizons.length).toArray();
    int length = series.length();
    int first = Math.min(length / 2, Math.max(length / 4, series.period() + 1));
    int count = Math.min(TimeTuning.ORIGINS, length - 1 - first);
    // Scattered, or they could all fall on one phase.
    origins =
        count == length - 1 - first
            ? IntStream.range(first, length - 1).toArray()
            : IntStream.range(0, count)
                .map(k -> first + Order.scattered(k, length - 1 - first))
                .distinct()
                .sorted()
                .toArray();
    shares =
        Arrays.stream(horizons)
            .mapToObj(
                h ->
                    Arrays.stream(origins)
                        .mapToDouble(
                            t ->
                                series.has(t + h)
                                    ? Math.min(1, series.weights()[t + h])
                                        * Math.pow((t + h + 1.0) / length, TimeTuning.RECENCY)
                                    : 0)
                        .toArray())
            .toArray(double[][]::new);
  }

  Run run(Dynamics dynamics) {
    KalmanFilter filter = new KalmanFilter(series, dynamics);
    double[] rises = Arrays.stream(horizons).mapToDouble(dynamics::rise).toArray();
    double[] echoes = Arrays.stream(horizons).mapToDouble(dynamics::echo).toArray();
    double[][] forecasts = new double[horizons.length][origins.length];
    for (int t = 0, next = 0; t < series.length(); t++) {
      filter.advance();
      filter.update();
      if (next < origins.length && origins[next] == t) {
        for (int h = 0; h < horizons.length; h++) {
          forecasts[h][next] =
              filter.level
                  + rises[h] * filter.slope
                  + echoes[h] * filter.swing
                  + filter.season[series.phase(t + horizons[h])];
        }
        next++;
      }
    }
    return new Run(forecasts, filter);
  }

  /**
   * At each horizon, the mean absolute error, or else the root mean square; NaN if there is none.
   */
  private double[] errors(double[][] forecasts, boolean isRobust, double[] caps) {
    double[] errors = new double[horizons.length];
    for (int h = 0; h < horizons.length; h++) {
      double sum = 0;
      double total = 0;
      for (int k = 0; k < origins.length; k++) {
        double share = shares[h][k];
        if (share > 0) {
          double error = series.values()[origins[k] + horizons[h]] - forecasts[h][k];
          sum += share * (isRobust ? Math.min(Math.abs(error), caps[h]) : error * error);
          total += share;
        }
      }
      errors[h] = Math.max(SplineTuning.MIN_SCALE, isRobust ? sum / total : Math.sqrt(sum / total));
    }
    return errors;
  }

  /**
   * The mean absolute errors, in which none counts as more than a few times that mean. One jump
   * would otherwise widen all intervals.
   */
  double[] usualErrors(double[][] forecasts, boolean isRobust) {
    double[] errors = errors(forecasts, isRobust, uncapped);
    for (int round = 0; round < 4; round++) {
      errors = errors(forecasts, isRobust, Kernels.over(errors, 1 / TimeTuning.ERROR_CAP));
    }
    return errors;
  }

  /**
   * Their logarithms, each drawn towards the mean of all horizons. They are 0 for a series that is
   * too short to tell.
   */
  double[] scores(Run run, boolean isRobust) {
    double[] logs =
        Arrays.stream(errors(run.forecasts, isRobust, uncapped)).map(Math::log).toArray();
    double mean = Arrays.stream(logs).filter(Double::isFinite).average().orElse(0);
    return Arrays.stream(logs)
        .map(own -> Double.isNaN(own) ? mean : mean + TimeTuning.HORIZON_SHARE * (own - mean))
        .toArray();
  }
}
