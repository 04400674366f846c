package heavylasso.solver;

import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The degrees of freedom under a ridge: the trace of X'HX times the inverse of X'HX + ridge. */
final class RidgeFreedom {
  /** Above this many coefficients, the trace is estimated from a few fixed vectors of signs. */
  private static final int EXACT = 24;

  private static final int PROBES = 8;

  private RidgeFreedom() {}

  /** With the intercept; the factor brings the matrix to the loss's mean curvature. */
  static double of(WorkingSet set, GramCurvature gram, double factor) {
    int[] active = IntStream.range(0, set.size()).filter(k -> set.coefficients[k] != 0).toArray();
    Cholesky cholesky = gram.factor(active, factor, k -> set.ridges[k]);
    boolean exact = active.length <= EXACT;
    double shrunk = 0;
    for (int probe = 0; probe < (exact ? active.length : PROBES); probe++) {
      double[] z = new double[active.length];
      for (int a = 0; a < z.length; a++) {
        double entry = exact ? (a == probe ? 1 : 0) : sign(set.columns[active[a]], probe);
        z[a] = entry * Math.sqrt(set.ridges[active[a]]);
      }
      cholesky.solveHalf(z);
      shrunk += Kernels.dot(z, z) / (exact ? 1 : PROBES);
    }
    return active.length - shrunk;
  }

  /** A column keeps its signs all along the path, which keeps the estimate smooth. */
  private static double sign(int column, int probe) {
    return new SplittableRandom((long) column * PROBES + probe).nextBoolean() ? 1 : -1;
  }
}
