package heavylasso.form;

import heavylasso.math.Limits;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * The posterior uncertainty of a linear fit at a row: the variance x'Cx + remainingVariance.
 *
 * @param unit the spread of the class, in whose square the variances are measured
 * @param columns those whose slopes are most uncertain
 * @param covariance C, of their standardised slopes; the lower triangle, row by row
 * @param remainingVariance what the intercept and the other slopes add to an average row
 */
public record SlopeCovariance(
    double unit, List<Standardized> columns, List<Double> covariance, double remainingVariance) {
  /** A column, and how it is standardised. */
  public record Standardized(int column, double mean, double deviation) {}

  /** The standard deviation of the fit. */
  double at(IntToDoubleFunction row) {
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
    return unit * Math.sqrt(remainingVariance + Math.max(0, variance));
  }

  SlopeCovariance renumbered(IntUnaryOperator column) {
    return new SlopeCovariance(
        unit,
        columns.stream()
            .map(
                some -> new Standardized(column.applyAsInt(some.column), some.mean, some.deviation))
            .toList(),
        covariance,
        remainingVariance);
  }
}
