package heavylasso.pass;

import heavylasso.math.Kernels;
import heavylasso.robust.Tail;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The guard's verdict on a sample, as limits for the residual of any row. A row is also wrong if it
 * lies far off with a class value that was found wrong.
 *
 * @param low the least residual that is kept
 * @param high the greatest
 * @param far from this size of residual on, the class value is looked up
 * @param wrongValues rising
 */
@SuppressWarnings("ArrayRecordComponent")
public record Cutoffs(double low, double high, double far, double[] wrongValues)
    implements Serializable {
  /** So many sigmas off, a class value that was found wrong is wrong again. */
  private static final double FAR = 5;

  /** Finds no row wrong. */
  public static final Cutoffs NONE =
      new Cutoffs(
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          new double[0]);

  /** Finds the rows wrong whose residual is beyond a size. */
  public static Cutoffs beyond(double size) {
    return new Cutoffs(-size, size, Double.POSITIVE_INFINITY, new double[0]);
  }

  /** From the fit of a sample, with its sigma, and the rows that it has set aside. */
  public static Cutoffs learned(double[] response, double[] residuals, double sigma, BitSet aside) {
    double[] scores = Kernels.over(residuals, sigma);
    return new Cutoffs(
        sigma * Tail.limit(scores, aside, -1),
        sigma * Tail.limit(scores, aside, 1),
        sigma * FAR,
        aside.stream().mapToDouble(i -> response[i] + 0.0).sorted().toArray());
  }

  public boolean isWrong(double actual, double residual) {
    return residual < low
        || residual > high
        || (Math.abs(residual) > far && Arrays.binarySearch(wrongValues, actual + 0.0) >= 0);
  }

  /** Among the rows that have a weight. */
  public BitSet wrongRows(Block block, double[] residuals) {
    BitSet wrong = new BitSet();
    for (int i = 0; i < residuals.length; i++) {
      if (isWrong(block.response()[i], residuals[i]) && block.weights()[i] > 0) {
        wrong.set(i);
      }
    }
    return wrong;
  }
}
