package heavylasso.bayes;

import heavylasso.data.RowWeights;
import heavylasso.loss.Loss;
import heavylasso.loss.ScaleRule;
import heavylasso.loss.StudentLoss;
import heavylasso.math.Kernels;
import heavylasso.select.StudentQuantiles;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/** Draws nu, the row weights and sigma. It draws the weights where EM takes their mean. */
final class NoiseStep {

  private final State state;
  private final Prior prior;
  private final RowWeights weights;
  private final double[] counts;

  /** For each nu, the median size of the noise at a sigma of 1, and the density's constant. */
  private final double[] medians;

  private final double[] constants;

  NoiseStep(State state) {
    this.state = state;
    prior = state.posterior.prior;
    weights = state.posterior.design.weights();
    counts = state.posterior.design.data().weights();
    List<Double> ladder = prior.nus().size() > 1 ? prior.nus() : List.of();
    medians = ladder.stream().mapToDouble(nu -> StudentQuantiles.at(nu, 0.75)).toArray();
    constants = ladder.stream().mapToDouble(nu -> TDistribution.of(nu).logDensity(0)).toArray();
  }

  void run() {
    if (medians.length > 0) {
      moveNu();
    }
    double nu = state.nu();
    double[] r = state.residuals;
    double[] w = state.precisions;
    double variance = state.sigma * state.sigma;
    for (int i = 0; i < r.length; i++) {
      // The weights of a row's repeats add up to one gamma variate.
      w[i] =
          Double.isInfinite(nu)
              ? counts[i]
              : state.random.gamma(counts[i] * (nu + 1) / 2) * 2 / (nu + r[i] * r[i] / variance);
    }
    double drawn =
        Math.sqrt(
            prior.noise().draw(weights.total(), Kernels.weightedSquares(r, w, 0), state.random));
    state.sigma = Math.max(prior.leastScale(), drawn);
    double inverse = 1 / (state.sigma * state.sigma);
    for (int i = 0; i < r.length; i++) {
      w[i] *= inverse;
      state.pulls[i] = w[i] * r[i];
    }
  }

  /**
   * A Metropolis step with the weights integrated out. Sigma moves too, to keep the median error.
   */
  private void moveNu() {
    int next = state.rung + (state.random.uniform() < 0.5 ? -1 : 1);
    if (next < 0 || next == medians.length) {
      return;
    }
    double sigma = state.sigma * medians[state.rung] / medians[next];
    if (sigma >= prior.leastScale()
        && Math.log(state.random.uniform())
            < logDensity(next, sigma) - logDensity(state.rung, state.sigma)) {
      state.rung = next;
      state.sigma = sigma;
    }
  }

  private double logDensity(int rung, double sigma) {
    Loss loss = StudentLoss.initial(prior.nus().get(rung), new ScaleRule(sigma, 0));
    double meanLoss = loss.eStep(state.residuals, weights, state.pulls) / (sigma * sigma);
    return weights.total() * (constants[rung] - Math.log(sigma) - meanLoss)
        + prior.noise().logDensity(sigma * sigma);
  }
}
