package heavylasso.bayes;

import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.data.ErrorQuantiles;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.StudentQuantiles;
import heavylasso.tuning.BayesTuning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The posterior predictive error of a new row: the noise, and a normal term of variance x'Cx + rest
 * for the uncertainty of its fit.
 *
 * @param noise in original units
 * @param unit the spread of the response, in which the covariance and the rest are measured
 * @param columns those whose slopes are most uncertain
 * @param covariance C, of their standardised slopes; the lower triangle, row by row
 * @param rest the variance that the intercept and the other slopes add to an average row
 */
public record Predictive(
    ErrorQuantiles noise,
    double unit,
    List<UncertainColumn> columns,
    List<Double> covariance,
    double rest) {

  /** The table of each nu at a sigma of 1, which takes longer than a small fit. */
  private static final Map<Double, ErrorQuantiles> BY_NU = new ConcurrentHashMap<>();

  /** A column, and how it is standardised. */
  public record UncertainColumn(int column, double mean, double deviation) {}

  /**
   * Sums up the draws.
   *
   * @param seen the errors of the training rows
   */
  static Predictive of(
      Sampler sampler, Design design, List<Slope> slopes, double unit, ErrorQuantiles seen) {
    List<Chain.Draw> draws = sampler.draws();
    double least =
        BayesTuning.NEGLIGIBLE_VARIANCE
            * Math.pow(draws.stream().mapToDouble(Chain.Draw::sigma).average().orElseThrow(), 2);
    int[] columns =
        IntStream.range(0, design.predictors())
            .filter(j -> slopes.get(j).variance() > least || slopes.get(j).probability() > 0.5)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -slopes.get(j).variance()))
            .limit(BayesTuning.MAX_COVARIANCE_COLUMNS)
            .mapToInt(j -> j)
            .sorted()
            .toArray();
    double[][] covariance = covariance(draws, columns);
    double[][] gram = CrossProducts.of(design, columns, design.weights().shares(), 0);
    double kept =
        IntStream.range(0, columns.length)
            .mapToDouble(k -> Kernels.dot(gram[k], covariance[k]))
            .sum();
    double whole = Kernels.dot(sampler.fittedVariances(), design.weights().shares());
    // Slopes that are left out may have cancelled those that are kept.
    double scale = kept > whole ? whole / kept : 1;
    return new Predictive(
        widened(noise(draws, unit), seen),
        unit,
        Arrays.stream(columns)
            .mapToObj(
                j ->
                    new UncertainColumn(
                        j, design.standardization(j).mean(), design.standardization(j).deviation()))
            .toList(),
        IntStream.range(0, columns.length)
            .boxed()
            .flatMap(k -> Arrays.stream(covariance[k], 0, k + 1).mapToObj(value -> scale * value))
            .toList(),
        Math.max(0, whole - kept));
  }

  private static double[][] covariance(List<Chain.Draw> draws, int[] columns) {
    List<double[]> values =
        draws.stream()
            .map(draw -> Arrays.stream(columns).mapToDouble(draw.slopes()::of).toArray())
            .toList();
    double[] means = new double[columns.length];
    values.forEach(row -> Kernels.addScaled(means, 1.0 / values.size(), row, 0, means.length));
    double[][] covariance = new double[columns.length][columns.length];
    for (double[] row : values) {
      Kernels.addScaled(row, -1, means, 0, row.length);
      for (int k = 0; k < row.length; k++) {
        Kernels.addScaled(covariance[k], row[k] / values.size(), row, 0, row.length);
      }
    }
    return covariance;
  }

  /** The quantiles of the draws' distributions, averaged. */
  private static ErrorQuantiles noise(List<Chain.Draw> draws, double unit) {
    Map<Double, Double> scales = new TreeMap<>();
    draws.forEach(draw -> scales.merge(draw.nu(), unit * draw.sigma() / draws.size(), Double::sum));
    double[] table = new double[ErrorQuantiles.LENGTH];
    scales.forEach(
        (nu, scale) -> Kernels.addScaled(table, scale, standard(nu).table(), 0, table.length));
    return new ErrorQuantiles(table);
  }

  /** The wider of the Student quantile and the training residuals', which may be skewed. */
  private static ErrorQuantiles widened(ErrorQuantiles distribution, ErrorQuantiles seen) {
    return new ErrorQuantiles(
        p ->
            p < 0.5
                ? Math.min(distribution.at(p), seen.at(p))
                : p > 0.5 ? Math.max(distribution.at(p), seen.at(p)) : 0);
  }

  private static ErrorQuantiles standard(double nu) {
    Function<Double, ErrorQuantiles> tabulate =
        some -> new ErrorQuantiles(p -> Limits.bounded(StudentQuantiles.at(some, p)));
    return BayesTuning.NU_GRID.contains(nu)
        ? BY_NU.computeIfAbsent(nu, tabulate)
        : tabulate.apply(nu);
  }

  /** The two parts add in squares, which is exact for normal noise and right far out for any. */
  public double quantile(IntToDoubleFunction row, double probability) {
    double[] x =
        columns.stream()
            .mapToDouble(
                some ->
                    Limits.bounded((row.applyAsDouble(some.column) - some.mean) / some.deviation))
            .toArray();
    double variance = 0;
    for (int k = 0, at = 0; k < x.length; k++) {
      for (int other = 0; other <= k; other++) {
        variance += (other < k ? 2 : 1) * x[k] * x[other] * covariance.get(at++);
      }
    }
    double doubt =
        unit
            * Math.sqrt(rest + Math.max(0, variance))
            * StudentQuantiles.at(Double.POSITIVE_INFINITY, probability);
    return Math.copySign(Math.hypot(noise.at(probability), doubt), probability - 0.5);
  }
}
