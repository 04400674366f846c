package heavylasso.robust;

import java.util.ArrayList;
import java.util.Arrays;
import heavylasso.math.Order;
import java.util.Map;
import java.util.List;
import heavylasso.math.Kernels;
import java.util.Collections;
import java.util.LinkedHashMap;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
/**
 * Tells wrong values from the long tail of right ones. Above a threshold, right values follow a
 * generalised Pareto law (Pickands, 1975), and a share of wrong ones lie evenly over ten powers of e:
 *
 * <pre>f(x) = (1 - share) (1 + xi x / s)^(-1 - 1 / xi) / s + share / (10 (x + median))</pre>
 *
 * <p>The posterior of xi, s and the share is taken on a grid, so that a tail which few rows show is given the benefit of the doubt.
 */
public final class ParetoTail {
  private static final double[] SHAPES = {0.01, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9};
  private static final double[] SCALES = {0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.15, 1.4, 2};
  private static final double LOG_RANGE = 10;

  /** Most tables are expected to have so many wrong values, and a few to have these shares of their tail. */
  private static final double USUAL_WRONG = 0.3;

  private static final double[] SHARES = {0.01, 0.04, 0.12, 0.3};
  private static final double CHANCE_OF_SHARE = 0.002;

  /** No real tail follows the law exactly, so a longer one counts as only so many rows. */
  private static final double MAX_ROWS = 400;

  /** From this rank on, neighbours are pooled, in runs of a share of their rank. */
  private static final int SINGLE_ROWS = 12;

  private static final double STEP = 1.05;

  private record Law(double shape, double scale, double share) {
    double right(double x) {
      return Math.exp(-(1 + 1 / shape) * Math.log1p(shape * x / scale)) / scale;
    }
  }

  private ParetoTail() {}

  /**
   * The size beyond which a value is likelier wrong than right.
   *
   * @param top the weight of the rows that make the tail
   * @param leastScale the tail of right values is at least so long
   */
  public static double cutoff(double[] sizes, double[] weights, double top, double leastScale) {
    int[] order = Order.ascending(Arrays.stream(sizes).map(size -> -size).toArray());
    int count = 0;
    for (double weight = 0; count + 1 < order.length && weight < top; count++) {
      weight += weights[order[count]];
    }
    double threshold = sizes[order[count]];
    List<double[]> runs = new ArrayList<>();
    for (int from = 0, to; from < count && sizes[order[from]] > threshold; from = to) {
      to = Math.min(count, from + 1 + from / SINGLE_ROWS);
      runs.add(new double[] {sizes[order[(from + to) / 2]] - threshold, Arrays.stream(order, from, to).mapToDouble(i -> weights[i]).sum()});
    }
    double[] excesses = runs.stream().mapToDouble(run -> run[0]).toArray();
    double[] counts = runs.stream().mapToDouble(run -> run[1]).toArray();
    double median = Math.max(Double.MIN_NORMAL, Math.max(leastScale, runs.isEmpty() ? threshold : Quantiles.median(excesses, counts)));
    Map<Law, Double> posterior = posterior(excesses, counts, median);
    double excess = median;
    while (excess < Limits.FARTHEST * median && !isWrong(excess, median, posterior)) {
      excess *= STEP;
    }
    return threshold + excess;
  }

  private static double wrong(double x, double median) {
    return 1 / (LOG_RANGE * (x + median));
  }

  /** Up to a factor, and without the laws that are ruled out. */
  private static Map<Law, Double> posterior(double[] excesses, double[] counts, double median) {
    double rows = Math.max(1, Kernels.sum(counts));
    double tempering = Math.min(1, MAX_ROWS / rows);
    Map<Law, Double> logs = new LinkedHashMap<>();
    for (double shape : SHAPES) {
      for (double factor : SCALES) {
        double scale = factor * median * shape / (Math.pow(2, shape) - 1);
        double[] rights = Arrays.stream(excesses).map(new Law(shape, scale, 0)::right).toArray();
        for (int s = -1; s < SHARES.length; s++) {
          double share = s < 0 ? USUAL_WRONG / (rows + 1) : SHARES[s];
          double sum = 0;
          for (int k = 0; k < rights.length; k++) {
            sum += counts[k] * Math.log(median * ((1 - share) * rights[k] + share * wrong(excesses[k], median)));
          }
          logs.put(new Law(shape, scale, share), tempering * sum + (s < 0 ? 0 : Math.log(CHANCE_OF_SHARE)));
        }
      }
    }
    double best = Collections.max(logs.values());
    logs.replaceAll((law, log) -> Math.exp(log - best));
    logs.values().removeIf(chance -> chance < 1e-3);
    return logs;
  }

  private static boolean isWrong(double x, double median, Map<Law, Double> posterior) {
    double balance = 0;
    for (Map.Entry<Law, Double> entry : posterior.entrySet()) {
      double wrong = entry.getKey().share * wrong(x, median);
      double right = (1 - entry.getKey().share) * entry.getKey().right(x);
      balance += entry.getValue() * (wrong - right) / (wrong + right);
    }
    return balance > 0;
  }
}
