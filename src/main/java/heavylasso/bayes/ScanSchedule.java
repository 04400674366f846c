package heavylasso.bayes;

import heavylasso.math.Order;
import heavylasso.tuning.BayesTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which groups a sweep updates, and how. It adapts only during the warm-up, so the draws stay
 * valid.
 *
 * @param block groups of a single column, for the {@link CollapsedBlock}
 * @param frequent groups that are updated one by one in every sweep
 * @param rare groups that are almost surely excluded, and are proposed only now and then
 */
@SuppressWarnings("ArrayRecordComponent")
record ScanSchedule(int[] block, int[] frequent, int[] rare) {

  /**
   * Ranks the groups by priority: the inclusion probability so far, plus a bonus for correlation
   * with a probable column. The highest fill the block.
   */
  static ScanSchedule of(Posterior posterior, IntToDoubleFunction probability) {
    List<Group> groups = posterior.groups;
    int rows = posterior.design.rows();
    double affordable =
        Math.min(
            rows / BayesTuning.MIN_ROWS_PER_BLOCK_COLUMN, Math.sqrt(BayesTuning.BLOCK_WORK / rows));
    int maxBlock =
        (int) Math.max(BayesTuning.MIN_BLOCK, Math.min(BayesTuning.MAX_BLOCK, affordable));
    double[] probabilities = new double[posterior.design.predictors() + 1];
    groups.forEach(
        group ->
            probabilities[group.first()] =
                group.unpenalized() ? 1 : probability.applyAsDouble(group.first()));
    double[] priorities = probabilities.clone();
    int[] seeds =
        highest(
            IntStream.range(0, probabilities.length - 1)
                .filter(j -> probabilities[j] > BayesTuning.BLOCK_SEED_PROBABILITY),
            j -> probabilities[j],
            maxBlock);
    for (int j : seeds) {
      // Correlated columns gain most from the block, so they get priority.
      for (Posterior.Neighbour other : posterior.neighbours(j)) {
        double bonus = probabilities[j] * Math.pow(other.correlation(), 4);
        priorities[other.column()] =
            Math.max(priorities[other.column()], probabilities[other.column()] + bonus);
        priorities[j] = Math.max(priorities[j], probabilities[j] + bonus);
      }
    }
    // The intercept is always in the block.
    priorities[probabilities.length - 1] = Double.POSITIVE_INFINITY;
    IntToDoubleFunction priority = g -> priorities[groups.get(g).first()];
    BitSet everySweep = new BitSet();
    IntStream.range(0, groups.size())
        .filter(g -> priority.applyAsDouble(g) > BayesTuning.EVERY_SWEEP_PROBABILITY)
        .forEach(everySweep::set);
    int[] rare = Order.where(groups.size(), g -> !everySweep.get(g));
    int[] block =
        highest(everySweep.stream().filter(g -> groups.get(g).isSingle()), priority, maxBlock);
    Arrays.stream(block).forEach(everySweep::clear);
    return new ScanSchedule(block, everySweep.stream().toArray(), rare);
  }

  /** The share of the sweeps that propose a rare group while it is excluded. */
  double visitRate() {
    return Math.max(
        BayesTuning.MIN_VISIT_RATE,
        Math.min(BayesTuning.MAX_VISIT_RATE, BayesTuning.RARE_VISITS / rare.length));
  }

  private static int[] highest(IntStream indices, IntToDoubleFunction priority, int limit) {
    return indices
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -priority.applyAsDouble(k)))
        .limit(limit)
        .mapToInt(k -> k)
        .toArray();
  }
}
