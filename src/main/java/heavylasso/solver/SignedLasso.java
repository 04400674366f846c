package heavylasso.solver;

import heavylasso.math.Kernels;
import heavylasso.penalty.Groups;
import heavylasso.penalty.Penalty;
import heavylasso.penalty.Taper;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The {@link MStep} on a given Gram matrix, for coefficients whose signs are fixed. The last column
 * is the constant, which is free.
 */
public final class SignedLasso {
  /** A variance under this share of the mean square is rounding error. */
  private static final double CONSTANT = 1e-12;

  private SignedLasso() {}

  /**
   * The step d that minimises d' G d / 2 - negGradient' d + sum_j |thresholds_j (b_j + d_j)|, where
   * each b_j + d_j has the sign of its threshold, or is 0.
   *
   * @param tolerance the violation that may be left, for a column whose variance is 1
   */
  public static double[] step(
      double[][] gram, double[] negGradient, double[] b, double[] thresholds, double tolerance) {
    int last = b.length - 1;
    double mass = gram[last][last];
    // Sweeps crawl unless the columns are centred, and the tolerance needs them standardised.
    double[] means = Kernels.over(gram[last], mass);
    double[] scales = new double[b.length];
    double[] factors = new double[b.length];
    double[] start = new double[b.length];
    for (int j = 0; j < last; j++) {
      double variance = gram[j][j] / mass - means[j] * means[j];
      boolean varies = variance > CONSTANT * gram[j][j] / mass;
      scales[j] = Math.copySign(varies ? Math.sqrt(variance) : 1, thresholds[j]);
      factors[j] = varies ? thresholds[j] / scales[j] / mass : Penalty.EXCLUDED;
      start[j] = b[j] * scales[j];
    }
    double[] ones = new double[b.length];
    Arrays.fill(ones, 1);
    WorkingSet set =
        WorkingSet.ofAll(
            new Penalty(
                factors,
                ones,
                new Groups(IntStream.range(0, b.length).toArray(), j -> true),
                new Penalty.Shape(1, 0, Taper.NONE, true)),
            Coefficients.of(start));
    for (int k = 0; k < set.size(); k++) {
      int j = set.columns[k];
      set.negGradients[k] =
          j == last ? 0 : (negGradient[j] - means[j] * negGradient[last]) / mass / scales[j];
    }
    set.linearizePenalty(1);
    MStep lasso =
        new MStep(
            set,
            new GramCurvature(
                (j, k) ->
                    j == last || k == last
                        ? (j == k ? 1 : 0)
                        : (gram[j][k] / mass - means[j] * means[k]) / (scales[j] * scales[k]),
                set),
            1);
    lasso.solve(tolerance / mass, false);
    double[] step = new double[b.length];
    step[last] = negGradient[last] / mass;
    for (int j = 0; j < last; j++) {
      step[j] = (set.contains(j) ? lasso.target[set.position(j)] / scales[j] : 0) - b[j];
      step[last] -= means[j] * step[j];
    }
    return step;
  }
}
