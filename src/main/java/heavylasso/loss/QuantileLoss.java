package heavylasso.loss;

import heavylasso.data.RowWeights;
import org.jspecify.annotations.Nullable;

/**
 * The check loss r (q - [r < 0]) at the quantile q, smoothed: abs(r) becomes sqrt(r^2 + h^2), and
 * the whole is scaled up to offset the smaller scores. A path runs with a wide h, and the chosen
 * point narrows it step by step to reach the exact optimum.
 */
public final class QuantileLoss extends ProfiledLoss {

  /** In sigmas: wide enough for quick steps along the path. */
  private static final double PATH_WIDTH = 0.25;

  /** In sigmas: narrow enough to agree with a linear program. */
  private static final double FINAL_WIDTH = 2e-4;

  /** The share of its score that a normal row loses to each sigma of rounding. */
  private static final double WEAKENING = 0.6;

  /** Under this width, one step moves rows in and out of the corner. */
  private static final double SHARP_WIDTH = 0.05;

  /** Times q (1 - q): at the median, the normal density at 0, which is the mean curvature. */
  private static final double TYPICAL_SCORE = 1.6;

  /** Without some curvature off the kink, a step on a few rows overshoots into another fit. */
  private static final double FLAT_SHARE = 0.1;

  private final double quantile;
  private final double relativeWidth;
  private final double width;

  /** A little over 1/2: rounding weakens the scores, which would change what a lambda lets in. */
  private final double half;

  public QuantileLoss(double quantile, ScaleRule rule, double scale) {
    // The rounding moves an outer quantile further, so it has to be narrower there.
    this(quantile, rule, scale, PATH_WIDTH * 4 * quantile * (1 - quantile));
  }

  private QuantileLoss(double quantile, ScaleRule rule, double scale, double relativeWidth) {
    super(rule, scale);
    this.quantile = quantile;
    this.relativeWidth = relativeWidth;
    width = relativeWidth * scale;
    half = 0.5 * (1 + WEAKENING * relativeWidth);
  }

  @Override
  public ProfiledLoss at(double sigma) {
    return new QuantileLoss(quantile, rule(), sigma);
  }

  private double roundedSize(double residual) {
    return Math.sqrt(residual * residual + width * width);
  }

  @Override
  public double value(double residual) {
    return half * (roundedSize(residual) + (2 * quantile - 1) * residual);
  }

  /** The weight of the symmetric part; the rest of the score is a constant. */
  @Override
  public double weight(double residual) {
    return half / roundedSize(residual);
  }

  /** A perfect fit has an infinite weight here, so rows are compared with one of ordinary size. */
  @Override
  public double relativeWeight(double residual) {
    return Math.min(1, scale() / Math.abs(residual));
  }

  @Override
  public double score(double residual) {
    return weight(residual) * residual + half * (2 * quantile - 1);
  }

  @Override
  public double curvature(double residual) {
    return weight(residual) * width * width / (residual * residual + width * width);
  }

  @Override
  public double stepWeight(double residual) {
    return Math.max(curvature(residual), FLAT_SHARE * relativeWidth * weight(residual));
  }

  @Override
  double meanValue(double[] residuals, RowWeights weights) {
    return weights.mean(residuals, r -> r * (r < 0 ? quantile - 1 : quantile));
  }

  @Override
  public double typicalScore() {
    return TYPICAL_SCORE * quantile * (1 - quantile);
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public @Nullable Loss sharper() {
    return relativeWidth <= FINAL_WIDTH
        ? null
        : new QuantileLoss(quantile, rule(), scale(), relativeWidth / NARROWING);
  }

  @Override
  public boolean isSharp() {
    return relativeWidth < SHARP_WIDTH;
  }
}
