package heavylasso.loss;

/**
 * Amounts in units of their mean, under the log link. The variance is scale^2 mu^1.5, as that of a
 * Poisson number of exponential claims is (Jorgensen, 1987).
 */
public record TweedieFamily(double scale) implements MeanFamily {
  @Override
  public double mean(double eta) {
    return MeanFamily.exp(eta);
  }

  @Override
  public double slope(double mean) {
    return mean;
  }

  @Override
  public double variance(double mean) {
    return mean * Math.sqrt(mean);
  }

  @Override
  public double deviance(double y, double mean) {
    double root = Math.sqrt(mean);
    double difference = Math.sqrt(y) - root;
    return 4 * difference * difference / root;
  }

  @Override
  public Family fittedTo(double[] sizes, double[] counts) {
    return new TweedieFamily(MeanFamily.pearsonScale(sizes, counts));
  }
}
