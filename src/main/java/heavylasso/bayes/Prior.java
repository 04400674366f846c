package heavylasso.bayes;

import java.util.List;

/**
 * The prior, for a standardised class and columns. A slope is 0, or else normal with the slab's
 * variance. The share of candidates that are in has a beta law, which is integrated out.
 *
 * @param freeVariance of the intercept, and of the slopes that are always in
 * @param leastScale what a draw of sigma is raised to, so that an exact fit has a likelihood
 * @param nus the equally likely degrees of freedom, rising
 */
record Prior(
    InverseGamma slab,
    double inShape,
    double outShape,
    double freeVariance,
    InverseGamma noise,
    double leastScale,
    List<Double> nus) {

  static final List<Double> NU_LADDER = List.of(1.0, 1.5, 2.0, 3.0, 5.0, 10.0, 30.0);

  /** One term's worth of belief in slopes of a seventh of the class's spread, with a long tail. */
  private static final InverseGamma SLAB = new InverseGamma(1, 0.02);

  /** Every size of sigma is as likely as any other. */
  private static final InverseGamma NOISE = new InverseGamma(0, 0);

  /** The law of a variance. */
  record InverseGamma(double shape, double rate) {

    /** A draw, after so many normal values with this sum of squares. */
    double draw(double count, double squares, Variates random) {
      return (rate + squares / 2) / random.gamma(shape + count / 2);
    }

    /** Of the logarithm of the variance, up to a constant. */
    double logDensity(double variance) {
      return -shape * Math.log(variance) - rate / variance;
    }
  }

  /** The widest beta law without a pole that expects so many of the candidates to be in. */
  static Prior expecting(
      double terms, int candidates, double freeVariance, double leastScale, List<Double> nus) {
    double odds = candidates == 0 ? 1 : terms / (candidates - terms);
    return new Prior(
        SLAB, Math.max(1, odds), Math.max(1, 1 / odds), freeVariance, NOISE, leastScale, nus);
  }

  /** The log-odds that a candidate is in, when so many of the others are. */
  double logOdds(int others, int candidates) {
    return Math.log((inShape + others) / (outShape + candidates - 1 - others));
  }
}
