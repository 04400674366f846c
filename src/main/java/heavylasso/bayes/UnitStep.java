package heavylasso.bayes;

import heavylasso.data.Column;
import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import java.util.Arrays;

/** Draws one unit with its slopes, given all the other slopes. */
final class UnitStep {

  private UnitStep() {}

  static void run(State state, int index, double rate, Tally tally) {
    Workers.checkInterrupt();
    Unit unit = state.posterior.units.get(index);
    if (unit.isLone()) {
      lone(state, index, unit, rate, tally);
    } else {
      group(state, index, unit, rate, tally);
    }
  }

  /**
   * Metropolis and Hastings' rule, for a unit that is asked to join at this rate and to leave at
   * every sweep. False terms then do not linger until their next turn.
   */
  private static boolean isInNext(State state, int index, double probability, double rate) {
    double odds = probability / (1 - probability) / rate;
    return state.in.get(index) ? state.random.uniform() >= 1 / odds : state.random.uniform() < odds;
  }

  /** A sparse column moves without its centring, and the intercept takes that up. */
  private static void lone(State state, int index, Unit unit, double rate, Tally tally) {
    Design design = state.posterior.design;
    int j = unit.first();
    Column column = design.column(j);
    double squares = column.weightedSquares(state.precisions);
    double pull = column.dot(state.pulls) + squares * state.slopes[j];
    double precision = squares + 1 / state.variance(unit);
    double probability =
        state.probability(index, State.evidence(pull, precision, state.variance(unit)));
    tally.add(j, probability, pull / precision, 1 / precision);
    boolean inside = isInNext(state, index, probability, rate);
    state.set(index, inside);
    double change =
        (inside ? pull / precision + state.random.normal() / Math.sqrt(precision) : 0)
            - state.slopes[j];
    if (change != 0) {
      state.slopes[j] = inside ? state.slopes[j] + change : 0;
      state.slopes[design.predictors()] += change * design.shift(j);
      column.addWeightedTo(state.pulls, -change, state.precisions);
    }
  }

  private static void group(State state, int index, Unit unit, double rate, Tally tally) {
    Design design = state.posterior.design;
    int[] columns = unit.columns();
    int length = columns.length;
    double[][] matrix = CrossProducts.of(design, columns, state.precisions, 0);
    double[] old = Arrays.stream(columns).mapToDouble(j -> state.slopes[j]).toArray();
    double[] drawn = new double[length];
    design.dots(columns, length, state.pulls, drawn);
    for (int k = 0; k < length; k++) {
      drawn[k] += Kernels.dot(matrix[k], old);
      matrix[k][k] += 1 / state.slabVariance;
    }
    Cholesky factor = new Cholesky(matrix);
    factor.solveHalf(drawn);
    double evidence =
        (Kernels.dot(drawn, drawn)
                - factor.logDeterminant()
                - length * Math.log(state.slabVariance))
            / 2;
    double probability = state.probability(index, evidence);
    double[] means = drawn.clone();
    factor.solveOtherHalf(means);
    Arrays.setAll(drawn, k -> drawn[k] + state.random.normal());
    factor.solveOtherHalf(drawn);
    boolean inside = isInNext(state, index, probability, rate);
    state.set(index, inside);
    for (int k = 0; k < length; k++) {
      tally.add(columns[k], probability, means[k], Math.pow(drawn[k] - means[k], 2));
      state.slopes[columns[k]] = inside ? drawn[k] : 0;
      old[k] -= state.slopes[columns[k]];
    }
    double[] released = new double[design.rows()];
    design.combine(columns, old, length, released);
    for (int i = 0; i < released.length; i++) {
      state.pulls[i] += state.precisions[i] * released[i];
    }
  }
}
