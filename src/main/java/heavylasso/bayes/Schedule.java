package heavylasso.bayes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which units a sweep draws, and how. It is fixed after the warm-up, and so cannot bias the draws.
 *
 * @param block those that are drawn together, with their slopes integrated out
 * @param often those that are drawn in every sweep
 * @param seldom those that are clearly out
 */
@SuppressWarnings("ArrayRecordComponent")
record Schedule(int[] block, int[] often, int[] seldom) {

  /** A sweep visits about so many seldom units, within the bounds of their rate. */
  private static final double VISITS = 500;

  private static final double LEAST_RATE = 1 / 32.0;
  private static final double HIGHEST_RATE = 1 / 8.0;

  /** From this probability on, a unit is drawn in every sweep. */
  private static final double PLAUSIBLE = 0.04;

  /** The lookalikes of a column this probable may take its place. */
  private static final double LIKELY = 0.3;

  /** The block's matrix takes rows times its size squared, which is held to about this. */
  private static final double BLOCK_WORK = 1e7;

  private static final double ROWS_A_COLUMN = 3;
  private static final int LEAST_BLOCK = 24;
  private static final int LARGEST_BLOCK = 100;

  /** From how probable each column has been so far. */
  static Schedule of(Posterior posterior, IntToDoubleFunction probability) {
    List<Unit> units = posterior.units;
    int rows = posterior.design.rows();
    double affordable = Math.min(rows / ROWS_A_COLUMN, Math.sqrt(BLOCK_WORK / rows));
    int room = (int) Math.max(LEAST_BLOCK, Math.min(LARGEST_BLOCK, affordable));
    double[] own = new double[posterior.design.predictors() + 1];
    units.forEach(
        unit -> own[unit.first()] = unit.free() ? 1 : probability.applyAsDouble(unit.first()));
    double[] claims = own.clone();
    int[] likely =
        likeliest(
            IntStream.range(0, own.length - 1).filter(j -> own[j] > LIKELY), j -> own[j], room);
    for (int j : likely) {
      // Those with a lookalike gain most by the block, and come first.
      for (Posterior.Lookalike other : posterior.lookalikes(j)) {
        double claim = own[j] * Math.pow(other.correlation(), 4);
        claims[other.column()] = Math.max(claims[other.column()], own[other.column()] + claim);
        claims[j] = Math.max(claims[j], own[j] + claim);
      }
    }
    claims[own.length - 1] = Double.POSITIVE_INFINITY;
    IntToDoubleFunction claim = u -> claims[units.get(u).first()];
    BitSet rest = new BitSet();
    IntStream.range(0, units.size())
        .filter(u -> claim.applyAsDouble(u) > PLAUSIBLE)
        .forEach(rest::set);
    int[] seldom = IntStream.range(0, units.size()).filter(u -> !rest.get(u)).toArray();
    int[] block = likeliest(rest.stream().filter(u -> units.get(u).isLone()), claim, room);
    Arrays.stream(block).forEach(rest::clear);
    return new Schedule(block, rest.stream().toArray(), seldom);
  }

  /** The share of the sweeps that visit a seldom unit while it is out. */
  double rate() {
    return Math.max(LEAST_RATE, Math.min(HIGHEST_RATE, VISITS / seldom.length));
  }

  private static int[] likeliest(IntStream among, IntToDoubleFunction claim, int most) {
    return among
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -claim.applyAsDouble(k)))
        .limit(most)
        .mapToInt(k -> k)
        .toArray();
  }
}
