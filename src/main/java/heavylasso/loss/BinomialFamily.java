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

  /** The derivative of a row's log-likelihood by the share of flips. */
  public static double score(double size, double share) {
    return (size - 1) / (1 + share * (size - 1));
  }

  /**
   * Flips and steeper effects make up for each other, so that turns between the two are slow.
   * Over-relaxation speeds them up.
   */
  @Override
  public Family fittedTo(double[] sizes, double[] counts) {
    double likeliest = likeliest(sizes, counts).flips;
    return new BinomialFamily(
        usual, Math.min(mostFlips(), likeliest + Math.max(0, likeliest - flips)), estimatesFlips);
  }

  private double mostFlips() {
    return estimatesFlips ? Math.min(OutcomeTuning.MAX_FLIPS, Math.min(usual, 1 - usual) / 2) : 0;
  }

  /** The mode of the share's posterior, under a gamma prior that keeps it small but above 0. */
  @Override
  public BinomialFamily likeliest(double[] sizes, double[] counts) {
    double low = 0;
    double high = mostFlips();
    for (int step = 0; step < BISECTIONS && high > 0; step++) {
      double share = (low + high) / 2;
      double score = OutcomeTuning.PRIOR_FLIPS / share - OutcomeTuning.PRIOR_UNFLIPPED;
      for (int k = 0; k < sizes.length; k++) {
        score += counts[k] * score(sizes[k], share);
      }
      low = score > 0 ? share : low;
      high = score > 0 ? high : share;
    }
    return new BinomialFamily(usual, high, estimatesFlips);
  }
}
