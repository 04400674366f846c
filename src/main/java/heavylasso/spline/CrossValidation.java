package heavylasso.spline;

import heavylasso.data.Folds;
import heavylasso.data.Splits;
import heavylasso.math.Interval;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.mixed.Columns;
import heavylasso.robust.WrongRows;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * K-fold cross-validation on the trusted rows: scores fits, compares them, and searches the path.
 */
final class CrossValidation {

  final Basis basis;
  final double[] response;
  final RowSubset trusted;

  /** What each fold's fit learns from. */
  final List<RowSubset> training;

  /** The trusted rows that some fit has not seen. */
  final RowSubset heldOut;

  private final Folds folds;

  /** For each fold, the rows that it has not seen, and a copy of them. */
  private final List<int[]> unseenRows;

  private final List<Columns> unseenTables;

  /** For each row, the fit that did not see it, or {@link Folds#NONE}. */
  private final int[] testers;

  private final boolean leastSquares;

  CrossValidation(Basis basis, double[] response, Folds folds, BitSet aside, boolean leastSquares) {
    this.leastSquares = leastSquares;
    this.basis = basis;
    this.response = response;
    this.folds = folds;
    trusted = RowSubset.of(basis.weights(), i -> !aside.get(i));
    Splits splits = folds.splits();
    // Rows of one group or time err together, so their number says little.
    int least =
        splits.isOrdered()
            ? SplineTuning.ORDERED_FOLDS
            : splits.clusters() < SplineTuning.ENOUGH_GROUPS ? SplineTuning.FOLDS : 1;
    int usedFolds =
        (int)
            Math.min(
                folds.count(),
                Math.max(
                    least,
                    Math.ceil(
                        SplineTuning.ENOUGH_HELD_OUT_ROWS * SplineTuning.FOLDS / trusted.count()
                            - Limits.TIE)));
    training =
        IntStream.range(0, Math.max(1, usedFolds))
            .mapToObj(
                fold -> RowSubset.of(basis.weights(), i -> !aside.get(i) && folds.trains(fold, i)))
            .map(sample -> sample.rows().length == 0 ? trusted : sample)
            .toList();
    testers =
        IntStream.range(0, response.length)
            .map(folds::of)
            .map(fold -> fold < training.size() ? fold : Folds.NONE)
            .toArray();
    heldOut = RowSubset.of(basis.weights(), i -> !aside.get(i) && isHeldOut(i));
    unseenRows =
        IntStream.range(0, training.size())
            .mapToObj(
                fold ->
                    IntStream.range(0, response.length)
                        .filter(i -> isUnseen(i) && foldOf(i) == fold)
                        .toArray())
            .toList();
    unseenTables = unseenRows.stream().map(basis.table()::subset).toList();
  }

  /** Whether a fold's fit may see a row, trusted or not. */
  boolean mayTrain(int fold, int row) {
    return folds.trains(fold, row) || training.get(fold).contains(row);
  }

  /** The fit that did not see a row, or else the first. */
  int foldOf(int row) {
    return isHeldOut(row) ? testers[row] : 0;
  }

  boolean isHeldOut(int row) {
    return testers[row] != Folds.NONE;
  }

  private boolean isUnseen(int row) {
    return isHeldOut(row) || !trusted.contains(row);
  }

  /**
   * Scores one surface for each fold, on the rows that it has not seen. Losses are in original
   * units, so transforms can be compared.
   */
  ValidatedFit score(TransformedResponse scaled, int order, double lambda, List<Surface> surfaces) {
    Interval clamp = clamp(scaled, order);
    double[] fitted = new double[response.length];
    double[] losses = new double[response.length];
    for (int fold = 0; fold < surfaces.size(); fold++) {
      double[] values = surfaces.get(fold).at(unseenTables.get(fold));
      for (int k = 0; k < values.length; k++) {
        int i = unseenRows.get(fold)[k];
        fitted[i] = clamp.nearest(values[k]);
        double error = Math.abs(response[i] / 2 - scaled.original(fitted[i]) / 2);
        losses[i] = leastSquares ? Limits.bounded(error / scaled.unit) * error : error;
      }
    }
    return new ValidatedFit(scaled, order, lambda, surfaces, fitted, losses);
  }

  /**
   * Fills in the rows that every fold has seen, from the first one's terms. Its tables would prove
   * nothing there.
   */
  ValidatedFit completed(ValidatedFit fit) {
    Interval clamp = clamp(fit.scaled(), fit.order());
    double[] values = basis.values(fit.surfaces().get(0).withoutTables());
    Arrays.setAll(values, i -> isUnseen(i) ? fit.fitted()[i] : clamp.nearest(values[i]));
    return new ValidatedFit(
        fit.scaled(), fit.order(), fit.lambda(), fit.surfaces(), values, fit.losses());
  }

