package heavylasso.bayes;

import heavylasso.tuning.BayesTuning;
import java.util.List;

/**
 * The spike-and-slab prior, for a standardised response and columns. A slope is 0, or else normal
 * with the slab's variance. The inclusion rate is Beta(alpha, beta), and is integrated out.
 *
 * @param slab the prior of the slab's variance
 * @param unpenalizedVariance of the intercept, and of the slopes that are always included
 * @param noise the prior of sigma^2
 * @param minScale the floor of a draw of sigma
 * @param nuGrid the values of nu, rising, under a uniform prior; a single value fixes nu
 */
record Prior(
    InverseGamma slab,
    double alpha,
    double beta,
    double unpenalizedVariance,
    InverseGamma noise,
    double minScale,
    List<Double> nuGrid) {

  private static final InverseGamma SLAB =
      new InverseGamma(BayesTuning.SLAB_SHAPE, BayesTuning.SLAB_RATE);

  /** Jeffreys' prior, which is flat in log sigma. */
  private static final InverseGamma NOISE = new InverseGamma(0, 0);

  /** The conjugate prior of a normal variance. */
  record InverseGamma(double shape, double rate) {

    /** A draw from the posterior, given count normal values with mean 0 and this sum of squares. */
    double draw(double count, double squares, Variates random) {
      return (rate + squares / 2) / random.gamma(shape + count / 2);
    }

    /** The log density of log(variance), so with the Jacobian, up to a constant. */
    double logDensity(double variance) {
      return -shape * Math.log(variance) - rate / variance;
    }
  }

  /** The flattest beta prior with alpha, beta &gt;= 1 whose mean is expectedSize / candidates. */
  static Prior withExpectedSize(
      double expectedSize,
      int candidates,
      double unpenalizedVariance,
      double minScale,
      List<Double> nuGrid) {
    double odds = candidates == 0 ? 1 : expectedSize / (candidates - expectedSize);
    return new Prior(
        SLAB,
        Math.max(1, odds),
        Math.max(1, 1 / odds),
        unpenalizedVariance,
        NOISE,
        minScale,
        nuGrid);
  }

  /**
   * The beta-binomial log-odds that a candidate is included, given the number of others that are.
   */
  double logOdds(int others, int candidates) {
    return Math.log((alpha + others) / (beta + candidates - 1 - others));
  }
}
