package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.loss.Loss;
import heavylasso.loss.Magnitudes;
import heavylasso.loss.ScaleRule;
import heavylasso.loss.SquaredLoss;
import heavylasso.loss.StudentLoss;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;

/**
 * Estimates sigma and nu from residuals. Much of a real table's error is lack of fit, which a
 * narrow loss would discount. So sigma is a winsorised mean absolute residual, scaled for normal
 * noise.
 *
 * @param nu NaN to estimate it
 * @param maximumLikelihood whether sigma is the maximum-likelihood one instead, which withstands
 *     more wrong rows
 */
record NoiseModel(double nu, boolean maximumLikelihood) {

  static final NoiseModel NORMAL = new NoiseModel(Double.POSITIVE_INFINITY, false);

  /** The Cauchy loss withstands nearly half of the rows being wrong. */
  static final NoiseModel CAUCHY = new NoiseModel(1, true);

  Loss fittedTo(double[] residuals, RowSubset sample, int terms) {
    // Residuals are inflated by 1 / (1 - df / n), as in generalised cross-validation.
    double residualDfShare = 1 - Math.min(SplineTuning.MAX_DF_SHARE, terms / sample.count());
    double[] sizes = new double[residuals.length];
    Arrays.setAll(sizes, k -> Math.abs(residuals[k]) / residualDfShare);
    RowWeights weights = new RowWeights(sample.weights());
    double winsorizedScale = Magnitudes.winsorizedScale(sizes, sample.weights());
    ScaleRule rule =
        new ScaleRule(
            maximumLikelihood ? Double.NaN : Math.max(winsorizedScale, SplineTuning.MIN_SCALE),
            SplineTuning.MIN_SCALE);
    if (Double.isInfinite(nu)) {
      return new SquaredLoss(rule, rule.initial());
    }
    Loss loss = StudentLoss.initial(nu, rule).fittedTo(Magnitudes.of(sizes, weights));
    return Double.isNaN(nu) && loss.nu() < SplineTuning.MIN_NU
        ? StudentLoss.initial(SplineTuning.MIN_NU, rule)
        : loss;
  }
}
