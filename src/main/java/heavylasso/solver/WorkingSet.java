package heavylasso.solver;

import heavylasso.math.Order;
import heavylasso.penalty.Penalty;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The columns that are being optimised, in the order in which they joined, with their coefficients
 * and what the penalty charges for them. A group's columns are neighbours.
 */
final class WorkingSet {
  final int[] columns;
  final double[] coefficients;

  /** The negative gradient of the loss. */
  final double[] negGradients;

  /** For a lone column, the soft threshold; for a group, the threshold on its length. */
  final double[] thresholds;

  final double[] ridges;
  private final int[] groupLengths;

  /** For each column, its position, or -1. */
  private final int[] positions;

  private Penalty penalty;
  private int size;
  private int[] order = new int[0];
  private int orderedSize;

  WorkingSet(Penalty penalty) {
    this.penalty = penalty;
    int capacity = penalty.columns();
    columns = new int[capacity];
    coefficients = new double[capacity];
    negGradients = new double[capacity];
    thresholds = new double[capacity];
    ridges = new double[capacity];
    groupLengths = new int[capacity];
    positions = new int[capacity];
    Arrays.fill(positions, -1);
  }

  /** Every column that may enter. */
  static WorkingSet ofAll(Penalty penalty, Coefficients start) {
    WorkingSet set = new WorkingSet(penalty);
    set.addAll();
    set.restart(start, penalty);
    return set;
  }

  int size() {
    return size;
  }

  Penalty penalty() {
    return penalty;
  }

  boolean contains(int j) {
    return positions[j] >= 0;
  }

  int position(int j) {
    return positions[j];
  }

  /** Adds column j with the rest of its group. */
  void add(int j) {
    int first = penalty.groups().first(j);
    for (int member = first; member < first + penalty.groups().length(j); member++) {
      if (!contains(member)) {
        positions[member] = size;
        groupLengths[size] = penalty.groups().length(j);
        columns[size++] = member;
      }
    }
  }

  void addAll() {
    IntStream.range(0, columns.length).filter(j -> !penalty.isExcluded(j)).forEach(this::add);
  }

  /** Moves to other coefficients under another penalty, leaving out what that excludes. */
  void restart(Coefficients start, Penalty other) {
    penalty = other;
    for (int k = 0; k < start.count(); k++) {
      add(start.column(k));
    }
    for (int k = 0; k < size; k++) {
      coefficients[k] = other.isExcluded(columns[k]) ? 0 : start.of(columns[k]);
    }
  }

  /** The number of columns in the group that starts at position k. */
  int groupLength(int k) {
    return groupLengths[k];
  }

  /** The first position of each group, by column: the order in which the columns lie in memory. */
  int[] sweepOrder() {
    if (orderedSize != size) {
      order =
          Arrays.stream(joiningOrder())
              .map(k -> columns[k])
              .sorted()
              .map(j -> positions[j])
              .toArray();
      orderedSize = size;
    }
    return order;
  }

  /** The first position of each group, in the order in which the groups joined. */
  int[] joiningOrder() {
    return Order.where(size, k -> penalty.groups().first(columns[k]) == columns[k]);
  }

  boolean isNonNegative(int k) {
    return penalty.isNonNegative(columns[k]);
  }

  double scale(int k) {
    return penalty.scale(columns[k]);
  }

  /** The step that goes on from earlier coefficients through these, and stops each at 0. */
  double[] secant(double[] earlier, double reach) {
    double[] step = new double[size];
    for (int k = 0; k < size && Double.isFinite(reach); k++) {
      double b = coefficients[k];
      double change = reach * (b - earlier[k]);
      step[k] = b * (b + change) > 0 ? change : -b;
    }
    return step;
  }

  /** A lone column's update: softThreshold(z, threshold) / (curvature + ridge). */
  double shrunk(int k, double z, double curvature) {
    double excess = absProjectedGradient(k, z) - thresholds[k];
    return excess > 0 ? Math.copySign(excess, z) / (curvature + ridges[k]) : 0;
  }

