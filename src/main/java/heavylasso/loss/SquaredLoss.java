package heavylasso.loss;

import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;

/** The ordinary lasso's r^2 / 2, which is the Student loss at an infinite nu. */
public record SquaredLoss(ScaleRule rule, double scale) implements Loss {

  @Override
  public double nu() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double value(double residual) {
    return residual * residual / 2;
  }

  @Override
  public double weight(double residual) {
    return 1;
  }

  @Override
  public double curvature(double residual) {
    return 1;
  }

  @Override
  public double eStep(double[] residuals, RowWeights weights, double[] scores) {
    double[] shares = weights.shares();
    for (int i = 0; i < residuals.length; i++) {
      scores[i] = shares[i] * residuals[i];
    }
    return Kernels.dot(scores, residuals) / 2;
  }

  @Override
  public Loss at(double sigma) {
    return new SquaredLoss(rule, sigma);
  }

  @Override
  public Loss fittedTo(Magnitudes sizes) {
    return rule.isFixed() ? this : new SquaredLoss(rule, Math.sqrt(variance(sizes)));
  }

  @Override
  public double deviance(double[] residuals, RowWeights weights, Magnitudes sizes) {
    return deviance(sizes);
  }

  @Override
  public double deviance(Magnitudes sizes) {
    double variance = variance(sizes);
    return sizes.count() * (Math.log(2 * Math.PI * variance) + sizes.meanSquare() / variance);
  }

  private double variance(Magnitudes sizes) {
    return Math.max(sizes.meanSquare(), rule.floor() * rule.floor());
  }

  @Override
  public double heldOut(double residual) {
    return value(residual);
  }
}
