package heavylasso.loss;

/**
 * Counts in units of their mean, under the log link. The variance is scale^2 mu, which is
 * quasi-Poisson (Wedderburn, 1974).
 */
public record PoissonFamily(double scale) implements MeanFamily {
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
    return mean;
  }

  @Override
  public double deviance(double y, double mean) {
    return Math.max(0, 2 * ((y > 0 ? y * Math.log(y / mean) : 0) - y + mean));
  }

  @Override
  public Family fittedTo(double[] sizes, double[] counts) {
    return new PoissonFamily(MeanFamily.pearsonScale(sizes, counts));
  }
}
