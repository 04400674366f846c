package heavylasso.loss;

/**
 * Welsch's bounded loss, or exponential squared loss: sigma^2 (1 - exp(-tau r^2 / (2 sigma^2))) /
 * tau.
 */
public final class ExponentialLoss extends ProfiledLoss {
  private final double tau;
  private final double rate;

  public ExponentialLoss(double tau, ScaleRule rule, double scale) {
    super(rule, scale);
    this.tau = tau;
    rate = tau / (2 * scale * scale);
  }

  @Override
  public ProfiledLoss at(double sigma) {
    return new ExponentialLoss(tau, rule(), sigma);
  }

  @Override
  public double value(double residual) {
    double x = rate * residual * residual;
    // Math.exp is an intrinsic and Math.expm1 is not.
    return (x < SERIES_LIMIT ? x * (1 - x * (0.5 - x / 6)) : 1 - Math.exp(-x)) / (2 * rate);
  }

  @Override
  public double weight(double residual) {
    return Math.exp(-rate * residual * residual);
  }

  @Override
  public double peakScore() {
    return 1 / Math.sqrt(tau * Math.E);
  }

  @Override
  public double curvature(double residual) {
    return weight(residual) * (1 - 2 * rate * residual * residual);
  }
}
