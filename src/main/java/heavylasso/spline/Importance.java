package heavylasso.spline;

import heavylasso.math.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The standard deviation of each attribute's main effect e_j, less what the effects of correlated
 * attributes cancel:
 *
 * <pre>min sd(e_j + sum_k t_k e_k), over 0 &lt;= t_k &lt;= 1</pre>
 *
 * <p>Two near-copies with large and opposite effects so count as their difference. Where many
 * cancel, as in a spectrum, that can leave nothing of any. So each keeps at least its share of the
 * standard deviation of their sum.
 */
final class Importance {
  /** The most sweeps of coordinate descent. */
  private static final int SWEEPS = 100;

  private static final double TOLERANCE = 1e-4;

  private Importance() {}

  /** Each effect is given by its values in some rows, which have these shares. */
  static double[] of(List<double[]> effects, double[] shares) {
    int count = effects.size();
    double[][] covariances = new double[count][];
    for (int j = 0; j < count; j++) {
      double[] own = effects.get(j);
      double mean = Kernels.dot(own, shares);
      double[] weighted =
          IntStream.range(0, own.length).mapToDouble(i -> shares[i] * (own[i] - mean)).toArray();
      covariances[j] =
          effects.stream().mapToDouble(other -> Kernels.dot(weighted, other)).toArray();
    }
    double[] gross =
        IntStream.range(0, count)
            .mapToDouble(j -> Math.sqrt(Math.max(0, covariances[j][j])))
            .toArray();
    double ofSum =
        Math.sqrt(Math.max(0, Arrays.stream(covariances).mapToDouble(Kernels::sum).sum()));
    double share = ofSum / Math.max(Double.MIN_NORMAL, Kernels.sum(gross));
    return IntStream.range(0, count)
        .mapToDouble(j -> Math.max(share * gross[j], Math.min(ofSum, net(j, covariances))))
        .toArray();
  }

  private static double net(int own, double[][] covariances) {
    double[] factors = new double[covariances.length];
    factors[own] = 1;
    double[] withSum = covariances[own].clone();
    double before = Double.POSITIVE_INFINITY;
    for (int sweep = 0;
        sweep < SWEEPS && Kernels.dot(factors, withSum) < (1 - TOLERANCE) * before;
        sweep++) {
      before = Kernels.dot(factors, withSum);
      for (int k = 0; k < factors.length; k++) {
        double best = Math.max(0, Math.min(1, factors[k] - withSum[k] / covariances[k][k]));
        if (k != own && covariances[k][k] > 0 && best != factors[k]) {
          Kernels.addScaled(withSum, best - factors[k], covariances[k], 0, withSum.length);
          factors[k] = best;
        }
      }
    }
    return Math.sqrt(Math.max(0, Kernels.dot(factors, withSum)));
  }
}
