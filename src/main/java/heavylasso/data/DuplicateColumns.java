package heavylasso.data;

import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Finds columns that are the same after standardisation, or each other's negative. */
public final class DuplicateColumns {

  /** Told of each pair of duplicates, in rising order of the later column. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Returns true if the pair is settled; false to hear of the later column's other duplicates.
     */
    boolean found(int earlier, int later, boolean opposite);
  }

  private DuplicateColumns() {}

  /** Duplicates share their product with a random vector, so sorting by it brings them together. */
  public static void find(Design design, Listener listener) {
    int[] columns = Order.where(design.predictors(), j -> !design.standardization(j).isConstant());
    SplittableRandom random = new SplittableRandom(1);
    double[] probe = design.weights().shares().clone();
    Arrays.setAll(probe, i -> probe[i] * (random.nextDouble() - 0.5));
    double[] products = new double[columns.length];
    design.dots(columns, columns.length, probe, products);
    double[] keys = Arrays.stream(products).map(Math::abs).toArray();
    int[] order = Order.ascending(keys);
    double near = Limits.TIE / Math.sqrt(design.rows());
    for (int from = 0, to; from < order.length; from = to) {
      to = from + 1;
      while (to < order.length && keys[order[to]] - keys[order[to - 1]] <= near) {
        to++;
      }
      if (to - from > 1) {
        int[] alike = Arrays.copyOfRange(order, from, to);
        Arrays.sort(alike);
        compare(design, columns, products, alike, listener);
      }
    }
  }

  private static void compare(
      Design design, int[] columns, double[] products, int[] alike, Listener listener) {
    double[] difference = new double[design.rows()];
    for (int later = 1; later < alike.length; later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        int[] pair = {columns[alike[earlier]], columns[alike[later]]};
        boolean opposite = products[alike[earlier]] * products[alike[later]] < 0;
        design.combine(pair, new double[] {1, opposite ? 1 : -1}, 2, difference);
        if (Kernels.weightedSquares(difference, design.weights().shares(), 0)
                < Limits.TIE * Limits.TIE
            && listener.found(pair[0], pair[1], opposite)) {
          break;
        }
      }
    }
  }
}
