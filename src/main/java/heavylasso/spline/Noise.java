package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.loss.Loss;
import heavylasso.loss.Magnitudes;
import heavylasso.loss.ScaleRule;
import heavylasso.loss.SquaredLoss;
import heavylasso.loss.StudentLoss;
import heavylasso.math.Quantiles;
import java.util.Arrays;

/**
 * Fits the loss to the residuals of a surface. Much of a real table's error is misfit, which a
 * narrow loss would give up on, so sigma is taken from the mean residual and not the median one.
 *
 * @param nu NaN to estimate it
 * @param narrow whether to take the most likely sigma after all, which withstands more wrong rows
 */
record Noise(double nu, boolean narrow) {

  static final Noise NORMAL = new Noise(Double.POSITIVE_INFINITY, false);

  /** The Cauchy loss withstands nearly half of the rows. */
  static final Noise SCOUT = new Noise(1, true);

  /** In spreads of the class. */
  static final double LEAST_SCALE = 1e-4;

  /** An estimate of nu stays above this, or the loss would give up on what it has yet to fit. */
  private static final double LEAST_NU = 5;

  /** Residuals count up to this quantile of their sizes. */
  private static final double COUNTED = 0.95;

  /** The standard deviation of normal noise, over its mean size when so counted. */
  private static final double NORMAL_RATIO = 1.284;

  /** Residuals shrink as terms use up the rows, but are not made up for beyond this share. */
  private static final double MOST_USED = 0.6;

  Loss fittedTo(double[] residuals, Sample sample, int terms) {
    double left = 1 - Math.min(MOST_USED, terms / sample.count());
    double[] sizes = new double[residuals.length];
    Arrays.setAll(sizes, k -> Math.abs(residuals[k]) / left);
    RowWeights weights = new RowWeights(sample.weights());
    double cap = new Quantiles(sizes, sample.weights()).at(COUNTED);
    double wide = NORMAL_RATIO * weights.mean(sizes, size -> Math.min(size, cap));
    ScaleRule rule = new ScaleRule(narrow ? Double.NaN : Math.max(wide, LEAST_SCALE), LEAST_SCALE);
    if (Double.isInfinite(nu)) {
      return new SquaredLoss(rule, rule.initial());
    }
    Loss loss = StudentLoss.initial(nu, rule).fittedTo(Magnitudes.of(sizes, weights));
    return Double.isNaN(nu) && loss.nu() < LEAST_NU ? StudentLoss.initial(LEAST_NU, rule) : loss;
  }
}
