package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.penalty.Groups;
import heavylasso.penalty.Penalty;
import java.util.Arrays;

/**
 * The Karush-Kuhn-Tucker check of the columns outside the working set. By Cauchy-Schwarz, a
 * standardised column's gradient changes by at most the norm of the change in the scores, so a
 * bound clears most columns without reading them.
 */
final class Screen {
  /** What a difference of two sums of squares can lose, as a share of them. */
  private static final double ROUNDING = 1e-14;

  private final Design design;
  private final WorkingSet set;
  private final double[] inverseShares;
  private final double[] scaledScores;
  private final double[] bounds;

  /** For each column, the absolute gradient at which it enters when lambda is 1; 0 in a group. */
  private final double[] entryThresholds;

  private final int[] candidates;
  private final double[] negGradients;
  private final double[] excesses;
  private int candidateCount;
  private double lastSquares;

  Screen(Design design, WorkingSet set) {
    this.design = design;
    this.set = set;
    inverseShares = new double[design.rows()];
    Arrays.setAll(inverseShares, i -> 1 / design.weights().shares()[i]);
    scaledScores = new double[design.rows()];
    int count = design.predictors();
    bounds = new double[count];
    entryThresholds = new double[count];
    candidates = new int[count];
    negGradients = new double[count];
    excesses = new double[count];
    penaltyChanged();
  }

  void penaltyChanged() {
    Penalty penalty = set.penalty();
    for (int j = 0; j < entryThresholds.length; j++) {
      boolean grouped = penalty.groups().length(j) > 1 && !penalty.isExcluded(j);
      entryThresholds[j] = grouped ? 0 : penalty.slope(j, 0, 1) * penalty.scale(j);
    }
  }

  /** The largest violation of the optimality conditions outside the working set. */
  double check(double[] scores, double lambda) {
    updateCandidates(scores, lambda);
    Penalty penalty = set.penalty();
    double largest = 0;
    for (int k = 0; k < candidateCount; k += penalty.groups().length(candidates[k])) {
      int j = candidates[k];
      excesses[k] = (gradientNorm(k) - penalty.slope(j, 0, lambda)) * largestScale(j);
      largest = excesses[k] > largest ? excesses[k] : largest;
    }
    return largest;
  }

  /** Adds the worst violators of the last check to the working set, up to a number. */
  void admit(double allowedViolation, int most) {
    Groups groups = set.penalty().groups();
    int[] violators =
        Order.where(
            candidateCount,
            k -> groups.first(candidates[k]) == candidates[k] && excesses[k] > allowedViolation);
    if (violators.length > most) {
      Order.sort(violators, excesses);
      violators = Arrays.stream(violators).skip(violators.length - most).sorted().toArray();
    }
    for (int k : violators) {
      int position = set.size();
      set.add(candidates[k]);
      System.arraycopy(negGradients, k, set.negGradients, position, set.size() - position);
    }
  }

  /** The smallest lambda at which every column outside the working set stays at 0. */
  double largestLambda(double[] scores) {
    updateCandidates(scores, 0);
    Penalty penalty = set.penalty();
    double largest = 0;
    for (int k = 0; k < candidateCount; k += penalty.groups().length(candidates[k])) {
      largest = Math.max(largest, penalty.entryLambda(candidates[k], gradientNorm(k)));
    }
    return largest;
  }

  private double gradientNorm(int first) {
    Penalty penalty = set.penalty();
    int length = penalty.groups().length(candidates[first]);
    double squares = 0;
    for (int k = first; k < first + length; k++) {
      double usable =
          negGradients[k] < 0 && penalty.isNonNegative(candidates[k])
              ? 0
              : Math.abs(negGradients[k]);
      double absGradient = usable / penalty.scale(candidates[k]);
      if (length == 1) {
        return absGradient;
      }
      squares += absGradient * absGradient;
    }
    return Math.sqrt(squares);
  }

  private double largestScale(int first) {
    double largest = set.penalty().scale(first);
    for (int j = first + 1; j < first + set.penalty().groups().length(first); j++) {
      largest = Math.max(largest, set.penalty().scale(j));
    }
    return largest;
  }

  /** Writes the scores as a multiple of the last ones plus a rest, and widens the bounds by it. */
  private void updateCandidates(double[] scores, double lambda) {
    if (set.size() > bounds.length) {
      candidateCount = 0;
      return;
    }
    double product = Kernels.dot(scaledScores, scores);
    double multiple = lastSquares > 0 ? Math.max(0, product / lastSquares) : 0;
    Kernels.multiply(scores, inverseShares, scaledScores);
    lastSquares = Kernels.dot(scaledScores, scores);
    double rest = Math.sqrt(Math.abs(lastSquares - multiple * product) + ROUNDING * lastSquares);
    int count = 0;
    for (int j = 0; j < bounds.length; j++) {
      bounds[j] = multiple * bounds[j] + rest;
      candidates[count] = j;
      // An excluded column at lambda 0 gives NaN here, and is rightly passed over.
      boolean couldEnter = bounds[j] >= lambda * entryThresholds[j];
      count += couldEnter && !set.contains(j) ? 1 : 0;
    }
    candidateCount = count;
    design.dots(candidates, count, scores, negGradients);
    for (int k = 0; k < count; k++) {
      bounds[candidates[k]] = Math.abs(negGradients[k]);
    }
  }
}
