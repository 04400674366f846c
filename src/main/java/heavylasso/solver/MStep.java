package heavylasso.solver;

import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The M-step: a weighted lasso over the working set, by cyclic coordinate descent,
 *
 * <pre>b_j = softThreshold(negGradient_j + A_j b_j, threshold_j) / (A_j + ridge_j)</pre>
 *
 * <p>where A is the diagonal of the {@link Curvature}. An active-set solve takes over where sweeps
 * crawl.
 */
final class MStep {

  /** An unfinished M-step still descends, and the next one goes on from it. */
  private static final int MAX_SWEEPS = 300;

  /** A sweep over the rows costs nearly an iteration, and iterations can be extrapolated. */
  private static final int MAX_ROW_SWEEPS = 6;

  /**
   * Coordinate descent is slow on correlated columns. A Cholesky solve takes over after about its
   * own cost in sweeps: this many, and one more for every few columns.
   */
  private static final int MIN_PATIENCE = 8;

  private static final int COLUMNS_PER_SWEEP = 6;

  /**
   * Nested labels move together only if the gradient along their direction exceeds this share of
   * the tolerance. A smaller one may be rounding error.
   */
  private static final double NESTED_SHARE = 0.1;

  private final WorkingSet set;
  private final Curvature curvature;
  private final double curvatureRatio;
  private final int[] order;
  private final double[] change;

  /** The coefficients that solve the weighted lasso. */
  final double[] target;

  /**
   * Starts at the working set's coefficients.
   *
   * @param curvatureRatio the factor by which the loss curves more than the row weights say
   */
  MStep(WorkingSet set, Curvature curvature, double curvatureRatio) {
    this.set = set;
    this.curvature = curvature;
    this.curvatureRatio = curvatureRatio;
    target = Arrays.copyOf(set.coefficients, set.size());
    order = curvature instanceof RowCurvature ? set.joiningOrder() : set.sweepOrder();
    change = Arrays.copyOf(set.negGradients, set.size());
    curvature.begin(Kernels.over(change, curvatureRatio, change));
  }

  /**
   * Sweeps until no coordinate's optimality violation exceeds the tolerance.
   *
   * @param collinear whether to start with a direct solve, because sweeps have been too slow
   * @return the same for the next M-step
   */
  boolean solve(double tolerance, boolean collinear) {
    boolean direct = collinear;
    if (direct && curvature instanceof GramCurvature gram) {
      solveDirectly(gram);
    }
    int most = curvature instanceof RowCurvature ? MAX_ROW_SWEEPS : MAX_SWEEPS;
    int patience = direct ? 1 : MIN_PATIENCE + target.length / COLUMNS_PER_SWEEP;
    for (int sweep = 1; sweep <= most && sweep() > tolerance; sweep++) {
      if (sweep % patience == 0 && curvature instanceof GramCurvature gram) {
        solveDirectly(gram);
        direct = true;
      } else if (curvature instanceof SparseCurvature sparse) {
        sweepNestedLabels(sparse, tolerance);
      }
    }
    return direct;
  }

  /** The change of the gradient over the step: the matrix times the step. */
  double[] gradientChange() {

    Arrays.setAll(change, k -> set.negGradients[k] - negGradient(k));
    return change;
  }

  private double negGradient(int k) {
    return curvatureRatio * curvature.negGradient(k);
  }

  private double sweep() {
    double largest = 0;
    for (int at = 0; at < order.length; at++) {
      if (at % 64 == 0) {
        Workers.checkInterrupt();
      }
      int k = order[at];
      double moved = set.groupLength(k) == 1 ? updateColumn(k) : updateGroup(k);
      largest = moved > largest ? moved : largest;
    }
    return largest;
  }

  private double updateColumn(int k) {
    double diagonal = curvatureRatio * curvature.diagonal(k);
    double next = set.shrunk(k, negGradient(k) + diagonal * target[k], diagonal);
    return Math.abs(moveTo(k, next)) * (diagonal + set.ridges[k]);
  }

  private double moveTo(int k, double next) {
    double step = next - target[k];
    if (step != 0) {
      curvature.move(k, step);
      target[k] = next;
    }
    return step;
  }

