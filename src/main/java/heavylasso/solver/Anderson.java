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

  /** The differences between successive steps. */
  private final List<Step> history = new ArrayList<>();

  private @Nullable Step last;

  /** One M-step; {@code change} is the curvature matrix times the step. */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(double[] target, double[] step, double[] change) {}

  void forget() {
    history.clear();
    last = null;
  }

  /** Records a step, and returns the mix of recent targets whose own step would be shortest. */
  double @Nullable [] extrapolate(Step latest, WorkingSet set) {
    if (history.size() == MEMORY) {
      history.remove(0);
    }
    if (last != null) {
      history.add(
          new Step(
              difference(latest.target, last.target),
              difference(latest.step, last.step),
              difference(latest.change, last.change)));
    }
    last = latest;
    return history.isEmpty() ? null : mix(latest, set);
  }

  private double[] mix(Step latest, WorkingSet set) {
    int count = history.size();
    double[][] normal = new double[count][count];
    double[] weights = new double[count];
    for (int a = 0; a < count; a++) {
      for (int b = a; b < count; b++) {
        normal[a][b] = Kernels.dot(history.get(a).step, history.get(b).change);
      }
      weights[a] = Kernels.dot(latest.step, history.get(a).change);
    }
    new Cholesky(normal).solve(weights);
    double[] guess = latest.target.clone();
    for (int a = 0; a < count; a++) {
      Kernels.addScaled(guess, -weights[a], history.get(a).target, 0, guess.length);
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
