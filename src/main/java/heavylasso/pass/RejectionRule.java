package heavylasso.pass;

import heavylasso.data.Line;
import heavylasso.math.Kernels;
import heavylasso.robust.ScaleModel;
import heavylasso.robust.Tail;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;

/**
 * The guard's verdict on a sample, as a rule for every row of the table. A row is wrong if it lies
 * beyond a limit from the sample's line, or lies far off with a class value that was found wrong.
 *
 * @param low the least residual that is kept, over the row's scale if that is above 1
 * @param high the greatest
 * @param far from this size of residual on, the class value is looked up
 * @param wrongValues rising
 */
@SuppressWarnings("ArrayRecordComponent")
public record RejectionRule(
    Line line, ScaleModel scale, double low, double high, double far, double[] wrongValues)
    implements Serializable {
  /** So many sigmas off, a class value that was found wrong is wrong again. */
  private static final double FAR = 5;

  /** Finds no row wrong. */
  public static final RejectionRule NONE =
      new RejectionRule(
          new Line(0, new int[0], new double[0], new double[0], new double[0]),
          ScaleModel.CONSTANT,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          new double[0]);

  /** From the fit of a sample, with its sigma, and the rows that it has set aside. */
  public static RejectionRule learned(
      Block sample, Line line, double sigma, ScaleModel scale, BitSet aside) {
    double[] scores = Kernels.over(sample.scaledResiduals(line, scale, 1), sigma);
    double[] values =
        aside.stream().mapToDouble(i -> sample.response()[i] + 0.0).sorted().toArray();
    return new RejectionRule(
        line,
        scale,
        sigma * Tail.limit(scores, aside, -1),
        sigma * Tail.limit(scores, aside, 1),
        sigma * FAR,
        values);
  }

  public boolean isWrong(double actual, double residual) {
    return residual < low
        || residual > high
        || (Math.abs(residual) > far && Arrays.binarySearch(wrongValues, actual + 0.0) >= 0);
  }

  public BitSet wrongRows(Block block) {
    BitSet wrong = new BitSet();
    double[] residuals = block.scaledResiduals(line, scale, 1);
    for (int i = 0; i < residuals.length; i++) {
      if (isWrong(block.response()[i], residuals[i]) && block.weights()[i] > 0) {
        wrong.set(i);
      }
    }
    return wrong;
  }

  /** The same rows, with the wrong ones at weight 0. */
  public Blocks appliedTo(Blocks rows) {
    return new Blocks() {
      @Override
      public <P extends Pass<P>> P sum(Supplier<P> empty) {
        return rows.sum(() -> new Kept<>(RejectionRule.this, empty.get())).pass;
      }
    };
  }

  private record Kept<P extends Pass<P>>(RejectionRule rule, P pass) implements Pass<Kept<P>> {
    @Override
    public void add(Block block) {
      double[] weights = block.weights().clone();
      rule.wrongRows(block).stream().forEach(row -> weights[row] = 0);
      pass.add(block.withWeights(weights));
    }

    @Override
    public void merge(Kept<P> other) {
      pass.merge(other.pass);
    }
  }
}
