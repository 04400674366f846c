package heavylasso.bayes;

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
 * @param block single columns for the {@link CollapsedBlock}
 * @param frequent groups that are updated one by one in every sweep
 * @param rare groups that are almost surely excluded, and are proposed only now and then
 */
@SuppressWarnings("ArrayRecordComponent")
record ScanSchedule(int[] block, int[] frequent, int[] rare) {

  /** From each column's inclusion probability so far. */
  static ScanSchedule of(Posterior posterior, IntToDoubleFunction probability) {
    List<Group> groups = posterior.groups;
    int rows = posterior.design.rows();
    double affordable =
        Math.min(rows / BayesTuning.BLOCK_ROWS_A_COLUMN, Math.sqrt(BayesTuning.BLOCK_WORK / rows));
    int room = (int) Math.max(BayesTuning.MIN_BLOCK, Math.min(BayesTuning.MAX_BLOCK, affordable));
    double[] own = new double[posterior.design.predictors() + 1];
    groups.forEach(
        group -> own[group.first()] = group.free() ? 1 : probability.applyAsDouble(group.first()));
    double[] priorities = own.clone();
    int[] likely =
        likeliest(
            IntStream.range(0, own.length - 1)
                .filter(j -> own[j] > BayesTuning.BLOCK_SEED_PROBABILITY),
            j -> own[j],
            room);
    for (int j : likely) {
      // Correlated columns gain most from the block, so they get priority.
      for (Posterior.Neighbour other : posterior.neighbours(j)) {
        double priority = own[j] * Math.pow(other.correlation(), 4);
        priorities[other.column()] =
            Math.max(priorities[other.column()], own[other.column()] + priority);
        priorities[j] = Math.max(priorities[j], own[j] + priority);
      }
    }
    priorities[own.length - 1] = Double.POSITIVE_INFINITY;
    IntToDoubleFunction priority = g -> priorities[groups.get(g).first()];
    BitSet rest = new BitSet();
    IntStream.range(0, groups.size())
        .filter(g -> priority.applyAsDouble(g) > BayesTuning.EVERY_SWEEP_PROBABILITY)
        .forEach(rest::set);
    int[] rare = IntStream.range(0, groups.size()).filter(g -> !rest.get(g)).toArray();
    int[] block = likeliest(rest.stream().filter(g -> groups.get(g).isSingle()), priority, room);
    Arrays.stream(block).forEach(rest::clear);
    return new ScanSchedule(block, rest.stream().toArray(), rare);
  }

  /** The share of the sweeps that propose a rare group while it is excluded. */
  double rate() {
    return Math.max(
        BayesTuning.MIN_VISIT_RATE,
        Math.min(BayesTuning.MAX_VISIT_RATE, BayesTuning.RARE_VISITS / rare.length));
  }

  private static int[] likeliest(IntStream among, IntToDoubleFunction priority, int most) {
    return among
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -priority.applyAsDouble(k)))
        .limit(most)
        .mapToInt(k -> k)
        .toArray();
  }
}
