package heavylasso.time;

import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.mixed.Axis;
import heavylasso.tuning.TimeTuning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The forecasts of each series, as a weighted mean over many {@link Dynamics}. A setting's weight
 * falls with its errors from rolling origins, in the series itself and in the whole table.
 */
public final class Forecasts {
  private static final int MOST_HORIZONS = 9;

  /** Those that are tried: from 1 to the panel's reach, in even ratios. */
  final int[] horizons;

  /** Those at which a path has a value: each step of the reach, and then fewer and fewer. */
  final double[] knots;

  final List<RollingOrigins> origins;
  final List<Mean> means;

  private final boolean isRobust;

  /**
   * For one series: the forecasts from its origins, and its path and its own season after its end.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Mean(double[][] forecasts, double[] path, double[] season) {}

  Forecasts(Panel panel, List<Dynamics> settings, boolean isRobust, Workers workers) {
    this.isRobust = isRobust;
    int reach = panel.reach();
    int longest = panel.series().stream().mapToInt(Series::length).max().orElseThrow();
    knots =
        DoubleStream.iterate(
                1, h -> h <= 2.0 * longest, h -> h < reach ? h + 1 : Math.ceil(1.3 * h))
            .toArray();
    horizons =
        IntStream.range(0, MOST_HORIZONS)
            .map(k -> (int) Math.round(Math.pow(reach, k / (MOST_HORIZONS - 1.0))))
            .distinct()
            .toArray();
    origins =
        panel.series().stream()
            .map(series -> new RollingOrigins(series.latest(), horizons))
            .toList();
    List<RollingOrigins> sample = Arrays.stream(panel.picked()).mapToObj(origins::get).toList();
    List<double[]> scores =
        workers.map(
            settings.size(),
            k -> {
              double[] mean = new double[horizons.length];
              sample.forEach(
                  own ->
                      Kernels.addScaled(
                          mean,
                          1.0 / sample.size(),
                          own.scores(own.run(settings.get(k)), isRobust),
                          0,
                          mean.length));
              return mean;
            });
    int[] kept =
        IntStream.range(0, horizons.length)
            .flatMap(
                h ->
                    Arrays.stream(
                            Order.ascending(scores.stream().mapToDouble(own -> own[h]).toArray()))
                        .limit(TimeTuning.KEPT_SETTINGS))
            .distinct()
            .toArray();
    means =
        workers.map(
            origins.size(),
            s -> {
              RollingOrigins own = origins.get(s);
              List<RollingOrigins.Run> runs =
                  Arrays.stream(kept).mapToObj(k -> own.run(settings.get(k))).toList();
              List<double[]> ownScores =
                  runs.stream().map(run -> own.scores(run, isRobust)).toList();
              return mean(
                  own,
                  runs,
                  IntStream.range(0, horizons.length)
                      .mapToObj(
                          h ->
                              weights(
                                  IntStream.range(0, kept.length)
                                      .mapToDouble(
                                          k ->
                                              TimeTuning.OWN_SHARE * ownScores.get(k)[h]
                                                  + (1 - TimeTuning.OWN_SHARE)
                                                      * scores.get(kept[k])[h])
                                      .toArray()))
                      .toArray(double[][]::new));
            });
  }

  private static double[] weights(double[] scores) {
    double best = Arrays.stream(scores).min().orElseThrow();
    double[] weights =
        Arrays.stream(scores)
            .map(score -> Math.exp(TimeTuning.SHARPNESS * (best - score)))
            .toArray();
    return Kernels.over(weights, Kernels.sum(weights));
  }

  /**
   * The season is that of the last horizon. The path makes up for what the weights of nearer ones
   * change in it.
   */
  private Mean mean(RollingOrigins own, List<RollingOrigins.Run> runs, double[][] weights) {
    Mean mean =
        new Mean(
            new double[horizons.length][own.origins.length],
            new double[knots.length],
            new double[own.series.period()]);
    int last = horizons.length - 1;
    Axis tried = new Axis.Line(0, Arrays.stream(horizons).asDoubleStream().toArray());
    double[] places = Arrays.stream(knots).map(tried::coordinate).toArray();
    for (int k = 0; k < runs.size(); k++) {
      KalmanFilter end = runs.get(k).end();
      Kernels.addScaled(mean.season, weights[last][k], end.season, 0, mean.season.length);
      for (int h = 0; h < horizons.length; h++) {
        Kernels.addScaled(
            mean.forecasts[h], weights[h][k], runs.get(k).forecasts()[h], 0, own.origins.length);
      }
      for (int j = 0; j < knots.length; j++) {
        int below = (int) places[j];
        double weight =
            weights[below][k]
                + (places[j] - below) * (weights[Math.min(last, below + 1)][k] - weights[below][k]);
        mean.path[j] +=
            weight * end.ahead(knots[j])
                + (weight - weights[last][k])
                    * end.season[own.series.phase(own.series.length() - 1 + (int) knots[j])];
      }
    }
    return mean;
  }

  /**
   * For each series and knot, the standard deviation of the error: the series' size of error times
   * a growth that all share. Between the horizons that were tried and beyond, that is a power.
   */
  double[][] deviations() {
    int last = horizons.length - 1;
    List<double[]> errors =
        IntStream.range(0, means.size())
            .mapToObj(s -> origins.get(s).usualErrors(means.get(s).forecasts, isRobust))
            .toList();
    double[] growth = new double[horizons.length];
    for (int h = 0; h <= last; h++) {
      int at = h;
      double ratio =
          average(errors.stream().mapToDouble(own -> own[at] / average(Arrays.stream(own))));
      growth[h] = Math.max(Double.isNaN(ratio) ? 0 : ratio, h == 0 ? Limits.TIE : growth[h - 1]);
    }
    double[] sizes =
        errors.stream()
            .mapToDouble(
                own -> average(IntStream.rangeClosed(0, last).mapToDouble(h -> own[h] / growth[h])))
            .toArray();
    double usual = Math.exp(average(Arrays.stream(sizes).map(Math::log)));
    double[] factors =
        Arrays.stream(knots)
            .map(
                knot -> {
                  int to = (int) Arrays.stream(horizons).filter(h -> h < knot).count();
                  int from = to > last ? last / 2 : Math.max(0, to - 1);
                  int known = Math.min(to, last);
                  double power =
                      from == known
                          ? 0.5
                          : Math.log(growth[known] / growth[from])
                              / Math.log((double) horizons[known] / horizons[from]);
                  return growth[known]
                      * Math.pow(
                          knot / horizons[known],
                          to > last ? Math.max(TimeTuning.MIN_GROWTH, Math.min(1, power)) : power);
                })
            .toArray();
    return IntStream.range(0, sizes.length)
        .mapToObj(
            s -> {
              // A short series borrows the size of the others.
              double own = Kernels.sum(origins.get(s).shares[0]);
              double share = own / (own + 1);
              double size =
                  Double.isNaN(sizes[s])
                      ? usual
                      : Math.pow(sizes[s], share) * Math.pow(usual, 1 - share);
              return Arrays.stream(factors)
                  .map(
                      factor ->
                          Double.isNaN(size)
                              ? 0
                              : (isRobust ? TimeTuning.DEVIATION : 1) * size * factor)
                  .toArray();
            })
        .toArray(double[][]::new);
  }

  private static double average(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
