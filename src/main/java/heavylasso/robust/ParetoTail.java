package heavylasso.robust;

import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Tells wrong values from the long tail of right ones. Above a threshold, right values follow a
 * generalised Pareto law (Pickands, 1975), and a share of wrong ones lie evenly on the logarithmic
 * scale, from a to b:
 *
 * <pre>f(x) = (1 - share) (1 + xi x / s)^(-1 - 1 / xi) / s + share / ((1 + x) log(b / a))</pre>
 *
 * <p>Here x is the excess over the threshold, in medians of it. The posterior of xi, s, the share
 * and its reach is taken on a grid, so that a tail which few rows show is given the benefit of the
 * doubt.
 */
public final class ParetoTail {
  private static final double[] SHAPES = {0.01, 0.1, 0.2, 0.35, 0.5, 0.7, 0.95, 1.3, 1.8};
  private static final double[] SCALES = {0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.15, 1.4, 2};

  /** Wrong values of any size, such as codes, and those with two digits too many. */
  private static final List<Reach> REACHES = List.of(new Reach(1, 2e4, 0), new Reach(50, 1e4, 0));

  /**
   * Those with one digit too many start where one right value in so many is left, and reach so many
   * times as far. Both were tuned on generated counts, and checked on the tables of
   * docs/accuracy.md.
   */
  private static final double END_OF_TAIL = 200;

  private static final double NEAR_WIDTH = 25;

  /**
   * Most tables are expected to have so many wrong values, and a few to have these shares of their
   * tail.
   */
  private static final double USUAL_WRONG = 0.3;

  private static final double[] SHARES = {0.01, 0.04, 0.12, 0.3};
  private static final double CHANCE_OF_SHARE = 1e-3;

  /** A tail with xi of 1 or more has no mean, and the prior falls off from there at this rate. */
  private static final double WILD_RATE = 8;

  /** No real tail follows the law exactly, so a longer one counts as only so many rows. */
  private static final double MAX_ROWS = 400;

  /** From this rank on, neighbours are pooled, in runs of a share of their rank. */
  private static final int SINGLE_ROWS = 12;

  private static final double STEP = 1.05;

  /**
   * Where 1 + x lies for wrong values.
   *
   * @param falloff the power by which they thin out beyond; at 0 they count as if they were inside
   */
  private record Reach(double low, double high, double falloff) {
    double density(double size) {
      return size < low
          ? 0
          : (size < high ? 1 : Math.pow(high / size, falloff)) / (size * Math.log(high / low));
    }
  }

  private record Law(double shape, double scale, double share, Reach reach) {
    double wrong(double x) {
      return share * reach.density(1 + x);
    }

    /** Without a falloff, the near ones would stand in for a long tail of real values. */
    List<Reach> reaches() {
      double end = 1 + scale * (Math.pow(END_OF_TAIL, shape) - 1) / shape;
      return Stream.concat(REACHES.stream(), Stream.of(new Reach(end, NEAR_WIDTH * end, 2)))
          .toList();
    }

    double logLikelihood(double[] excesses, double[] rights, double[] counts) {
      double sum = 0;
      for (int k = 0; k < rights.length; k++) {
        sum +=
            counts[k] * Math.log(Double.MIN_NORMAL + (1 - share) * rights[k] + wrong(excesses[k]));
      }
      return sum;
    }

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
      runs.add(
          new double[] {
            sizes[order[(from + to) / 2]] - threshold,
            Arrays.stream(order, from, to).mapToDouble(i -> weights[i]).sum()
          });
    }
    double[] excesses = runs.stream().mapToDouble(run -> run[0]).toArray();
    double[] counts = runs.stream().mapToDouble(run -> run[1]).toArray();
    double median =
        Math.max(
            Double.MIN_NORMAL,
            Math.max(leastScale, runs.isEmpty() ? threshold : Quantiles.median(excesses, counts)));
    Map<Law, Double> posterior = posterior(Kernels.over(excesses, median), counts);
    double excess = 1;
    while (excess < Limits.FARTHEST && !isWrong(excess, posterior)) {
      excess *= STEP;
    }
    return threshold + median * excess;
  }

  /** Up to a factor, and without the laws that are ruled out. The excesses are in medians. */
  private static Map<Law, Double> posterior(double[] excesses, double[] counts) {
    double rows = Math.max(1, Kernels.sum(counts));
    double tempering = Math.min(1, MAX_ROWS / rows);
    Map<Law, Double> logs = new LinkedHashMap<>();
    for (double shape : SHAPES) {
      for (double factor : SCALES) {
        Law usual =
            new Law(
                shape,
                factor * shape / (Math.pow(2, shape) - 1),
                USUAL_WRONG / (rows + 1),
                REACHES.get(0));
        double[] rights = Arrays.stream(excesses).map(usual::right).toArray();
        double prior = -WILD_RATE * Math.max(0, shape - 1);
        logs.put(usual, prior + tempering * usual.logLikelihood(excesses, rights, counts));
        for (Reach reach : usual.reaches()) {
          for (double share :
              excesses.length > 0 && excesses[0] >= reach.low() ? SHARES : new double[0]) {
            Law law = new Law(shape, usual.scale, share, reach);
            logs.put(
                law,
                prior
                    + tempering * law.logLikelihood(excesses, rights, counts)
                    + Math.log(CHANCE_OF_SHARE));
          }
        }
      }
    }
    double best = Collections.max(logs.values());
    logs.replaceAll((law, log) -> Math.exp(log - best));
    logs.values().removeIf(chance -> chance < 1e-3);
    return logs;
  }

  private static boolean isWrong(double x, Map<Law, Double> posterior) {
    double balance = 0;
    for (Map.Entry<Law, Double> entry : posterior.entrySet()) {
      double wrong = entry.getKey().wrong(x);
      double right = (1 - entry.getKey().share) * entry.getKey().right(x);
      balance += entry.getValue() * (wrong - right) / (wrong + right);
    }
    return balance > 0;
  }
}