  /** The group lasso's proximal step: soft-thresholds the norm, under a bound on the curvature. */
  private double updateGroup(int first) {
    int length = set.groupLength(first);
    double bound = 0;
    for (int k = first; k < first + length; k++) {
      // Indicators of one attribute never overlap, so only their centring couples them.
      double curved = 2 * curvatureRatio * curvature.diagonal(k) + set.ridges[k];
      bound = Math.max(bound, curved / (set.scale(k) * set.scale(k)));
    }
    double[] z = new double[length];
    for (int at = 0; at < length; at++) {
      int k = first + at;
      z[at] =
          (negGradient(k) - set.ridges[k] * target[k]) / set.scale(k)
              + bound * set.scale(k) * target[k];
      z[at] = set.isNonNegative(k) ? Math.max(0, z[at]) : z[at];
    }
    double size = Math.sqrt(Kernels.dot(z, z));
    double shrunk = Math.max(0, size - set.thresholds[first]);
    double largest = 0;
    for (int at = 0; at < length; at++) {
      double scale = set.scale(first + at);
      double next = shrunk == 0 ? 0 : z[at] * shrunk / (size * bound * scale);
      largest = Math.max(largest, Math.abs(moveTo(first + at, next)) * bound * scale * scale);
    }
    return largest;
  }

  /**
   * Nested labels are collinear, and one coefficient at a time crawls along them. With each label
   * moving against those within it, a sweep is nearly a direct solve.
   */
  private void sweepNestedLabels(SparseCurvature sparse, double tolerance) {
    SparseCurvature.Direction family = sparse.direction;
    IntPredicate free = k -> target[k] != 0 && set.groupLength(k) == 1;
    for (int parent : order) {
      if (free.test(parent)) {
        double curved = curvatureRatio * sparse.family(parent, free);
        if (family.size > 1) {
          moveAlong(family, curved, NESTED_SHARE * tolerance);
        }
      }
    }
  }

  /** Goes to the lowest point of a direction, or until a coefficient reaches 0. */
  private void moveAlong(
      SparseCurvature.Direction direction, double lossCurvature, double minGradient) {
    double descentRate = 0;
    double curved = lossCurvature;
    for (int m = 0; m < direction.size; m++) {
      int k = direction.positions[m];
      descentRate +=
          direction.amounts[m]
              * (negGradient(k)
                  - set.ridges[k] * target[k]
                  - Math.copySign(set.thresholds[k], target[k]));
      curved += set.ridges[k] * direction.amounts[m] * direction.amounts[m];
    }
    double length = descentRate / curved;
    int blocking = -1;
    for (int m = 0; m < direction.size; m++) {
      int k = direction.positions[m];
      double toZero = -target[k] / direction.amounts[m];
      if (keepsSign(k) && toZero * descentRate > 0 && Math.abs(toZero) < Math.abs(length)) {
        length = toZero;
        blocking = m;
      }
    }
    for (int m = 0;
        m < direction.size && Math.abs(descentRate) > minGradient && Double.isFinite(length);
        m++) {
      int k = direction.positions[m];
      moveTo(k, m == blocking ? 0 : target[k] + length * direction.amounts[m]);
    }
  }

  private boolean keepsSign(int k) {
    return loneThreshold(k) > 0 || set.isNonNegative(k);
  }

  /** Minimises over the non-zero coefficients with their signs held, dropping those that hit 0. */
  private void solveDirectly(GramCurvature gram) {
    int[] active = Order.where(target.length, k -> target[k] != 0);
    double[] ridges = Arrays.copyOf(set.ridges, target.length);
    for (int first : order) {
      // A parabola through the present point lies above a group's penalty, and stands in for it.
      double length = set.groupLength(first) == 1 ? 0 : set.length(target, first);
      for (int k = first; length > 0 && k < first + set.groupLength(first); k++) {
        ridges[k] += set.thresholds[first] * set.scale(k) * set.scale(k) / length;
      }
    }
    Cholesky factor = gram.factor(active, curvatureRatio, k -> ridges[k]);
    for (int dropped = stepDirectly(active, ridges, factor); dropped >= 0; ) {
      factor.remove(dropped);
      dropped = stepDirectly(active, ridges, factor);
    }
  }

  private double loneThreshold(int k) {
    return set.groupLength(k) == 1 ? set.thresholds[k] : 0;
  }

  /** Steps towards the minimum; returns the coefficient that reached 0 first, or -1. */
  private int stepDirectly(int[] active, double[] ridges, Cholesky factor) {
    Workers.checkInterrupt();
    double[] step = new double[active.length];
    for (int a = 0; a < active.length; a++) {
      int k = active[a];
      step[a] = negGradient(k) - ridges[k] * target[k] - Math.copySign(loneThreshold(k), target[k]);
    }
    factor.solve(step);
    double reach = 1;
    int blocking = -1;
    for (int a = 0; a < active.length; a++) {
      int k = active[a];
      if (keepsSign(k) && step[a] * target[k] < 0 && -target[k] / step[a] < reach) {
        reach = -target[k] / step[a];
        blocking = a;
      }
    }
    for (int a = 0; a < active.length; a++) {
      moveTo(active[a], a == blocking ? 0 : target[active[a]] + reach * step[a]);
    }
    return blocking;
  }
}
