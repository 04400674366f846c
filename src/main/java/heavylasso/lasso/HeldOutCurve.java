package heavylasso.lasso;

import java.util.List;
import java.util.function.IntPredicate;

/** The mean held-out loss at each lambda, with its standard error between folds. */
public final class HeldOutCurve {

  /** Losses that differ by this share are equal, and the simpler model wins. */
  private static final double TIE = 1e-12;

  private final double[] means;
  private final double[] errors;

  /** The weight of one fold's test rows, and its mean held-out loss at each lambda. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Fold(double weight, double[] losses) {}

  public HeldOutCurve(List<Fold> folds) {
    int length = folds.get(0).losses.length;
    means = new double[length];
    errors = new double[length];
    double total = folds.stream().mapToDouble(Fold::weight).sum();
    for (int k = 0; k < length; k++) {
      for (Fold fold : folds) {
        means[k] += fold.weight / total * fold.losses[k];
      }
      double squares = 0;
      for (Fold fold : folds) {
        squares += fold.weight / total * (fold.losses[k] - means[k]) * (fold.losses[k] - means[k]);
      }
      errors[k] = Math.sqrt(squares / (folds.size() - 1));
    }
  }

  public double mean(int k) {
    return means[k];
  }

  public double standardError(int k) {
    return errors[k];
  }

  /** The eligible point with the least loss; the first of equals. */
  public int lowest(IntPredicate eligible) {
    int best = 0;
    for (int k = 1; k < means.length; k++) {
      best = eligible.test(k) && means[k] < means[best] - TIE * Math.abs(means[best]) ? k : best;
    }
    return best;
  }

  /**
   * The one-standard-error rule: the largest lambda whose loss is within one standard error of the
   * given point's.
   */
  public int oneStandardErrorChoice(int best) {
    int simplest = 0;
    while (means[simplest] > means[best] + errors[best]) {
      simplest++;
    }
    return simplest;
  }
}
