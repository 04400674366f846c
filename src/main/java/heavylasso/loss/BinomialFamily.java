package heavylasso.loss;

import heavylasso.tuning.OutcomeTuning;

/**
 * Zeros and ones under the logit link, of which a share are flipped (Copas, 1988):
 *
 * <pre>mu = flips + (1 - 2 flips) / (1 + exp(-eta))</pre>
 *
 * <p>So a row's pull on the fit is the logistic one times its chance of being right.
 *
 * @param usual the share of ones in the class
 * @param estimatesFlips false keeps them at 0
 */
public record BinomialFamily(double usual, double flips, boolean estimatesFlips)
    implements MeanFamily {
  private static final int BISECTIONS = 14;

  @Override
  public double mean(double eta) {
    return flips + (1 - 2 * flips) / (1 + MeanFamily.exp(-eta));
  }

  @Override
  public double slope(double mean) {
    return (mean - flips) * (1 - flips - mean) / (1 - 2 * flips);
  }

  @Override
  public double variance(double mean) {
    return mean * (1 - mean) * usual * (1 - usual);
  }

  @Override
  public double deviance(double y, double mean) {
    return -2 * Math.log(y == 1 ? mean : 1 - mean);
  }

  @Override
  public double scale() {
    return 1 / Math.sqrt(usual * (1 - usual));
  }

  /** The odds against the row's label, if none were flipped. */
  @Override
  public double size(double y, double eta) {
    return MeanFamily.exp(y == 1 ? -eta : eta);
  }

  /**
   * The likeliest share of flips. Half a row of each kind is added, so that no chance is 0 or 1.
   */
  @Override
  public Family fittedTo(double[] sizes, double[] counts) {
    if (!estimatesFlips) {
      return this;
    }
    double low = 0;
    double high = Math.min(OutcomeTuning.MAX_FLIPS, Math.min(usual, 1 - usual) / 2);
    for (int step = 0; step < BISECTIONS; step++) {
      double share = (low + high) / 2;
      double score = OutcomeTuning.PRIOR_FLIPS / share;
      for (int k = 0; k < sizes.length; k++) {
        score += counts[k] * (sizes[k] - 1) / (1 + share * (sizes[k] - 1));
      }
      low = score > 0 ? share : low;
      high = score > 0 ? high : share;
    }
    return new BinomialFamily(usual, high, true);
  }
}
