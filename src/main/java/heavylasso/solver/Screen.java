package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.penalty.Penalty;
import java.util.Arrays;

/**
 * The optimality check over the columns outside the working set. It is exact, yet skips most of
 * them: by Cauchy-Schwarz, a column's pull cannot have grown by more than the scores have moved.
 */
final class Screen {
  private final Design design;
  private final WorkingSet set;
  private final double[] inverseShares;
  private final double[] lastScores;
  private final double[] scaledScores;
  private final double[] bounds;

  /** For each column, the pull at which it enters when lambda is 1; 0 in a group. */
  private final double[] entryPulls;

  private final int[] suspects;
  private final double[] pulls;
  private final double[] excesses;
  private int suspectCount;
  private double lastSquares;

  Screen(Design design, WorkingSet set) {
    this.design = design;
    this.set = set;
    inverseShares = Arrays.stream(design.weights().shares()).map(share -> 1 / share).toArray();
    lastScores = new double[design.rows()];
    scaledScores = new double[design.rows()];
    int count = design.predictors();
    bounds = new double[count];
    entryPulls = new double[count];
    suspects = new int[count];
    pulls = new double[count];
    excesses = new double[count];
    penaltyChanged();
  }

  void penaltyChanged() {
    Penalty penalty = set.penalty();
    for (int j = 0; j < entryPulls.length; j++) {
      boolean grouped = penalty.groups().length(j) > 1 && !penalty.isExcluded(j);
      entryPulls[j] = grouped ? 0 : penalty.slope(j, 0, 1) * penalty.scale(j);
    }
  }

  /** The largest violation of the optimality conditions outside the working set. */
  double check(double[] scores, double lambda) {
    measureSuspects(scores, lambda);
    Penalty penalty = set.penalty();
    double largest = 0;
    for (int k = 0; k < suspectCount; k += penalty.groups().length(suspects[k])) {
      int j = suspects[k];
      excesses[k] = (penalizedPull(k) - penalty.slope(j, 0, lambda)) * largestScale(j);
      largest = excesses[k] > largest ? excesses[k] : largest;
    }
    return largest;
  }

  /** Adds the worst violators of the last check to the working set, up to a number. */
  void admit(double allowedViolation, int most) {
    int[] violators = new int[suspectCount];
    int count = 0;
    for (int k = 0; k < suspectCount; k += set.penalty().groups().length(suspects[k])) {
      if (excesses[k] > allowedViolation) {
        violators[count++] = k;
      }
    }
    violators = Arrays.copyOf(violators, count);
    if (count > most) {
      Order.sort(violators, excesses);
      violators = Arrays.copyOfRange(violators, count - most, count);
      Arrays.sort(violators);
    }
    for (int k : violators) {
      int position = set.size();
      set.add(suspects[k]);
      System.arraycopy(pulls, k, set.pulls, position, set.size() - position);
    }
  }

  /** The smallest lambda at which every column outside the working set stays at 0. */
  double largestLambda(double[] scores) {
    measureSuspects(scores, 0);
    Penalty penalty = set.penalty();
    double largest = 0;
    for (int k = 0; k < suspectCount; k += penalty.groups().length(suspects[k])) {
      largest = Math.max(largest, penalty.entryLambda(suspects[k], penalizedPull(k)));
    }
    return largest;
  }

  private double penalizedPull(int first) {
    Penalty penalty = set.penalty();
    int length = penalty.groups().length(suspects[first]);
    double squares = 0;
    for (int k = first; k < first + length; k++) {
      double usable = pulls[k] < 0 && penalty.isNonNegative(suspects[k]) ? 0 : Math.abs(pulls[k]);
      double pull = usable / penalty.scale(suspects[k]);
      if (length == 1) {
        return pull;
      }
      squares += pull * pull;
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
  private void measureSuspects(double[] scores, double lambda) {
    if (set.size() > bounds.length) {
      suspectCount = 0;
      return;
    }
    double multiple =
        lastSquares > 0 ? Math.max(0, Kernels.dot(scaledScores, scores) / lastSquares) : 0;
    double restSquares = 0;
    double squares = 0;
    for (int i = 0; i < scores.length; i++) {
      double scaled = scores[i] * inverseShares[i];
      restSquares += (scaled - multiple * scaledScores[i]) * (scores[i] - multiple * lastScores[i]);
      squares += scaled * scores[i];
      scaledScores[i] = scaled;
      lastScores[i] = scores[i];
    }
    lastSquares = squares;
    double rest = Math.sqrt(Math.abs(restSquares));
    int count = 0;
    for (int j = 0; j < bounds.length; j++) {
      bounds[j] = multiple * bounds[j] + rest;
      suspects[count] = j;
      // An excluded column at lambda 0 gives NaN here, and is rightly passed over.
      boolean couldEnter = bounds[j] >= lambda * entryPulls[j];
      count += couldEnter && !set.contains(j) ? 1 : 0;
    }
    suspectCount = count;
    design.dots(suspects, count, scores, pulls);
    for (int k = 0; k < count; k++) {
      bounds[suspects[k]] = Math.abs(pulls[k]);
    }
  }
}
