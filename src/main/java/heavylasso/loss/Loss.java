package heavylasso.loss;

import heavylasso.data.RowWeights;
import org.jspecify.annotations.Nullable;

/** A loss rho(r) at one scale sigma. Residuals are in the units of the standardised response. */
public interface Loss {

  /** A held-out residual counts up to this many sigmas. */
  double HELD_OUT_CAP = 20;

  /** Where rho'' is small or negative, a row's M-step weight is this share of its E-step weight. */
  double LEAST_STEP_SHARE = 0.2;

  /** A column whose rows all lie far out still needs a curvature to divide by. */
  double LEAST_WEIGHT = 1e-9;

  /** Below this, three terms of a series keep the digits that 1 + x would lose. */
  double SERIES_LIMIT = 1e-4;

  /** Sigma. */
  double scale();

  /** The degrees of freedom, for a loss that has them. */
  default double nu() {
    return Double.NaN;
  }

  /** Rho at r. */
  double value(double residual);

  /** Rho'(r) / r, the E-step's weight of a row. */
  double weight(double residual);

  /** How much a row counts, from 1 for a perfect fit down to 0. */
  default double relativeWeight(double residual) {
    return Math.min(1, weight(residual) / weight(0));
  }

  /** Rho''(r), which is negative where the score redescends. */
  double curvature(double residual);

  /** The score psi(r) = rho'(r). */
  default double score(double residual) {
    return weight(residual) * residual;
  }

  /**
   * The E-step: weighs every row by how well it fits.
   *
   * @param scores receives each row's share times its weight times its residual
   * @return the mean loss
   */
  default double eStep(double[] residuals, RowWeights weights, double[] scores) {
    double[] shares = weights.shares();
    for (int i = 0; i < residuals.length; i++) {
      scores[i] = shares[i] * score(residuals[i]);
    }
    return weights.mean(residuals, this::value);
  }

  /**
   * A row's weight in the M-step. The E-step's own weight would do, but overstates the curvature,
   * and so takes many short steps where this takes a few long ones.
   */
  default double stepWeight(double residual) {
    return Math.max(curvature(residual), LEAST_STEP_SHARE * weight(residual));
  }

  /** The row weights of the M-step's matrix, in units of {@link #typicalCurvature}. */
  default double[] stepWeights(double[] residuals, double[] shares) {
    return stepWeights(residuals, shares, new double[shares.length]);
  }

  /** The same in an array that is at hand. */
  default double[] stepWeights(double[] residuals, double[] shares, double[] weights) {
    double inverse = 1 / typicalCurvature();
    for (int i = 0; i < weights.length; i++) {
      double own = stepWeight(residuals[i]) * inverse;
      weights[i] = shares[i] * (own > LEAST_WEIGHT ? own : LEAST_WEIGHT);
    }
    return weights;
  }

  default double typicalCurvature() {
    return typicalScore() / scale();
  }

  /** The largest score, in sigmas, of a loss whose score falls again for distant rows. */
  default double peakScore() {
    return Double.POSITIVE_INFINITY;
  }

  /** The size of an ordinary score, against which the tolerance is set. */
  default double typicalScore() {
    return scale();
  }

  /** Whether the loss grows as abs(r) everywhere, which leaves lambda without units. */
  default boolean isLinear() {
    return false;
  }

  /** What is still to be added to the intercept, for a loss that cannot see it. */
  default double location(double[] residuals, RowWeights weights) {
    return 0;
  }

  /** The same loss at another sigma. */
  Loss at(double sigma);

  /** This loss with sigma, and nu if it has one, fitted to residuals of these sizes. */
  Loss fittedTo(Magnitudes sizes);

  /**
   * Twice the negative log-likelihood of residuals at their own best scale, up to a constant. A
   * {@link ProfiledLoss} has no likelihood, and gives an analogue.
   */
  double deviance(double[] residuals, RowWeights weights, Magnitudes sizes);

  /** The same from the sizes alone, as an approximation that costs nothing per row. */
  double deviance(Magnitudes sizes);

  /** The loss of a held-out row, capped so that one wild value cannot decide a comparison. */
  default double heldOut(double residual) {
    double cap = HELD_OUT_CAP * scale();
    return value(Math.max(-cap, Math.min(cap, residual)));
  }

  /** For a smoothed loss, a version nearer to the exact one; null once it is near enough. */
  default @Nullable Loss sharper() {
    return null;
  }

  /** Whether the curvature changes so fast that it must be measured anew at each iteration. */
  default boolean isSharp() {
    return false;
  }
}
