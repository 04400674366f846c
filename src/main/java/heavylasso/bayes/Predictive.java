package heavylasso.bayes;

import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.data.ErrorQuantiles;
import heavylasso.form.SlopeCovariance;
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
import java.util.stream.IntStream;

/**
 * The posterior predictive error of a new row: the noise, in original units, and a normal term for
 * the uncertainty of its fit.
 */
public record Predictive(ErrorQuantiles noise, SlopeCovariance fit) {
  /**
   * Student quantiles at sigma 1 for each nu of the grid. Cached, as a table can cost more than a
   * fit.
   */
  private static final Map<Double, ErrorQuantiles> STUDENT_TABLES = new ConcurrentHashMap<>();

  /**
   * Summarises the draws.
   *
   * @param empirical the error quantiles of the training rows
   * @param homoscedastic whether all rows share the sampler's sigma, so that its Student noise
   *     holds for them
   */
  static Predictive of(
      Sampler sampler,
      Design design,
      List<Slope> slopes,
      double unit,
      ErrorQuantiles empirical,
      boolean homoscedastic) {
    List<Chain.Draw> draws = sampler.draws();
    double minVariance =
        BayesTuning.NEGLIGIBLE_VARIANCE
            * Math.pow(draws.stream().mapToDouble(Chain.Draw::sigma).average().orElseThrow(), 2);
    int[] columns =
        IntStream.range(0, design.predictors())
            .filter(
                j -> slopes.get(j).variance() > minVariance || slopes.get(j).probability() > 0.5)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -slopes.get(j).variance()))
            .limit(BayesTuning.MAX_COVARIANCE_COLUMNS)
            .mapToInt(j -> j)
            .sorted()
            .toArray();
    double[][] covariance = covariance(draws, columns);
    double[][] gram = CrossProducts.of(design, columns, design.weights().shares(), 0);
    // The mean of x'Cx over the rows is the trace of the Gram matrix times C.
    double keptVariance =
        IntStream.range(0, columns.length)
            .mapToDouble(k -> Kernels.dot(gram[k], covariance[k]))
            .sum();
    double totalVariance = Kernels.dot(sampler.fittedVariances(), design.weights().shares());
    // Omitted slopes can be negatively correlated with kept ones, and C alone then overstates.
    double scale = keptVariance > totalVariance ? totalVariance / keptVariance : 1;
    return new Predictive(
        homoscedastic ? widened(noise(draws, unit), empirical) : empirical,
        new SlopeCovariance(
            unit,
            Arrays.stream(columns)
                .mapToObj(
                    j ->
                        new SlopeCovariance.Standardized(
                            j,
                            design.standardization(j).mean(),
                            design.standardization(j).deviation()))
                .toList(),
            IntStream.range(0, columns.length)
                .boxed()
                .flatMap(
                    k -> Arrays.stream(covariance[k], 0, k + 1).mapToObj(value -> scale * value))
                .toList(),
            Math.max(0, totalVariance - keptVariance)));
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

  /** The noise quantiles: sigma times the Student quantile at nu, averaged over the draws. */
  private static ErrorQuantiles noise(List<Chain.Draw> draws, double unit) {
    Map<Double, Double> scales = new TreeMap<>();
    draws.forEach(draw -> scales.merge(draw.nu(), unit * draw.sigma() / draws.size(), Double::sum));
    double[] table = new double[ErrorQuantiles.LENGTH];
    scales.forEach(
        (nu, scale) -> Kernels.addScaled(table, scale, studentTable(nu).table(), 0, table.length));
    return new ErrorQuantiles(table);
  }

  /** The wider of the Student quantile and the training residuals', which may be skewed. */
  private static ErrorQuantiles widened(ErrorQuantiles student, ErrorQuantiles empirical) {
    return new ErrorQuantiles(
        p ->
            p < 0.5
                ? Math.min(student.at(p), empirical.at(p))
                : p > 0.5 ? Math.max(student.at(p), empirical.at(p)) : 0);
  }

  private static ErrorQuantiles studentTable(double nu) {
    Function<Double, ErrorQuantiles> tabulate =
        degrees -> new ErrorQuantiles(p -> Limits.bounded(StudentQuantiles.at(degrees, p)));
    return BayesTuning.NU_GRID.contains(nu)
        ? STUDENT_TABLES.computeIfAbsent(nu, tabulate)
        : tabulate.apply(nu);
  }

  /** The same with other noise, which holds the doubt about a usual row's fit already. */
  Predictive with(ErrorQuantiles heldOut) {
    return new Predictive(heldOut, new SlopeCovariance(fit.unit(), List.of(), List.of(), 0));
  }
}
