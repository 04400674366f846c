package heavylasso.solver;

import heavylasso.data.Kernels;
import heavylasso.data.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The M-step: a weighted lasso over the working set, solved by soft-thresholding. */
final class MStep {
  private static final int MOST_SWEEPS = 300;

  private final WorkingSet set;
  private final Curvature curvature;
  private final double stiffness;
  private final int[] order;

  /** The coefficients that solve the weighted lasso. */
  final double[] target;

  /**
   * Starts at the working set's coefficients.
   *
   * @param stiffness the factor by which the loss curves more than the row weights say
   */
  MStep(WorkingSet set, Curvature curvature, double stiffness) {
    this.set = set;
    this.curvature = curvature;
    this.stiffness = stiffness;
    target = Arrays.copyOf(set.coefficients, set.size());
    order = set.sweepOrder();
    double[] pulls = new double[set.size()];
    Arrays.setAll(pulls, k -> set.pulls[k] / stiffness);
    curvature.begin(pulls);
  }

  /**
   * Sweeps until no coefficient moves against a pull larger than the tolerance.
   *
   * @param collinear whether to start with a direct solve, because sweeps have been too slow
   * @return the same for the next M-step
   */
  boolean solve(double tolerance, boolean collinear) {
    boolean direct = collinear;
    if (direct && curvature instanceof GramCurvature gram) {
      solveDirectly(gram);
    }
    // Sweeps crawl along correlated columns; by this many, a direct solve is as cheap.
    int patience = direct ? 1 : 8 + target.length / 6;
    int sweeps = curvature instanceof GramCurvature ? MOST_SWEEPS : MOST_SWEEPS / 10;
    for (int sweep = 1; sweep <= sweeps && sweep() > tolerance; sweep++) {
      if (sweep % patience == 0 && curvature instanceof GramCurvature gram) {
        solveDirectly(gram);
        direct = true;
      }
    }
    return direct;
  }

  /** How much the step has used up of each pull: the matrix times the step. */
  double[] spentPulls() {
    double[] spent = new double[target.length];
    Arrays.setAll(spent, k -> set.pulls[k] - pull(k));
    return spent;
  }

  private double pull(int k) {
    return stiffness * curvature.pull(k);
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
    double diagonal = stiffness * curvature.diagonal(k);
    double z = pull(k) + diagonal * target[k];
    double shrunk = z < 0 && set.isNonNegative(k) ? 0 : softThreshold(z, set.thresholds[k]);
    double next = shrunk == 0 ? 0 : shrunk / (diagonal + set.ridges[k]);
    return Math.abs(moveTo(k, next)) * (diagonal + set.ridges[k]);
  }

  private static double softThreshold(double z, double threshold) {
    return z > threshold ? z - threshold : z < -threshold ? z + threshold : 0;
  }

  private double moveTo(int k, double next) {
    double change = next - target[k];
    if (change != 0) {
      curvature.move(k, change);
      target[k] = next;
    }
    return change;
  }

  /** Soft-thresholds the group's length, under a bound on its curvature in every direction. */
  private double updateGroup(int first) {
    int length = set.groupLength(first);
    double bound = 0;
    for (int k = first; k < first + length; k++) {
      // Indicators of one attribute never overlap, so only their centring couples them.
      double curved = 2 * stiffness * curvature.diagonal(k) + set.ridges[k];
      bound = Math.max(bound, curved / (set.scale(k) * set.scale(k)));
    }
    double[] z = new double[length];
    for (int at = 0; at < length; at++) {
      int k = first + at;
      z[at] =
          (pull(k) - set.ridges[k] * target[k]) / set.scale(k) + bound * set.scale(k) * target[k];
      z[at] = set.isNonNegative(k) ? Math.max(0, z[at]) : z[at];
    }
    double size = Math.sqrt(Kernels.dot(z, z));
    double shrunk = softThreshold(size, set.thresholds[first]);
    double largest = 0;
    for (int at = 0; at < length; at++) {
      double scale = set.scale(first + at);
      double next = shrunk == 0 ? 0 : z[at] * shrunk / (size * bound * scale);
      largest = Math.max(largest, Math.abs(moveTo(first + at, next)) * bound * scale * scale);
    }
    return largest;
  }

  /** Minimises over the non-zero coefficients with their signs held, dropping those that hit 0. */
  private void solveDirectly(GramCurvature gram) {
    int[] active = IntStream.range(0, target.length).filter(this::isLoneAndActive).toArray();
    double[][] matrix = new double[active.length][active.length];
    for (int a = 0; a < active.length; a++) {
      for (int b = a; b < active.length; b++) {
        matrix[a][b] = stiffness * gram.entry(active[a], active[b]);
      }
      matrix[a][a] += set.ridges[active[a]];
    }
    Cholesky factor = new Cholesky(matrix);
    for (int dropped = stepDirectly(active, factor); dropped >= 0; ) {
      factor.remove(dropped);
      dropped = stepDirectly(active, factor);
    }
  }

  private boolean isLoneAndActive(int k) {
    return target[k] != 0 && set.groupLength(k) == 1;
  }

  /** Steps towards the minimum; returns the coefficient that reached 0 first, or -1. */
  private int stepDirectly(int[] active, Cholesky factor) {
    Workers.checkInterrupt();
    double[] step = new double[active.length];
    for (int a = 0; a < active.length; a++) {
      int k = active[a];
      step[a] = pull(k) - set.ridges[k] * target[k] - Math.copySign(set.thresholds[k], target[k]);
    }
    factor.solve(step);
    double reach = 1;
    int blocking = -1;
    for (int a = 0; a < active.length; a++) {
      int k = active[a];
      boolean keepsSign = set.thresholds[k] > 0 || set.isNonNegative(k);
      if (keepsSign && step[a] * target[k] < 0 && -target[k] / step[a] < reach) {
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
