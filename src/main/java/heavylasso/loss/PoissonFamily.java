package heavylasso.loss;

import heavylasso.tuning.OutcomeTuning;

/**
 * Counts in units of their mean, under the log link, with the negative binomial's variance
 *
 * <pre>V = (mu + extra mu^2) / (1 + extra),   scale^2 = (1 + extra) / unit</pre>
 *
 * <p>Fits are compared by Poisson's deviance, which does not depend on the extra variance.
 *
 * @param unit the class's mean
 */
public record PoissonFamily(double unit, double scale, double extra) implements MeanFamily {
  public static PoissonFamily of(double unit) {
    return new PoissonFamily(unit, 1, 0);
  }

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
    return mean * (1 + extra * mean) / (1 + extra);
  }

  @Override
  public double deviance(double y, double mean) {
    return Math.max(0, 2 * ((y > 0 ? y * Math.log(y / mean) : 0) - y + mean));
  }

  /** The method of moments. */
  @Override
  public Family fittedTo(double[] sizes, double[] counts) {
    double spread = MeanFamily.pearsonScale(sizes, counts);
    return new PoissonFamily(
        unit, spread, Math.max(0, Math.min(OutcomeTuning.MAX_EXTRA, unit * spread * spread - 1)));
  }
}
