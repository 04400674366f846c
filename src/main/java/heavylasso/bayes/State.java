package heavylasso.bayes;

import heavylasso.solver.Coefficients;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Where one chain stands. */
final class State {

  final Posterior posterior;
  final Variates random;

  /** One for each column, and the intercept last. */
  final double[] slopes;

  /** The units that are in. */
  final BitSet in = new BitSet();

  final double[] residuals;

  /** Each row's weight in the data augmentation, over sigma squared. */
  final double[] precisions;

  /** Each row's precision times its residual. The updates of slopes keep this, and not those. */
  final double[] pulls;

  double sigma = 1;
  int rung;
  double slabVariance = 1;
  private int size;
  private final double[] knownOdds;

  State(Posterior posterior, Variates random) {
    this.posterior = posterior;
    this.random = random;
    slopes = new double[posterior.design.predictors() + 1];
    residuals = new double[posterior.response.length];
    precisions = new double[residuals.length];
    pulls = new double[residuals.length];
    knownOdds = new double[posterior.candidates];
    Arrays.setAll(knownOdds, others -> posterior.prior.logOdds(others, posterior.candidates));
    IntStream.range(0, posterior.units.size())
        .filter(u -> posterior.units.get(u).free())
        .forEach(in::set);
  }

  /** The candidates that are in. */
  int size() {
    return size;
  }

  double nu() {
    return posterior.prior.nus().get(rung);
  }

  void set(int unit, boolean inside) {
    size += inside == in.get(unit) ? 0 : inside ? 1 : -1;
    in.set(unit, inside);
  }

  double variance(Unit unit) {
    return unit.free() ? posterior.prior.freeVariance() : slabVariance;
  }

  /** The probability that a unit is in, given the logarithm of its Bayes factor. */
  double probability(int unit, double evidence) {
    return posterior.units.get(unit).free()
        ? 1
        : 1 / (1 + Math.exp(-evidence - knownOdds[size - (in.get(unit) ? 1 : 0)]));
  }

  /** The logarithm of the Bayes factor of a slope with this posterior precision and pull. */
  static double evidence(double pull, double precision, double variance) {
    return (pull * pull / precision - Math.log(precision * variance)) / 2;
  }

  /** Brings the residuals up to the slopes, and returns these. */
  Coefficients settle() {
    IntStream.Builder inside = IntStream.builder();
    for (int u = in.nextSetBit(0); u >= 0; u = in.nextSetBit(u + 1)) {
      for (int j : posterior.units.get(u).columns()) {
        inside.add(j);
      }
    }
    int[] columns = inside.build().toArray();
    double[] values = new double[columns.length];
    Arrays.setAll(values, k -> slopes[columns[k]]);
    Coefficients now = new Coefficients(columns, values);
    double[] fitted = now.fitted(posterior.design);
    for (int i = 0; i < fitted.length; i++) {
      residuals[i] = posterior.response[i] - fitted[i];
    }
    return now;
  }
}
