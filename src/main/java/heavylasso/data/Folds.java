package heavylasso.data;

import heavylasso.math.Limits;
import heavylasso.math.Order;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The folds of cross-validation under some {@link Splits}. They do not depend on the order of the
 * rows.
 *
 * <ul>
 *   <li>At random, they are stratified by the response, and copies of a row stay together.
 *   <li>By group, whole groups are dealt out.
 *   <li>In order, each tests one run of the later two thirds of the rows, and learns from all
 *       before it (rolling-origin evaluation). The first fold has the latest run.
 *   <li>Under both, it tests the rows of its groups in its run, and learns from the earlier rows of
 *       other groups.
 * </ul>
 */
public final class Folds {
  /** The fold of a row that none tests. */
  public static final int NONE = -1;

  private final Splits splits;

  /** By content or by group; empty for splits in order alone. */
  private final int[] dealt;

  /**
   * Counted back from the latest, with the earliest third last; empty for splits without an order.
   */
  private final int[] runs;

  /** The cards or runs that have rows to test, rising. */
  private final int[] used;

  /** Under the splits of the design's rows. */
  public Folds(Design design, double[] response, int wanted, long seed) {
    this(
        design.data().splits(),
        () -> byContent(design, response, true, wanted, seed),
        wanted,
        seed);
  }

  /** Whatever those splits are. The flag keeps the copies of a row together. */
  public static Folds atRandom(
      Design design, double[] response, boolean joinsCopies, int wanted, long seed) {
    return new Folds(
        Splits.RANDOM, () -> byContent(design, response, joinsCopies, wanted, seed), wanted, seed);
  }

  /** For splits that are not random. */
  public Folds(Splits splits, int wanted, long seed) {
    this(splits, () -> new int[0], wanted, seed);
  }

  private Folds(Splits splits, Supplier<int[]> atRandom, int wanted, long seed) {
    this.splits = splits;
    double[] groups = splits.groups();
    runs = runs(splits.times(), wanted);
    dealt =
        splits.isRandom()
            ? atRandom.get()
            : lastRuns(groups, runs)
                .orElseGet(
                    () ->
                        deal(
                            Order.ascending(groups),
                            (a, b) -> groups[a] == groups[b],
                            wanted,
                            seed));
    used =
        IntStream.range(0, Math.max(dealt.length, runs.length))
            .map(this::tester)
            .distinct()
            .filter(fold -> fold != NONE && (runs.length == 0 || hasPast(fold, wanted)))
            .sorted()
            .toArray();
  }

  /**
   * For each row, the run in which its group ends; empty unless the groups follow each other in
   * time.
   */
  private static Optional<int[]> lastRuns(double[] groups, int[] runs) {
    if (groups.length == 0 || runs.length == 0) {
      return Optional.empty();
    }
    Map<Double, Integer> last = new HashMap<>();
    IntStream.range(0, groups.length).forEach(i -> last.merge(groups[i], runs[i], Math::min));
    return Optional.of(
            Arrays.stream(groups).mapToInt(group -> last.getOrDefault(group, 0)).toArray())
        .filter(ends -> 2 * Arrays.stream(ends).filter(run -> run == 0).count() < ends.length);
  }

  private int tester(int row) {
    return runs.length == 0
        ? dealt[row]
        : dealt.length == 0 || dealt[row] == runs[row] ? runs[row] : NONE;
  }

  private boolean hasPast(int run, int wanted) {
    return run < wanted && IntStream.range(0, runs.length).anyMatch(row -> mayLearn(run, row));
  }

  private boolean mayLearn(int tester, int row) {
    return (dealt.length == 0 || dealt[row] != tester) && (runs.length == 0 || runs[row] > tester);
  }

  private static int[] byContent(
      Design design, double[] response, boolean joinsCopies, int wanted, long seed) {
    double[] fingerprints = Fingerprints.of(design);
    int[] order = order(response, fingerprints);
    if (!joinsCopies) {
      // Equal rows are neighbours, and would be dealt so evenly that every fold had the same noise.
      double[] draws = new double[order.length];
      SplittableRandom random = new SplittableRandom(~seed);
      Arrays.stream(order).forEach(i -> draws[i] = random.nextDouble());
      order = order(response, draws);
    }
    return deal(
        order,
        (a, b) ->
            joinsCopies
                && response[a] == response[b]
                && Math.abs(fingerprints[a] - fingerprints[b]) < Limits.TIE,
        wanted,
        seed);
  }

  /** Deals the rows in an order, from a deck that is shuffled anew each time it runs out. */
  private static int[] deal(
      int[] order, BiPredicate<Integer, Integer> together, int wanted, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] deck = IntStream.range(0, Math.min(wanted, order.length)).toArray();
    int[] cards = new int[order.length];
    for (int at = 0, drawn = 0; at < order.length; at++) {
      if (at > 0 && together.test(order[at], order[at - 1])) {
        cards[order[at]] = cards[order[at - 1]];
      } else {
        int place = drawn++ % deck.length;
        int other = random.nextInt(place, deck.length);
        cards[order[at]] = deck[other];
        deck[other] = deck[place];
        deck[place] = cards[order[at]];
      }
    }
    return cards;
  }

  /** Rows of one time share the run of the latest of them. */
  private static int[] runs(double[] times, int wanted) {
    int[] order = Order.ascending(times);
    int[] runs = new int[order.length];
    for (int at = order.length - 1; at >= 0; at--) {
      boolean tied = at + 1 < order.length && times[order[at]] == times[order[at + 1]];
      runs[order[at]] =
          tied
              ? runs[order[at + 1]]
              : (int) Math.min(wanted, 3L * wanted * (order.length - 1 - at) / (2L * order.length));
    }
    return runs;
  }

  /** The rows in an order that does not depend on the order in which they came. */
  public static int[] canonicalOrder(Design design, double[] response) {
    return order(response, Fingerprints.of(design));
  }

  private static int[] order(double[] response, double[] fingerprints) {
    int[] order = Order.ascending(fingerprints);
    Order.sort(order, response);
    return order;
  }

  /**
   * The number of folds, which is less than was asked for if there are few distinct rows, groups or
   * times.
   */
  public int count() {
    return used.length;
  }

  public Splits splits() {
    return splits;
  }

  /** The fold that tests a row, or {@link #NONE}. */
  public int of(int row) {
    return Math.max(NONE, Arrays.binarySearch(used, tester(row)));
  }

  /** Whether a fold may learn from a row. */
  public boolean trains(int fold, int row) {
    return mayLearn(used[fold], row);
  }
}