  /**
   * Sets thresholds and ridges by the local linear approximation of the penalty at the present
   * coefficients.
   */
  void linearizePenalty(double lambda) {
    for (int k = 0; k < size; k += groupLength(k)) {
      boolean lone = groupLength(k) == 1;
      double extent = lone ? Math.abs(coefficients[k]) * scale(k) : length(coefficients, k);
      thresholds[k] = penalty.slope(columns[k], extent, lambda) * (lone ? scale(k) : 1);
    }
    for (int k = 0; k < size; k++) {
      ridges[k] = penalty.ridge(columns[k], lambda);
    }
  }

  /** The Euclidean norm of the penalised quantities of the group at position k. */
  double length(double[] values, int first) {
    double squares = 0;
    for (int k = first; k < first + groupLength(first); k++) {
      squares += values[k] * scale(k) * values[k] * scale(k);
    }
    return Math.sqrt(squares);
  }

  /** The largest violation of the optimality conditions among these columns. */
  double violation() {
    double largest = 0;
    for (int k = 0; k < size; k += groupLength(k)) {
      double violation = groupLength(k) == 1 ? loneViolation(k) : groupViolation(k);
      largest = violation > largest ? violation : largest;
    }
    return largest;
  }

  /** The smallest lambda at which this gradient leaves every penalised coefficient at 0. */
  double entryLambda() {
    double largest = 0;
    for (int first = 0; first < size; first += groupLength(first)) {
      double squares = 0;
      for (int k = first; k < first + groupLength(first); k++) {
        squares += Math.pow(absProjectedGradient(k, negGradients[k]) / scale(k), 2);
      }
      if (penalty.isPenalized(columns[first])) {
        largest = Math.max(largest, penalty.entryLambda(columns[first], Math.sqrt(squares)));
      }
    }
    return largest;
  }

  private double loneViolation(int k) {
    double b = coefficients[k];
    return b == 0
        ? absProjectedGradient(k, negGradients[k]) - thresholds[k]
        : Math.abs(negGradients[k] - ridges[k] * b - Math.copySign(thresholds[k], b));
  }

  /** The size of a gradient, or 0 if it points out of the non-negative range. */
  private double absProjectedGradient(int k, double negGradient) {
    return isNonNegative(k) ? Math.max(0, negGradient) : Math.abs(negGradient);
  }

  private double groupViolation(int first) {
    double length = length(coefficients, first);
    double squares = 0;
    double largestScale = 0;
    for (int k = first; k < first + groupLength(first); k++) {
      double b = coefficients[k];
      double rest =
          b == 0
              ? absProjectedGradient(k, negGradients[k]) / scale(k)
              : (negGradients[k] - ridges[k] * b) / scale(k)
                  - thresholds[first] * scale(k) * b / length;
      squares += rest * rest;
      largestScale = Math.max(largestScale, scale(k));
    }
    return largestScale * (Math.sqrt(squares) - (length == 0 ? thresholds[first] : 0));
  }

  /** How much the charged penalty grows by a step, summed as differences to keep its digits. */
  double penaltyChange(double[] step) {
    double change = 0;
    for (int first = 0; first < size; first += groupLength(first)) {
      double before = 0;
      double growth = 0;
      for (int k = first; k < first + groupLength(first); k++) {
        double squareGrowth = step[k] * (2 * coefficients[k] + step[k]);
        double weight = groupLength(first) == 1 ? 1 : scale(k) * scale(k);
        change += ridges[k] * squareGrowth / 2;
        before += weight * coefficients[k] * coefficients[k];
        growth += weight * squareGrowth;
      }
      if (growth != 0) {
        double lengths = Math.sqrt(before) + Math.sqrt(Math.max(0, before + growth));
        change += thresholds[first] * growth / lengths;
      }
    }
    return change;
  }

  int nonZeros() {
    int count = 0;
    for (int k = 0; k < size; k++) {
      count += coefficients[k] != 0 ? 1 : 0;
    }
    return count;
  }

  Coefficients snapshot() {
    int[] kept = new int[nonZeros()];
    double[] values = new double[kept.length];
    int count = 0;
    for (int first : sweepOrder()) {
      for (int k = first; k < first + groupLength(first); k++) {
        if (coefficients[k] != 0) {
          kept[count] = columns[k];
          values[count++] = coefficients[k];
        }
      }
    }
    return new Coefficients(kept, values);
  }
}