  private static Interval clamp(TransformedResponse scaled, int order) {
    Interval range =
        order == ValidatedFit.LINE ? scaled.limits : new Interval(scaled.least, scaled.greatest);
    return new Interval(scaled.standardized(range.low()), scaled.standardized(range.high()));
  }

  /**
   * The fall in mean held-out loss from {@code other} to {@code fit}, over the winsorised mean loss
   * of {@code other}.
   */
  double gain(ValidatedFit fit, ValidatedFit other) {
    double cap = heldOut.quantiles(other.losses()).at(SplineTuning.GAIN_WINSOR_QUANTILE);
    double winsorizedMean = heldOut.mean(i -> Math.min(cap, other.losses()[i]));
    double gain = heldOut.mean(i -> other.losses()[i] - fit.losses()[i]);
    return gain == 0 ? 0 : gain / winsorizedMean;
  }

  /** A paired z-test: whether the mean gain exceeds so many of its standard errors. */
  boolean beats(ValidatedFit fit, ValidatedFit other, double standardErrors) {
    IntToDoubleFunction gain = i -> (other.losses()[i] - fit.losses()[i]) / other.scaled().unit;
    double mean = heldOut.mean(gain);
    double variance =
        heldOut.mean(i -> Math.pow(gain.applyAsDouble(i) - mean, 2))
            * folds
                .splits()
                .designEffect(
                    i ->
                        heldOut.contains(i)
                            ? heldOut.shares()[i] * (gain.applyAsDouble(i) - mean)
                            : 0);
    return mean > Limits.TIE + standardErrors * Math.sqrt(variance / heldOut.count());
  }

  /**
   * A fit as the guard takes it. In a long table most rows are in no test fold, and are judged by
   * their leverage on the first fold's terms.
   */
  WrongRows.Fit forGuard(ValidatedFit fit, Workers workers) {
    BitSet unseen =
        IntStream.range(0, response.length)
            .filter(this::isUnseen)
            .collect(BitSet::new, BitSet::set, BitSet::or);
    Surface first =
        unseen.cardinality() == response.length ? Surface.flat(0) : fit.surfaces().get(0);
    TermDesign terms = new TermDesign(basis, first.terms(), workers);
    return new WrongRows.Fit(
        terms.design(),
        IntStream.range(0, first.size()).toArray(),
        Arrays.copyOf(terms.standardized(first), first.size()),
        fit.fitted(),
        unseen,
        SplineTuning.CURVE_LEVERAGE);
  }

  /** The mean squared error of the held-out rows, standardised. */
  double meanSquaredError(ValidatedFit fit) {
    return heldOut.mean(i -> Math.pow(fit.scaled().target[i] - fit.fitted()[i], 2));
  }

  /**
   * Steps the paths of all folds together from some lambda down, with early stopping, or until one
   * has over {@code maxTerms} terms, and returns the best point. The listener hears the number of
   * terms after each step.
   */
  ValidatedFit bestOnPath(
      List<ColumnGeneration> paths,
      double start,
      int maxTerms,
      Workers workers,
      IntConsumer listener) {
    TransformedResponse scaled = paths.get(0).task.scaled();
    int order = paths.get(0).task.order();
    ValidatedFit best =
        score(scaled, order, start, paths.stream().map(ColumnGeneration::surface).toList());
    double lowestMse = meanSquaredError(best);
    double noiselessMse =
        SplineTuning.NOISELESS_VARIANCE_SHARE * heldOut.mean(i -> Math.pow(scaled.target[i], 2));
    for (int step = 1, stalled = 0;
        step <= SplineTuning.MAX_LAMBDAS && stalled < SplineTuning.PATIENCE;
        step++) {
      double lambda = start * Math.pow(SplineTuning.LAMBDA_RATIO, step);
      List<Surface> surfaces =
          workers.map(paths.size(), k -> paths.get(k).step(lambda, List.of()).surface());
      ValidatedFit fit = score(scaled, order, lambda, surfaces);
      boolean better = gain(fit, best) > SplineTuning.MIN_RELATIVE_GAIN;
      best = better ? fit : best;
      // A large effect that is half fitted can raise the absolute error while the squared one
      // falls.
      double mse = meanSquaredError(fit);
      boolean stillEmpty = start > 0 && surfaces.get(0).size() == 0;
      stalled =
          better || stillEmpty || mse < (1 - SplineTuning.MIN_SQUARED_ERROR_GAIN) * lowestMse
              ? 0
              : stalled + 1;
      lowestMse = Math.min(lowestMse, mse);
      listener.accept(surfaces.get(0).size());
      if (surfaces.get(0).size()
          > (mse < noiselessMse ? SplineTuning.MAX_TERMS_IF_NOISELESS : maxTerms)) {
        break;
      }
    }
    return best;
  }

  Splits splits() {
    return folds.splits();
  }
}
