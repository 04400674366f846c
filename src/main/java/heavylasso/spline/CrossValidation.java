package heavylasso.spline;

import heavylasso.data.Folds;
import heavylasso.data.Splits;
import heavylasso.loss.Family;
import heavylasso.math.Interval;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.mixed.Columns;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * K-fold cross-validation on the trusted rows: it parts the rows, scores fits, and compares them.
 */
final class CrossValidation {
  final Basis basis;
  final double[] response;
  final RowSubset trusted;

  /** What each fold's fit learns from. */
  final List<RowSubset> training;

  /** The trusted rows that some fit has not seen. */
  final RowSubset heldOut;

  /** All of those, and then all but each part of them: see {@link Choice}. */
  final List<RowSubset> juries;

  private final Folds folds;
  private final Copies copies;
  final Family family;
  private final BitSet aside;
  private final double enough;

  /** For each fold, the rows that it has not seen, and a copy of them. */
  private final List<int[]> unseenRows;

  private final List<Columns> unseenTables;

  /** For each row, the fit that did not see it, or {@link Folds#NONE}. */
  private final int[] testers;

  /** Further folds are skipped once so many rows have been held out. */
  CrossValidation(
      Basis basis,
      double[] response,
      Folds folds,
      Copies copies,
      BitSet aside,
      Family family,
      double enough) {
    this.enough = enough;
    this.aside = aside;
    this.basis = basis;
    this.response = response;
    this.folds = folds;
    this.copies = copies;
    this.family = family;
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
                    least, Math.ceil(enough * SplineTuning.FOLDS / trusted.count() - Limits.TIE)));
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
    juries =
        IntStream.range(-1, SplineTuning.FOLDS)
            .mapToObj(
                part ->
                    RowSubset.of(basis.weights(), i -> heldOut.contains(i) && partOf(i) != part))
            .toList();
    unseenRows =
        IntStream.range(0, training.size())
            .mapToObj(fold -> Order.where(response.length, i -> testers[i] == fold))
            .toList();
    unseenTables = unseenRows.stream().map(basis.table()::subset).toList();
  }

  /** The part of the held-out rows that a row is in. A group stays together. */
  private int partOf(int row) {
    return (int) (splits().isGrouped() ? splits().groups()[row] : copies.rank(row))
        % SplineTuning.FOLDS;
  }

  /** The fit that did not see a row, or else the first. */
  int foldOf(int row) {
    return isHeldOut(row) ? testers[row] : 0;
  }

  boolean isHeldOut(int row) {
    return testers[row] != Folds.NONE;
  }

  /**
   * The values of a final surface, but for each held-out row that of the fit which has not seen it.
   */
  double[] unseen(ValidatedFit fit, Surface surface) {
    double[] values = basis.values(surface);
    Arrays.setAll(values, i -> isHeldOut(i) ? fit.fitted()[i] : values[i]);
    return values;
  }

  Splits splits() {
    return folds.splits();
  }

  /** The same rows, parted in another way. */
  CrossValidation under(Splits other) {
    return new CrossValidation(
        basis, response, new Folds(other, SplineTuning.FOLDS, 1), copies, aside, family, enough);
  }

  /**
   * Scores one surface for each fold, on the rows that it has not seen. Losses are in original
   * units, so transforms can be compared.
   */
  ValidatedFit score(ModelPath.Task task, double lambda, List<Surface> surfaces, double sigma) {
    TransformedResponse scaled = task.scaled();
    Interval clamp = scaled.clamp();

    double[] fitted = new double[response.length];

    for (int fold = 0; fold < surfaces.size(); fold++) {
      double[] values = surfaces.get(fold).at(unseenTables.get(fold));
      for (int k = 0; k < values.length; k++) {
        fitted[unseenRows.get(fold)[k]] = clamp.nearest(values[k]);
      }
    }
    double[] losses =
        scaled.losses(family, response, fitted, heldOut, task.order() == ModelPath.Task.LINE);
    double cap = heldOut.quantiles(losses).at(SplineTuning.GAIN_WINSOR_QUANTILE);
    return new ValidatedFit(
        task, lambda, surfaces, sigma, fitted, losses, heldOut.mean(i -> Math.min(cap, losses[i])));
  }

  /**
   * Prefers a fit whose mean held-out loss is lower by some share of the usual loss, or by far less
   * if it has no more terms.
   */
  static Choice.Rule gainsOver(double share) {
    return (jury, next, held) ->
        jury.mean(i -> held.losses()[i] - next.losses()[i])
            > Math.max(
                share
                    * held.usualLoss()
                    * (next.size() > held.size() ? 1 : SplineTuning.SAME_SIZE_DISCOUNT),
                Limits.TIE * held.scaled().unit);
  }

  /** A paired z-test: it prefers a fit whose mean gain exceeds so many of its standard errors. */
  Choice.Rule beatsBy(double standardErrors) {
    return beatsBy(standardErrors, false);
  }

  /**
   * The flag takes each gain relative to its row's prediction, for a class that is never negative.
   * In absolute errors, a few huge rows would decide whether it follows a power law.
   */
  Choice.Rule beatsBy(double standardErrors, boolean relative) {
    return (jury, next, held) -> {
      double spread = held.scaled().original(1) / 2 - held.scaled().original(-1) / 2;
      double[] gains = new double[response.length];
      for (int i : jury.rows()) {
        double level =
            relative ? 1 + Math.max(0, held.scaled().original(held.fitted()[i])) / spread : 1;
        gains[i] = (held.losses()[i] - next.losses()[i]) / held.scaled().unit / level;
      }
      IntToDoubleFunction gain = i -> gains[i];
      double mean = jury.mean(gain);
      double variance =
          jury.mean(i -> Math.pow(gain.applyAsDouble(i) - mean, 2))
              * splits()
                  .designEffect(
                      i ->
                          jury.contains(i) ? jury.shares()[i] * (gain.applyAsDouble(i) - mean) : 0);
      return mean > Limits.TIE + standardErrors * Math.sqrt(variance / jury.count());
    };
  }

  /** The fit that was chosen without a row's part. */
  ValidatedFit chosenWithout(Choice choice, int row) {
    return choice.winners().get(1 + partOf(row));
  }

  /**
   * For each held-out row, the prediction of the fit that was chosen without it, on the best fit's
   * standardised scale.
   */
  double[] unbiased(Choice choice) {
    TransformedResponse scaled = choice.best().scaled();
    Interval clamp = scaled.clamp();
    double[] fitted = new double[response.length];
    for (int i = 0; i < fitted.length; i++) {
      ValidatedFit own = chosenWithout(choice, i);
      fitted[i] =
          own.scaled().equals(scaled)
              ? own.fitted()[i]
              : clamp.nearest(
                  scaled.standardized(
                      Math.max(scaled.least, own.scaled().original(own.fitted()[i]))));
    }
    return fitted;
  }
}
