package heavylasso.time;

import heavylasso.form.Timeline;
import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.tuning.SplineTuning;
import heavylasso.tuning.TimeTuning;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Generalised least squares of a panel on some columns, beside a level that moves. The Kalman
 * filter whitens the class and each column alike. Each group of columns then has a ridge prior,
 * whose variance maximises the evidence
 *
 * <pre>(b'(A + L)^-1 b - log det(A + L) + log det L) / 2,   A = X'X,   b = X'y</pre>
 *
 * <p>A group that gains little is left out, so a random walk is not given a season.
 */
final class PilotRegression {
  /** The variances that are tried rise by this factor, up to so many times. */
  private static final double FACTOR = 6;

  private static final int VARIANCES = 9;

  private final int[] groups;
  private final double[][] gram;
  private final double[] moments;

  private PilotRegression(List<double[]> x, double[] y, int[] groups) {
    this.groups = groups;
    gram = x.stream().map(column -> Kernels.dots(x, column)).toArray(double[][]::new);
    moments = Kernels.dots(x, y);
  }

  /** The slopes of some columns, each of which is given by its cells. The groups rise. */
  static double[] slopes(
      Smoother smoother,
      Panel values,
      Timeline timeline,
      IntFunction<double[]> columns,
      int[] groups) {
    int[] picked = values.picked();
    Dynamics dynamics = smoother.dynamics();
    List<Series> sample =
        Arrays.stream(picked).mapToObj(s -> smoother.panel().series().get(s).latest()).toList();
    // The scale of each series is that of what the last slopes have left.
    double[] scales =
        sample.stream()
            .mapToDouble(
                series -> {
                  double[] errors = KalmanFilter.track(series, dynamics).innovations();
                  return Math.max(
                      SplineTuning.MIN_SCALE,
                      Math.sqrt(
                          Kernels.dot(errors, errors)
                              / Math.max(
                                  1, Arrays.stream(errors).filter(error -> error != 0).count())));
                })
            .toArray();
    double least = Arrays.stream(scales).sorted().toArray()[scales.length / 2] / 4;
    Function<double[], double[]> whitened =
        cells ->
            IntStream.range(0, picked.length)
                .mapToObj(
                    k -> {
                      int end = timeline.starts()[picked[k] + 1];
                      Series series = sample.get(k);
                      return Kernels.over(
                          KalmanFilter.track(
                                  series.with(
                                      Arrays.copyOfRange(cells, end - series.length(), end)),
                                  dynamics)
                              .innovations(),
                          Math.max(least, scales[k]));
                    })
                .flatMapToDouble(Arrays::stream)
                .toArray();
    double[] y = whitened.apply(values.cells(Series::values));
    return new PilotRegression(
            IntStream.range(0, groups.length)
                .mapToObj(j -> whitened.apply(columns.apply(j)))
                .toList(),
            y,
            groups)
        .solve();
  }

  /** Two sweeps over the groups. */
  private double[] solve() {
    double[] variances = new double[groups.length];
    double[] slopes = new double[groups.length];
    for (int sweep = 0; sweep < 2; sweep++) {
      for (int from = 0, to = 0; from < groups.length; from = to) {
        double size = 0;
        for (; to < groups.length && groups[to] == groups[from]; to++) {
          size = Math.max(size, gram[to][to]);
        }
        Arrays.fill(variances, from, to, 0);
        double best = 0;
        double most = evidence(variances, slopes) + TimeTuning.COLUMN_COST;
        double last = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < VARIANCES && size > Limits.TIE; k++) {
          Arrays.fill(variances, from, to, Math.pow(FACTOR, k) / size);
          double evidence = evidence(variances, slopes);
          best = evidence > most ? variances[from] : best;
          most = Math.max(most, evidence);
          if (evidence < last) {
            break;
          }
          last = evidence;
        }
        Arrays.fill(variances, from, to, best);
      }
    }
    evidence(variances, slopes);
    return slopes;
  }

  /** It also writes the slopes. */
  private double evidence(double[] variances, double[] slopes) {
    int[] used = Order.where(groups.length, j -> variances[j] > 0);
    Cholesky factor =
        new Cholesky(
            Arrays.stream(used)
                .mapToObj(
                    j ->
                        Arrays.stream(used)
                            .mapToDouble(k -> gram[j][k] + (j == k ? 1 / variances[j] : 0))
                            .toArray())
                .toArray(double[][]::new));
    double[] solution = Kernels.gather(moments, used);
    factor.solve(solution);
    Arrays.fill(slopes, 0);
    IntStream.range(0, used.length).forEach(k -> slopes[used[k]] = solution[k]);
    return (Kernels.dot(slopes, moments)
            - factor.logDeterminant()
            - Arrays.stream(used).mapToDouble(j -> Math.log(variances[j])).sum())
        / 2;
  }
}
