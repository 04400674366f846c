package heavylasso.bayes;

import heavylasso.solver.Coefficients;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One run of the Gibbs sampler. */
final class Chain {

  /** The state after one sweep. */
  record Draw(Coefficients slopes, double sigma, double nu, int size) {}

  final State state;
  final List<Draw> draws = new ArrayList<>();

  /** For each row, the sum of its residuals over the draws, and of their squares. */
  final double[] residualSums;

  final double[] residualSquares;
  private final NoiseStep noise;
  private Tally tally;

  /** Starts from a slope for each column and the intercept, and from a sigma. */
  Chain(Posterior posterior, Variates random, double[] start, double sigma) {
    state = new State(posterior, random);
    for (int u = 0; u < posterior.units.size(); u++) {
      int[] columns = posterior.units.get(u).columns();
      Arrays.stream(columns).forEach(j -> state.slopes[j] = start[j]);
      state.set(u, state.in.get(u) || Arrays.stream(columns).anyMatch(j -> start[j] != 0));
    }
    state.sigma = sigma;
    state.rung = posterior.prior.nus().size() / 2;
    state.settle();
    noise = new NoiseStep(state);
    tally = new Tally(start.length);
    residualSums = new double[posterior.response.length];
    residualSquares = new double[residualSums.length];
  }

  Tally tally() {
    return tally;
  }

  /** Some sweeps that give no draws, and start the tally anew. */
  void warmUp(Schedule schedule, double rate, int sweeps) {
    tally = new Tally(state.slopes.length);
    for (int k = 0; k < sweeps; k++) {
      sweep(schedule, rate);
    }
  }

  /** Goes on until it has so many draws. */
  void drawUpTo(Schedule schedule, int count) {
    tally = draws.isEmpty() ? new Tally(state.slopes.length) : tally;
    while (draws.size() < count) {
      draws.add(new Draw(sweep(schedule, schedule.rate()), state.sigma, state.nu(), state.size()));
      for (int i = 0; i < residualSums.length; i++) {
        residualSums[i] += state.residuals[i];
        residualSquares[i] += state.residuals[i] * state.residuals[i];
      }
    }
  }

  /** A seldom unit that is out is visited at this rate, and one that is in always. */
  Coefficients sweep(Schedule schedule, double rate) {
    noise.run();
    drawSlabVariance();
    for (int unit : schedule.often()) {
      UnitStep.run(state, unit, 1, tally);
    }
    int[] seldom = schedule.seldom();
    for (int k = 0, turn = state.random.failures(rate); k < seldom.length; k++) {
      if (k == turn) {
        UnitStep.run(state, seldom[k], rate, tally);
        turn += 1 + state.random.failures(rate);
      } else if (state.in.get(seldom[k])) {
        // These visits depend on the state, and would bias the tally.
        UnitStep.run(state, seldom[k], rate, Tally.NONE);
      }
    }
    BlockStep.run(state, schedule.block(), tally);
    return state.settle();
  }

  private void drawSlabVariance() {
    int count = 0;
    double squares = 0;
    for (int u = state.in.nextSetBit(0); u >= 0; u = state.in.nextSetBit(u + 1)) {
      Unit unit = state.posterior.units.get(u);
      for (int j : unit.free() ? new int[0] : unit.columns()) {
        count++;
        squares += state.slopes[j] * state.slopes[j];
      }
    }
    state.slabVariance = state.posterior.prior.slab().draw(count, squares, state.random);
  }
}
