package heavylasso.bayes;

import heavylasso.math.Kernels;
import heavylasso.tuning.BayesTuning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * MCMC diagnostics, after Gelman and others, Bayesian Data Analysis, third edition, sections 11.4
 * and 11.5.
 *
 * @param rHat split R-hat: sqrt(pooled variance / variance within half-chains); 1 at convergence
 * @param effectiveSize draws / (1 + 2 * the sum of the autocorrelations), and at most draws
 */
public record Convergence(double rHat, double effectiveSize) {

  public boolean hasConverged() {
    return rHat < BayesTuning.MAX_R_HAT && effectiveSize >= BayesTuning.MIN_EFFECTIVE_SIZE;
  }

  Convergence worse(Convergence other) {
    return new Convergence(
        Math.max(rHat, other.rHat), Math.min(effectiveSize, other.effectiveSize));
  }

  /** The diagnostics of one quantity, from its trace in each chain. */
  static Convergence of(List<double[]> chains) {
    int n = chains.get(0).length / 2;
    List<double[]> halves =
        chains.stream()
            .flatMap(
                trace ->
                    Stream.of(
                        Arrays.copyOf(trace, n),
                        Arrays.copyOfRange(trace, trace.length - n, trace.length)))
            .toList();
    double within = halves.stream().mapToDouble(Convergence::variance).average().orElseThrow();
    double between = variance(halves.stream().mapToDouble(half -> Kernels.sum(half) / n).toArray());
    double pooled = within * (n - 1) / n + between;
    double draws = (double) n * halves.size();
    // A constant trace counts as converged, even if it is infinite and so gives NaN.
    if (!(pooled > 0)) {
      return new Convergence(1, draws);
    }
    // Geyer's initial positive sequence: sum the autocorrelations, 1 - variogram / (2 * pooled),
    // in pairs until a pair is negative.
    double autocorrelationTime = -1;
    for (int lag = 0; lag + 1 < n; lag += 2) {
      double pair = 2 - (variogram(halves, lag) + variogram(halves, lag + 1)) / (2 * pooled);
      if (pair < 0) {
        break;
      }
      autocorrelationTime += 2 * pair;
    }
    return new Convergence(Math.sqrt(pooled / within), draws / Math.max(1, autocorrelationTime));
  }

  /** The sample variance. Centring on the first value makes it exactly 0 for a constant trace. */
  private static double variance(double[] values) {
    double mean =
        values[0] + Arrays.stream(values).map(value -> value - values[0]).average().orElseThrow();
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
        / (values.length - 1);
  }

  private static double variogram(List<double[]> halves, int lag) {
    double sum = 0;
    for (double[] half : halves) {
      for (int k = lag; k < half.length; k++) {
        sum += (half[k] - half[k - lag]) * (half[k] - half[k - lag]);
      }
    }
    return sum / halves.size() / (halves.get(0).length - lag);
  }
}
