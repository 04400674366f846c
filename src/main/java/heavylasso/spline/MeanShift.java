package heavylasso.spline;

import heavylasso.Transform;
import heavylasso.math.Interval;
import heavylasso.math.Quantiles;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Takes a fit of the typical value to the mean. */
final class MeanShift {
  /** A tail's scale is the distance from the median to this quantile, or its mirror, over z. */
  private static final double UPPER_PROBABILITY = 0.9;

  /** z: the standard normal quantile at {@link #UPPER_PROBABILITY}. */
  private static final double NORMAL_QUANTILE = 1.2816;

  /** Enough to find a shift to the last digit. */
  private static final int BISECTIONS = 60;

  private final TransformedResponse scaled;
  private final RowSubset trusted;
  private final RowSubset trustedHeldOut;
  private final double[] response;
  private final double[] fitted;
  private final double[] errors;

  /** A floor and ceiling at which least squares fits rows; otherwise everything. */
  private final Interval censoring;

  MeanShift(FinalFit fit, double[] errors, Interval censoring) {
    scaled = fit.scaled();
    trusted = fit.trusted();
    trustedHeldOut = fit.trustedHeldOut();
    response = fit.validation().response;
    fitted = fit.fitted();
    this.errors = errors;
    this.censoring = censoring;
  }

  /**
   * The shift at which the trimmed held-out errors have a mean of 0, found by bisection. For a
   * logarithm this is a smearing estimate (Duan, 1983). One shift for all rows keeps each effect
   * monotone if it was.
   */
  double within(Interval limits) {
    // A skewed tail looks gross on the untransformed scale, so a row is kept if it is ordinary on
    // either the fitted scale or the most compressing one, which is the last candidate.
    List<TransformedResponse> scales =
        TransformedResponse.candidates(Transform.AUTO, response, trusted);
    RowSubset fittedInliers = inliers(scaled);
    RowSubset compressedInliers = inliers(scales.get(scales.size() - 1));
    RowSubset rows =
        RowSubset.of(
            trustedHeldOut.shares(),
            i -> fittedInliers.contains(i) || compressedInliers.contains(i) || isAtLimit(i));
    DoubleSummaryStatistics range = Arrays.stream(rows.gather(errors)).summaryStatistics();
    double low = range.getMin();
    double high = range.getMax();
    for (int bisection = 0; bisection < BISECTIONS; bisection++) {
      double shift = low / 2 + high / 2;
      boolean over =
          rows.mean(
                  i ->
                      (limits.nearest(scaled.original(fitted[i] + shift)) - response[i])
                          / errorScale(i))
              > 0;
      low = over ? low : shift;
      high = over ? shift : high;
    }
    return low;
  }

  /** The trusted held-out rows whose errors are not gross under the given transform. */
  private RowSubset inliers(TransformedResponse on) {
    double[] residuals = new double[errors.length];
    Arrays.setAll(
        residuals,
        i -> on.target[i] - on.standardized(Math.max(on.least, scaled.original(fitted[i]))));
    // Gross errors widen the scale by which they are found, so it is taken again without them.
    RowSubset interior =
        RowSubset.of(trustedHeldOut.shares(), i -> trustedHeldOut.contains(i) && !isAtLimit(i));
    return interior.rows().length == 0
        ? interior
        : trim(trim(trim(interior, residuals), residuals), residuals);
  }

  /**
   * Whether least squares fits this row at a floor or ceiling. Such rows are left out of the
   * trimming scale, or all others would look gross.
   */
  private boolean isAtLimit(int row) {
    return trustedHeldOut.contains(row) && censoring.endsAt(response[row]);
  }

  private static RowSubset trim(RowSubset rows, double[] residuals) {
    Quantiles quantiles = rows.quantiles(residuals);
    double median = quantiles.at(0.5);
    double low =
        median
            + SplineTuning.MEAN_TRIM_SCALES
                * (quantiles.at(1 - UPPER_PROBABILITY) - median)
                / NORMAL_QUANTILE;
    double high =
        median
            + SplineTuning.MEAN_TRIM_SCALES
                * (quantiles.at(UPPER_PROBABILITY) - median)
                / NORMAL_QUANTILE;
    return RowSubset.of(
        rows.shares(), i -> rows.contains(i) && residuals[i] >= low && residuals[i] <= high);
  }

  /**
   * Under the logarithm, errors count relative to the prediction, or a few large rows would decide.
   */
  private double errorScale(int row) {
    return scaled.transform.kind() == Transform.LOG ? Math.exp(scaled.unit * fitted[row]) : 1;
  }
}
