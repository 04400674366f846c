package heavylasso.loss;

import heavylasso.data.RowWeights;
import java.util.function.DoubleUnaryOperator;

/**
 * A loss whose criterion is n log of a squared scale: the mean of the loss itself, taken at the
 * residuals' own robust scale. For abs(r) this is the Laplace likelihood, and for r^2 the normal.
 */
public abstract class ProfiledLoss implements Loss {
  /** Residuals count up to this many robust scales, or one wild value would hide every gain. */
  private static final double CAP = 8;

  /** Keeps the logarithm finite for an exact fit, and is far below any real loss. */
  private static final double MIN_SHARE_OF_FLOOR = 1e-4;

  /** A smoothed loss narrows by this factor at a time, so that each solution starts the next. */
  static final double NARROWING = 4;

  private final ScaleRule rule;
  private final double scale;

  ProfiledLoss(ScaleRule rule, double scale) {
    this.rule = rule;
    this.scale = scale;
  }

  @Override
  public abstract ProfiledLoss at(double sigma);

  final ScaleRule rule() {
    return rule;
  }

  @Override
  public final double scale() {
    return scale;
  }

  @Override
  public final Loss fittedTo(Magnitudes sizes) {
    return at(rule.robust(sizes));
  }

  /** The mean of the loss over residuals. */
  double meanValue(double[] residuals, RowWeights weights) {
    return weights.mean(residuals, this::value);
  }

  @Override
  public final double deviance(double[] residuals, RowWeights weights, Magnitudes sizes) {
    double own = sizes.robustScale(rule.floor());
    double[] capped = new double[residuals.length];
    for (int i = 0; i < capped.length; i++) {
      capped[i] = Math.max(-CAP * own, Math.min(CAP * own, residuals[i]));
    }
    return profile(at(own).meanValue(capped, weights), weights.total());
  }

  @Override
  public final double deviance(Magnitudes sizes) {
    double own = sizes.robustScale(rule.floor());
    Loss loss = at(own);
    DoubleUnaryOperator bothSides = size -> (loss.value(size) + loss.value(-size)) / 2;
    double mean = sizes.mean(size -> bothSides.applyAsDouble(Math.min(size, CAP * own)));
    return profile(mean, sizes.count());
  }

  private double profile(double meanLoss, double count) {
    double squaredScale = isLinear() ? meanLoss * meanLoss : meanLoss;
    return count
        * Math.log(Math.max(squaredScale, MIN_SHARE_OF_FLOOR * rule.floor() * rule.floor()));
  }
}
