package heavylasso.spline;

import heavylasso.math.Limits;
import heavylasso.select.Folds;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The folds of the trusted rows, and the comparison of models by the rows that they did not see.
 */
final class Validation {

  static final int FOLDS = 5;

  /** Folds are fitted only until so many rows have been held out. */
  private static final double ENOUGH_ROWS = 800;

  /** A gain is measured against the errors up to this quantile, which wild rows cannot inflate. */
  private static final double ORDINARY = 0.95;

  final Basis basis;
  final double[] response;
  final Sample trusted;

  /** What each fold's fit learns from. */
  final List<Sample> training;

  /** The trusted rows that some fit has not seen. */
  final Sample heldOut;

  private final Folds folds;
  private final boolean bySquares;

  Validation(Basis basis, double[] response, Folds folds, BitSet aside, boolean bySquares) {
    this.bySquares = bySquares;
    this.basis = basis;
    this.response = response;
    this.folds = folds;
    trusted = Sample.of(basis.weights(), i -> !aside.get(i));
    int used =
        (int)
            Math.min(folds.count(), Math.ceil(ENOUGH_ROWS * FOLDS / trusted.count() - Limits.TIE));
    training =
        IntStream.range(0, Math.max(1, used))
            .mapToObj(fold -> Sample.of(basis.weights(), i -> !aside.get(i) && folds.of(i) != fold))
            .map(rest -> rest.rows().length == 0 ? trusted : rest)
            .toList();
    heldOut = Sample.of(basis.weights(), i -> !aside.get(i) && isHeldOut(i));
  }

  boolean isHeldOut(int row) {
    return folds.of(row) < training.size();
  }

  /** Scores one surface for each fold. */
  Trial trial(ScaledClass scaled, int order, double lambda, List<Surface> surfaces) {
    List<double[]> values = surfaces.stream().map(basis::values).toList();
    Curves.Range held =
        order == Trial.LINE ? scaled.walls : new Curves.Range(scaled.least, scaled.greatest);
    double low = scaled.standardized(held.low());
    double high = scaled.standardized(held.high());
    double[] fitted = new double[response.length];
    double[] misses = new double[response.length];
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] = Math.max(low, Math.min(high, values.get(isHeldOut(i) ? folds.of(i) : 0)[i]));
      double miss = Math.abs(response[i] / 2 - scaled.own(fitted[i]) / 2);
      misses[i] = bySquares ? Limits.bounded(miss / scaled.unit) * miss : miss;
    }
    return new Trial(scaled, order, lambda, surfaces, fitted, misses);
  }

  /** By what share of the other's ordinary error a trial is the better. */
  double gain(Trial trial, Trial other) {
    double cap = heldOut.quantiles(other.misses()).at(ORDINARY);
    double ordinary = heldOut.mean(i -> Math.min(cap, other.misses()[i]));
    double gain = heldOut.mean(i -> other.misses()[i] - trial.misses()[i]);
    return gain == 0 ? 0 : gain / ordinary;
  }

  /** Whether a trial is the better by so many standard errors of the difference. */
  boolean beats(Trial trial, Trial other, double standardErrors) {
    IntToDoubleFunction gain = i -> (other.misses()[i] - trial.misses()[i]) / other.scaled().unit;
    double mean = heldOut.mean(gain);
    double variance = heldOut.mean(i -> Math.pow(gain.applyAsDouble(i) - mean, 2));
    return mean > Limits.TIE + standardErrors * Math.sqrt(variance / heldOut.count());
  }

  /** The mean squared error of the held-out rows, standardised. */
  double squares(Trial trial) {
    return heldOut.mean(i -> Math.pow(trial.scaled().target[i] - trial.fitted()[i], 2));
  }
}
