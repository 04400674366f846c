package heavylasso.bayes;

import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.math.Kernels;
import heavylasso.math.Sweep;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Draws which of some lone columns are in, with all their slopes integrated out, and then the
 * slopes together. One slope at a time would stick among correlated columns.
 *
 * <p>It holds the posterior precision with the pulls as a last column, swept on the columns that
 * are in (Goodnight, 1979). What a column would gain or lose can then be read off.
 */
final class BlockStep {

  /** A column this much less likely, as a logarithm, than the one that it would replace, is not. */
  private static final double HOPELESS = -20;

  private final State state;
  private final int[] units;
  private final int[] columns;
  private final int last;
  private final double[][] matrix;

  private BlockStep(State state, int[] units) {
    this.state = state;
    this.units = units;
    last = units.length;
    columns = Arrays.stream(units).map(u -> state.posterior.units.get(u).first()).toArray();
    Design design = state.posterior.design;
    matrix = CrossProducts.of(design, columns, state.precisions, 1);
    design.dots(columns, last, state.pulls, matrix[last]);
    for (int k = 0; k < last; k++) {
      Kernels.addScaled(matrix[last], state.slopes[columns[k]], matrix[k], 0, last);
      matrix[k][k] += 1 / variance(k);
    }
    for (int k = 0; k < last; k++) {
      matrix[k][last] = matrix[last][k];
    }
    IntStream.range(0, last).filter(this::isIn).forEach(k -> sweep(k, true));
  }

  /** It leaves the state's pulls behind its slopes. */
  static void run(State state, int[] units, Tally tally) {
    BlockStep step = new BlockStep(state, units);
    step.flipEach(tally);
    step.swapSome();
    step.drawSlopes();
  }

  private boolean isIn(int k) {
    return state.in.get(units[k]);
  }

  private boolean isFree(int k) {
    return state.posterior.units.get(units[k]).free();
  }

  private double variance(int k) {
    return state.variance(state.posterior.units.get(units[k]));
  }

  /** The precision of a column's slope if it is in. Rounding may not take it under the prior's. */
  private double precision(int k, boolean swept) {
    return Math.max(1 / variance(k), swept ? -1 / matrix[k][k] : matrix[k][k]);
  }

  private void sweep(int k, boolean inwards) {
    Sweep.apply(matrix, k, inwards ? precision(k, false) : -1 / precision(k, true), inwards);
  }

  private void set(int k, boolean inside) {
    if (inside != isIn(k)) {
      sweep(k, inside);
      state.set(units[k], inside);
    }
  }

  private void flipEach(Tally tally) {
    for (int k = 0; k < last; k++) {
      double precision = precision(k, isIn(k));
      double mean = isIn(k) ? matrix[k][last] : matrix[k][last] / precision;
      double probability =
          state.probability(units[k], State.evidence(mean * precision, precision, variance(k)));
      tally.add(columns[k], probability, mean, 1 / precision);
      set(k, state.random.uniform() < probability);
    }
  }

  /** Draws anew which column fills the place of one that is in, among itself and those out. */
  private void swapSome() {
    int[] places = IntStream.range(0, last).filter(k -> isIn(k) && !isFree(k)).toArray();
    double[] odds = new double[last];
    // Places are picked at random, for an order that followed the columns would favour some.
    for (int turn = 0; turn < places.length; turn++) {
      int place = (int) (state.random.uniform() * places.length);
      int k = places[place];
      double own = precision(k, true);
      double mean = matrix[k][last];
      double held = State.evidence(mean * own, own, state.slabVariance);
      double total = 0;
      for (int other = 0; other < last; other++) {
        double link = matrix[k][other];
        double precision =
            Math.max(1 / state.slabVariance, matrix[other][other] + link * link * own);
        double pull = matrix[other][last] + link * mean * own;
        boolean open = !isIn(other) && pull * pull / precision / 2 > held + HOPELESS;
        odds[other] =
            open
                ? Math.exp(
                    Math.min(-HOPELESS, State.evidence(pull, precision, state.slabVariance) - held))
                : 0;
        total += odds[other];
      }
      double left = state.random.uniform() * (1 + total);
      for (int other = 0; other < last && left >= 0; other++) {
        left -= odds[other];
        if (left < 0) {
          set(k, false);
          set(other, true);
          places[place] = other;
        }
      }
    }
  }

  /** Each slope given those before it. The swept part of the matrix is minus their covariance. */
  private void drawSlopes() {
    int[] inside = IntStream.range(0, last).filter(this::isIn).toArray();
    Arrays.stream(columns).forEach(j -> state.slopes[j] = 0);
    for (int at = 0; at < inside.length; at++) {
      int k = inside[at];
      double variance = Math.max(0, -matrix[k][k]);
      double deviation = state.random.normal() * Math.sqrt(variance);
      state.slopes[columns[k]] = matrix[k][last] + deviation;
      for (int next = at + 1; next < inside.length && variance > 0; next++) {
        int other = inside[next];
        double slope = -matrix[k][other] / variance;
        Kernels.addScaled(matrix[other], -slope, matrix[k], other, last);
        matrix[other][last] += slope * deviation;
      }
    }
  }
}
