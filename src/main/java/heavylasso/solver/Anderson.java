package heavylasso.solver;

import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Anderson acceleration of the fixed-point map from coefficients to the M-step's solution: the
 * affine combination of recent solutions whose combined step is shortest, in the norm of the
 * curvature.
 */
final class Anderson {

  /** Older steps were taken under other row weights, and only mislead. */
  private static final int MEMORY = 6;

  private final List<Step> history = new ArrayList<>();

  /** One M-step; {@code change} is the curvature matrix times the step. */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(double[] target, double[] step, double[] change) {}

  void forget() {
    history.clear();
  }

  /** Records a step, and returns the mix of recent targets whose own step would be shortest. */
  double @Nullable [] extrapolate(Step latest, WorkingSet set) {
    double[] guess = history.isEmpty() ? null : mix(latest, set);
    if (history.size() == MEMORY) {
      history.remove(0);
    }
    history.add(latest);
    return guess;
  }

  private double[] mix(Step latest, WorkingSet set) {
    int count = history.size();
    double[][] steps = new double[count][];
    double[][] change = new double[count][];
    for (int a = 0; a < count; a++) {
      steps[a] = difference(latest.step, history.get(a).step);
      change[a] = difference(latest.change, history.get(a).change);
    }
    double[][] normal = new double[count][count];
    double[] weights = new double[count];
    for (int a = 0; a < count; a++) {
      for (int b = a; b < count; b++) {
        normal[a][b] = Kernels.dot(steps[a], change[b]);
      }
      weights[a] = Kernels.dot(latest.step, change[a]);
    }
    new Cholesky(normal).solve(weights);
    double[] guess = latest.target.clone();
    for (int a = 0; a < count; a++) {
      double[] towards = difference(history.get(a).target, latest.target);
      Kernels.addScaled(guess, weights[a], towards, 0, guess.length);
    }
    for (int k = 0; k < guess.length; k++) {
      // Only soft-thresholding may bring a coefficient in or change its sign.
      boolean signed = set.groupLength(k) == 1 && set.thresholds[k] > 0;
      boolean crossed = (signed || set.isNonNegative(k)) && guess[k] * latest.target[k] < 0;
      guess[k] = latest.target[k] == 0 || crossed ? 0 : guess[k];
    }
    return guess;
  }

  static double[] difference(double[] from, double[] taken) {
    double[] difference = from.clone();
    Kernels.addScaled(difference, -1, taken, 0, difference.length);
    return difference;
  }
}
