package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import java.util.Arrays;

/** Decides where one column's long tails end, and its wild cells begin. */
final class FarCells {
  /** The class overrules the column's own shape if it gains this much log-likelihood by it. */
  private static final double CONVINCING = 3;

  private final Column column;
  private final Spread spread;
  private final double[] weights;

  /** What a row's prediction gains if one of its cells is taken at its word, and not mended. */
  @FunctionalInterface
  interface Effect {
    double of(int row, double value);
  }

  FarCells(Column column, Spread spread, double[] weights) {
    this.column = column;
    this.spread = spread;
    this.weights = weights;
  }

  /** The residuals are those with every far cell mended, and lose the effects of the right ones. */
  Fence fence(Effect effect, double[] residuals, double sigma) {
    return new Fence(
        spread,
        spread.valueAt(-end(-1, effect, residuals, sigma)),
        spread.valueAt(end(1, effect, residuals, sigma)));
  }

  private double end(int side, Effect effect, double[] residuals, double sigma) {
    double[] tail = Fence.tail(column, spread, side);
    double[] x = column.values();
    int[] far = Order.where(x.length, k -> side * spread.score(x[k]) > Spread.FAR);
    // At index k, what is lost by trusting the first k values of the tail.
    double[] losses = new double[tail.length + 1];
    for (int k : far) {
      int row = column.row(k);
      double trusting = surprise((residuals[row] - effect.of(row, x[k])) / sigma);
      losses[1 + Arrays.binarySearch(tail, side * spread.score(x[k]))] +=
          weights[row] * (trusting - surprise(residuals[row] / sigma));
    }
    int near = (int) Arrays.stream(tail).filter(size -> size <= Spread.FAR).count();
    int best = near;
    for (int count = near + 1; count < losses.length; count++) {
      losses[count] += losses[count - 1];
      best = losses[count] < losses[best] ? count : best;
    }
    int unbroken = Fence.unbroken(tail);
    double end = Fence.after(tail, losses[best] < losses[unbroken] - CONVINCING ? best : unbroken);
    for (int k : far) {
      residuals[column.row(k)] -=
          side * spread.score(x[k]) <= end ? effect.of(column.row(k), x[k]) : 0;
    }
    return end;
  }

  /** The negative log-likelihood under the Cauchy law, so that no single row decides. */
  private static double surprise(double score) {
    return Math.log1p(Math.min(score * score, Limits.FARTHEST));
  }
}
