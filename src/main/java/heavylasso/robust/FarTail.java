package heavylasso.robust;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * The far cells on one side of one column, as a mixture of three kinds whose sizes EM learns:
 *
 * <ul>
 *   <li>The column's own tail. Beyond {@link #NEAR} spreads it is Pareto's, with Hill's estimate of
 *       the index, and with the mass that the cells short of far imply.
 *   <li>Right cells that stand alone, such as those of a few huge firms.
 *   <li>Wrong cells. These two kinds are spread evenly over the logarithm of the distance.
 * </ul>
 *
 * <p>Each cell comes with the evidence of its row's class: the likelihood if the cell is wrong,
 * over that if it is right.
 */
final class FarTail implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double NEAR = Spread.FAR / 2;

  /** The gamma prior of the tail's index: so many cells, with this mean log distance past NEAR. */
  private static final double PRIOR_CELLS = 2;

  private static final double PRIOR_EXCESS = 0.4;

  /** The lone right cells that a tail is expected to have, over the wrong ones. */
  private static final double LONE_SHARE = 0.1;

  /**
   * The heaviest tail that is the column's own. Those of national incomes have about this index.
   */
  private static final double MIN_INDEX = 0.5;

  /**
   * Up to so many spreads on a log scale, a value is ordinary for an amount that spans orders of
   * magnitude. Then only its class can show it wrong, with so much evidence.
   */
  private static final double LOG_REACH = 3.5;

  private static final double STRONG = 10;

  /** A cell is taken for wrong from these odds on. */
  private static final double ODDS = 2;

  /** New rows are trusted to at least so many times as far out as a right one lies. */
  private static final double MARGIN = 3;

  /** Both kinds reach over so many powers of e. */
  private static final double SPAN = 5;

  private static final int ITERATIONS = 8;

  /** So many cells of one value share one verdict. */
  private static final int CROWD = 5;

  /**
   * Far cells share one verdict if this share of them form a cluster, as the compressions of diesel
   * engines do.
   */
  private static final double TIGHT_SHARE = 0.8;

  /** A cell is in that cluster if its size is within this share of the middle one's. */
  private static final double TIGHT_REACH = 0.2;

  /**
   * More far cells than this share of the rows are a second population, unless the column has a
   * clear effect for them to contradict.
   */
  private static final double MAX_SLIPS = 0.05;

  final PilotFit.Input input;
  final int side;
  final PilotFit.Trend trend;

  /** The wrong cells that it is expected to have, before any is seen. */
  private double prior;

  private final HashMap<Double, Boolean> crowds = new HashMap<>();
  private double inner;
  private double near;
  private double nearExcess;
  private double natural;
  private double naturalExcess;
  private double lone;
  private double wrong;
  private boolean isDoubted = true;

  /** The middle value, if most far cells lie close to it; NaN otherwise. */
  private double cluster = Double.NaN;

  FarTail(PilotFit.Input input, int side, PilotFit.Trend trend) {
    this.input = input;
    this.side = side;
    this.trend = trend;
  }

  /** The distance from the median towards this side, in spreads; 0 for a gap. */
  double size(double value) {
    return Double.isNaN(value) ? 0 : side * input.spread().score(value);
  }

  /** Takes note of any cell of the column, and returns whether it is far. */
  boolean count(double value) {
    double size = size(value);
    inner += size > NEAR / 2 && size <= NEAR ? 1 : 0;
    if (size > NEAR && size <= Spread.FAR) {
      near++;
      nearExcess += Math.log(size / NEAR);
    }
    return size > Spread.FAR;
  }

  /** Learns from the far cells among so many rows. It starts with none in the column's own tail. */
  void learn(double[] values, double[] evidence, int rows, double expected) {
    prior = expected;
    natural = 0;
    naturalExcess = 0;
    crowds.clear();
    isDoubted = values.length < rows * (trend.isClear() ? 0.5 : MAX_SLIPS) || values.length == 1;
    double[] excesses = Arrays.stream(values).map(value -> Math.log(size(value) / NEAR)).toArray();
    wrong = values.length;
    lone = values.length;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] sums = new double[4];
      for (int k = 0; k < values.length; k++) {
        double asNatural = naturalDensity(excesses[k]);
        double asWrong = evidence[k] * density(wrong, prior);
        double total = asNatural + density(lone, LONE_SHARE * prior) + asWrong;
        sums[0] += asNatural / total;
        sums[1] += asNatural / total * excesses[k];
        sums[2] += density(lone, LONE_SHARE * prior) / total;
        sums[3] += asWrong / total;
      }
      natural = sums[0];
      naturalExcess = sums[1];
      lone = sums[2];
      wrong = sums[3];
    }
    cluster = Arrays.stream(values).sorted().skip(values.length / 2).findFirst().orElse(Double.NaN);
    double middle = cluster;
    if (Arrays.stream(values).filter(value -> crowdOf(value) == middle).count()
        < TIGHT_SHARE * values.length) {
      cluster = Double.NaN;
    }
    Map<Double, List<Boolean>> verdicts = new HashMap<>();
    for (int k = 0; k < values.length; k++) {
      verdicts
          .computeIfAbsent(crowdOf(values[k]), same -> new ArrayList<>())
          .add(isWrong(values[k], evidence[k]));
    }
    verdicts.forEach(
        (value, own) -> {
          if (own.size() >= CROWD) {
            crowds.put(value, 2 * Collections.frequency(own, true) > own.size());
          }
        });
  }

  private double crowdOf(double value) {
    return Math.abs(size(value) / size(cluster) - 1) < TIGHT_REACH ? cluster : value;
  }

  /** That it has a wrong cell, as far as it has learned. */
  double chanceOfAny() {
    return isDoubted ? Math.min(1, wrong) : 0;
  }

  /** Cells for each unit of the log distance. One is taken off, as no cell is its own witness. */
  private static double density(double cells, double expected) {
    return (Math.max(0, cells - 1) + expected) / SPAN;
  }

  /** The same for the tail, averaged over the posterior of its index (a Lomax density). */
  private double naturalDensity(double excess) {
    double cells = PRIOR_CELLS + near + natural;
    // A column that falls off steeply before its tail cannot have a heavy one.
    double leastIndex = Math.max(MIN_INDEX, Math.log((inner + 1) / (near + 1)));
    double sum =
        Math.min(cells / leastIndex, PRIOR_CELLS * PRIOR_EXCESS + nearExcess + naturalExcess);
    double mass = (near + 0.5) / (1 - Math.pow(Spread.FAR / NEAR, -cells / sum));
    return mass * cells / sum * Math.pow(1 + excess / sum, -cells - 1);
  }

  /** The prior odds that a cell of some size is wrong, if so many are. */
  private double odds(double size, double wrongCells) {
    Spread spread = input.spread();
    double logs =
        Math.log1p(size * spread.above() / spread.median())
            / Math.log1p(spread.above() / spread.median());
    double odds =
        density(wrongCells, prior)
            / (naturalDensity(Math.log(size / NEAR)) + density(lone, LONE_SHARE * prior));
    return side > 0 && spread.median() > 0 && spread.above() > spread.median() && logs < LOG_REACH
        ? Math.min(odds, ODDS / STRONG)
        : odds;
  }

  boolean isWrong(double value, double evidence) {
    return isDoubted
        && crowds.getOrDefault(crowdOf(value), evidence * odds(size(value), wrong) > ODDS);
  }

  /**
   * The value from which a new row's is wrong, though no class says so: midway, on a log scale,
   * from the furthest right cell to the next wrong one, or as far beyond as the odds need. It is
   * empty if the tail does not end in wrong cells.
   *
   * @param reach the size of the furthest far cell that is right; 0 if none is
   */
  OptionalDouble fence(double reach, double[] wrongValues) {
    double next =
        Arrays.stream(wrongValues)
            .map(this::size)
            .filter(size -> size > Math.max(Spread.FAR, reach))
            .min()
            .orElse(Double.NaN);
    return DoubleStream.iterate(
            Math.max(MARGIN * reach, Math.sqrt(Math.max(Spread.FAR, reach) * next)),
            size -> size < next * Math.exp(SPAN),
            size -> 2 * size)
        .filter(size -> odds(size, wrong + 1) > ODDS)
        .map(size -> input.spread().valueAt(side * size))
        .findFirst();
  }
}
