package heavylasso.loss;

/** Huber's loss: r^2 / 2 up to threshold times sigma, and a straight line beyond. */
public final class HuberLoss extends ProfiledLoss {
  private final double threshold;
  private final double corner;

  public HuberLoss(double threshold, ScaleRule rule, double scale) {
    super(rule, scale);
    this.threshold = threshold;
    corner = threshold * scale;
  }

  @Override
  public ProfiledLoss at(double sigma) {
    return new HuberLoss(threshold, rule(), sigma);
  }

  @Override
  public double value(double residual) {
    double size = Math.abs(residual);
    return size <= corner ? size * size / 2 : corner * (size - corner / 2);
  }

  @Override
  public double weight(double residual) {
    double size = Math.abs(residual);
    return size <= corner ? 1 : corner / size;
  }

  @Override
  public double curvature(double residual) {
    return Math.abs(residual) <= corner ? 1 : 0;
  }

  @Override
  public double typicalScore() {
    return Math.min(scale(), corner);
  }
}
