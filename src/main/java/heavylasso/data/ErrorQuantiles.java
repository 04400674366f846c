package heavylasso.data;

import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The distribution of prediction errors, as a table of quantiles that is finest in the tails. */
public final class ErrorQuantiles {
  /** Saved models hold a table of this length, so it must not change. */
  public static final int LENGTH = 81;

  /** The table is evenly spaced in the log-odds, from minus this to plus this. */
  private static final double REACH = 10;

  private final double[] table;

  /** Tabulates a quantile function. */
  public ErrorQuantiles(DoubleUnaryOperator quantile) {
    table = new double[LENGTH];
    Arrays.setAll(table, k -> quantile.applyAsDouble(probability(k)));
  }

  public ErrorQuantiles(double[] table) {
    this.table = table.clone();
  }

  /**
   * The quantiles of weighted residuals. Of n rows, the i-th smallest stands at i / (n + 1), which
   * is the chance that a new row falls below it.
   */
  public static ErrorQuantiles of(double[] residuals, RowWeights weights, double unit) {
    Tails tails = new Tails(residuals, weights);
    return new ErrorQuantiles(probability -> unit * tails.at(probability));
  }

  /** The same of the residuals that are not NaN. */
  public static ErrorQuantiles ofKnown(double[] residuals, double[] weights) {
    int[] known = Order.where(residuals.length, i -> !Double.isNaN(residuals[i]));
    return of(Kernels.gather(residuals, known), new RowWeights(Kernels.gather(weights, known)), 1);
  }

  public ErrorQuantiles times(double factor) {
    return new ErrorQuantiles(Arrays.stream(table).map(quantile -> factor * quantile).toArray());
  }

  /** That of a place in the table. */
  public static double probability(int k) {
    return 1 / (1 + Math.exp(REACH - 2 * REACH * k / (LENGTH - 1)));
  }

  public double at(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException(
          "A probability runs from 0 to 1, not " + probability + ".");
    }
    double odds = Math.max(-REACH, Math.min(REACH, Math.log(probability / (1 - probability))));
    double place = (odds + REACH) / (2 * REACH) * (LENGTH - 1);
    int below = Math.min(LENGTH - 2, (int) place);
    double share = place - below;
    return share < Limits.TIE
        ? table[below]
        : (1 - share) * table[below] + share * table[below + 1];
  }

  public double[] table() {
    return table.clone();
  }

  /** Sorted residuals, with the number of rows up to each. */
  private static final class Tails {
    private final double[] sorted;
    private final double[] rowsUpTo;
    private final double count;

    Tails(double[] residuals, RowWeights weights) {
      count = weights.total();
      int[] order = Order.ascending(residuals);
      sorted = Kernels.gather(residuals, order);
      rowsUpTo = Kernels.gather(weights.shares(), order);
      Arrays.setAll(rowsUpTo, k -> (k == 0 ? 0 : rowsUpTo[k - 1]) + rowsUpTo[k] * count);
    }

    double at(double probability) {
      double rank = probability * (count + 1);
      if (rank < 1 || rank > count) {
        // Past the extreme row, the tail is taken to be exponential.
        double middle = ranked(Math.ceil(count / 2));
        double extreme = ranked(rank < 1 ? 1 : count);
        double beyond = -Math.log(Math.min(rank, count + 1 - rank));
        return extreme + (extreme - middle) * beyond / Math.log(count / 2 + 1);
      }
      double share = rank - Math.floor(rank);
      return (1 - share) * ranked(Math.floor(rank)) + share * ranked(Math.floor(rank) + 1);
    }

    private double ranked(double rank) {
      int found = Arrays.binarySearch(rowsUpTo, rank - Limits.TIE * count);
      return sorted[Math.min(sorted.length - 1, found < 0 ? -found - 1 : found)];
    }
  }
}
