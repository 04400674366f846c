package heavylasso.bayes;

import heavylasso.math.StudentQuantiles;

/** The marginal posterior of one slope: a mixture of a spike at 0 and a normal distribution. */
public record Slope(double probability, double meanIfIn, double deviationIfIn) {

  public static final Slope ZERO = new Slope(0, 0, 0);

  public double mean() {
    return probability * meanIfIn;
  }

  double variance() {
    return probability * (deviationIfIn * deviationIfIn + (1 - probability) * meanIfIn * meanIfIn);
  }

  public Slope times(double factor) {
    return new Slope(probability, factor * meanIfIn, factor * deviationIfIn);
  }

  /** The equal-tailed credible interval of the mixture. */
  public double[] interval(double level) {
    double tail = StudentQuantiles.tailOf(level);
    return new double[] {lower(tail, meanIfIn), 0 - lower(tail, -meanIfIn)};
  }

  private double lower(double tail, double mean) {
    double inner = tail / probability;
    double negative =
        inner < 1 ? mean + deviationIfIn * StudentQuantiles.at(Double.POSITIVE_INFINITY, inner) : 0;
    double beyondSpike = (tail - (1 - probability)) / probability;
    return negative < 0
        ? negative
        : beyondSpike > 0
            ? Math.max(
                0,
                mean + deviationIfIn * StudentQuantiles.at(Double.POSITIVE_INFINITY, beyondSpike))
            : 0;
  }
}
