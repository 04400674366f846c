package heavylasso.loss;

import heavylasso.math.Kernels;
import heavylasso.tuning.OutcomeTuning;
import heavylasso.tuning.SplineTuning;

/**
 * A generalised linear model of the mean mu(eta), whose variance is a multiple of V(mu). Fisher
 * scoring has
 *
 * <pre>weight = mu'^2 / V,   response = eta + (y - mu) / mu'</pre>
 */
public interface MeanFamily extends Family {
  /**
   * The least weight. A label that never has the event would otherwise seem to carry no
   * information, and be pruned or called unclear (Hauck and Donner, 1977). The response keeps the
   * row's score, so that the optimum stays.
   */
  double MIN_WEIGHT = 0.03;

  double mean(double eta);

  /** The derivative mu', given the mean. */
  double slope(double mean);

  /** V, in units that give a row at the class's own mean the weight 1. */
  double variance(double mean);

  /** The unit deviance: twice the log-likelihood that a row loses against a perfect fit. */
  double deviance(double y, double mean);

  @Override
  default double weight(double y, double eta) {
    double mean = mean(eta);
    double slope = slope(mean);
    return Math.max(MIN_WEIGHT, slope * slope / variance(mean));
  }

  @Override
  default double response(double y, double eta) {
    double mean = mean(eta);
    double slope = slope(mean);
    return eta + (y - mean) * slope / Math.max(MIN_WEIGHT * variance(mean), slope * slope);
  }

  /** Pearson's residual. */
  @Override
  default double size(double y, double eta) {
    double mean = mean(eta);
    return (y - mean) / Math.sqrt(variance(mean));
  }

  @Override
  default double maxStep() {
    return OutcomeTuning.MAX_STEP;
  }

  @Override
  default double nu() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  default double heldOutLoss(double actual, double predicted, double unit) {
    return deviance(actual, predicted);
  }

  /** What {@link #fittedTo} gives if eta is not to be fitted again. */
  default MeanFamily likeliest(double[] sizes, double[] counts) {
    return (MeanFamily) fittedTo(sizes, counts);
  }

  /** The root of Pearson's estimate of the dispersion. */
  static double pearsonScale(double[] sizes, double[] counts) {
    return Math.max(
        SplineTuning.MIN_SCALE,
        Math.sqrt(Kernels.weightedSquares(sizes, counts, 0) / Kernels.sum(counts)));
  }

  /** The inverse of the log link, for a class in units of its mean. */
  static double exp(double eta) {
    return Math.exp(Math.max(-OutcomeTuning.MAX_LOG, Math.min(OutcomeTuning.MAX_LOG, eta)));
  }
}
