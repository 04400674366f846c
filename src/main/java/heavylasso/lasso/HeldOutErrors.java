package heavylasso.lasso;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.ErrorQuantiles;
import heavylasso.data.Folds;
import heavylasso.data.Line;
import heavylasso.data.Response;
import heavylasso.data.RowSource;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.model.LinearFit;
import heavylasso.robust.ErrorDistribution;
import heavylasso.tuning.LassoTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The errors of a linear fit on rows that it has not seen, from which its stated error and its
 * intervals come. They are approximate leave-one-out residuals, or else those of real folds.
 *
 * @param residuals for each of the caller's rows, or NaN; empty after a fit by passes
 * @param pooled their quantiles, whatever the row
 */
@SuppressWarnings("ArrayRecordComponent")
public record HeldOutErrors(
    double[] residuals, ErrorQuantiles pooled, ErrorDistribution distribution, int distinctRows) {

  /** From the errors of the source's rows, on their design. */
  public static HeldOutErrors of(
      Design design,
      double[] errors,
      double[] predictions,
      BitSet aside,
      Line line,
      RowSource source) {
    ErrorDistribution distribution =
        ErrorDistribution.of(design, errors, predictions, aside, design.data().gapErrors(line));
    return new HeldOutErrors(
        source.byOrigin(errors),
        distribution.scale().isConstant()
            ? distribution.quantiles()
            : ErrorQuantiles.ofKnown(errors, design.data().weights()),
        distribution,
        design.distinctRows().count() - aside.cardinality());
  }

  /**
   * Whether a lasso's approximation is too low, and the table small enough to be fitted again. The
   * approximation leaves out the choice of terms, and takes all rows to have one leverage, which
   * holds only with many rows, or many for each term.
   */
  boolean needsFolds(int terms, int columns) {
    return distinctRows >= LassoTuning.MIN_ROWS_FOR_FOLDS
        && distinctRows < LassoTuning.ROWS_FOR_APPROXIMATION
        && distinctRows < LassoTuning.ROWS_PER_TERM_FOR_APPROXIMATION * (terms + 1)
        && (long) distinctRows * columns <= LassoTuning.MAX_CELLS_FOR_FOLDS;
  }

  /**
   * Cross-validates under the rows' splits; empty if these allow no fold.
   *
   * @param fit that of all rows; no fold learns from those that it has set aside
   * @param fitter gives the residuals, in any rows, of its fit to some
   */
  public static Optional<HeldOutErrors> byFolds(
      RowSource source,
      LinearFit.Result fit,
      LassoSettings settings,
      Consumer<String> progress,
      Function<RowSource, Function<Dataset, double[]>> fitter) {
    Dataset given = source.read(new BitSet());
    Dataset data =
        given.withWeightsOver(
            Weighting.divisor(given.weights(), settings.get(Setting.WEIGHTS), note -> {}));
    BitSet aside = source.rowsOf(fit.rowsSetAside());
    Design design = new Design(data.subset(i -> true), true, Workers.NONE);
    boolean few =
        Math.min(data.splits().clusters(), design.distinctRows().count())
                < LassoTuning.ROWS_FOR_FEW_FOLDS
            && !data.splits().isOrdered();
    Folds folds =
        new Folds(
            design,
            data.response(),
            few ? LassoTuning.MANY_FOLDS : LassoTuning.FEW_FOLDS,
            settings.get(Setting.SEED));
    double unit = new Response(data.response(), design.weights(), true, true).unit();
    double[] errors = DoubleStream.generate(() -> Double.NaN).limit(data.rows()).toArray();
    for (int fold = 0; fold < folds.count(); fold++) {
      progress.accept("testing, fold " + (fold + 1) + " of " + folds.count());
      int own = fold;
      IntPredicate trains = i -> folds.trains(own, i) && !aside.get(i);
      if (IntStream.range(0, data.rows()).filter(trains).mapToDouble(i -> data.weights()[i]).sum()
          >= 1) {
        int[] tested = Order.where(data.rows(), i -> folds.of(i) == own);
        double[] residuals =
            fitter.apply(RowSource.of(given, trains)).apply(given.subset(i -> folds.of(i) == own));
        IntStream.range(0, tested.length)
            .forEach(k -> errors[tested[k]] = unit * Limits.bounded(residuals[k] / unit));
      }
    }
    return Arrays.stream(errors).allMatch(Double::isNaN)
        ? Optional.empty()
        : Optional.of(
            of(
                design,
                errors,
                IntStream.range(0, errors.length)
                    .mapToDouble(i -> data.response()[i] - errors[i])
                    .toArray(),
                aside,
                fit.line(),
                source));
  }
}
