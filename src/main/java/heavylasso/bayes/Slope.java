package heavylasso.bayes;

import heavylasso.math.StudentQuantiles;

/**
 * The marginal posterior of one slope, approximated by a spike at 0 and a normal slab.
 *
 * @param probability the posterior inclusion probability
 * @param meanIfIncluded the mean of the slab
 * @param deviationIfIncluded its standard deviation
 */
public record Slope(double probability, double meanIfIncluded, double deviationIfIncluded) {

  public static final Slope ZERO = new Slope(0, 0, 0);

  public double mean() {
    return probability * meanIfIncluded;
  }

  double variance() {
    return probability
        * (deviationIfIncluded * deviationIfIncluded
            + (1 - probability) * meanIfIncluded * meanIfIncluded);
  }

  public Slope times(double factor) {
    return new Slope(probability, factor * meanIfIncluded, factor * deviationIfIncluded);
  }

  /** The equal-tailed credible interval of the mixture. */
  public double[] interval(double level) {
    double tail = StudentQuantiles.tailOf(level);
    return new double[] {
      lowerQuantile(tail, meanIfIncluded), 0 - lowerQuantile(tail, -meanIfIncluded)
    };
  }

  /** The mixture's quantile at tail, for a slab with this mean. It lies below, at or above 0. */
  private double lowerQuantile(double tail, double mean) {
    double levelBelowSpike = tail / probability;
    double belowSpike =
        levelBelowSpike < 1
            ? mean
                + deviationIfIncluded
                    * StudentQuantiles.at(Double.POSITIVE_INFINITY, levelBelowSpike)
            : 0;
    double levelAboveSpike = (tail - (1 - probability)) / probability;
    return belowSpike < 0
        ? belowSpike
        : levelAboveSpike > 0
            ? Math.max(
                0,
                mean
                    + deviationIfIncluded
                        * StudentQuantiles.at(Double.POSITIVE_INFINITY, levelAboveSpike))
            : 0;
  }
}
