package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.Response;
import heavylasso.data.SparseColumn;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.pass.Cutoffs;
import heavylasso.robust.RepeatedValue;
import heavylasso.robust.WrongRows;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The guard of a measurement, which asks {@link WrongRows} as the linear schemes do. */
final class MeasurementGuard implements RowGuard {
  private final Basis basis;
  private final Dataset data;
  private final Design design;
  private final SplineChoices choices;
  private final Workers workers;
  private final Supplier<BitSet> robustStart;
  private final boolean judges;
  private final boolean startsRobustly;

  /**
   * The design is that of a line. The supplier gives the rows that HeavyLasso would set aside, as
   * the high-breakdown start of an MM-estimator (Yohai, 1987). Only a class with gross values, a
   * fit that lies between two crowds of rows, and a family that discounts no row need it. On every
   * table, it would add a tenth to the time.
   */
  MeasurementGuard(
      Basis basis,
      Dataset data,
      Design design,
      SplineChoices choices,
      Workers workers,
      Supplier<BitSet> robustStart) {
    this.basis = basis;
    this.data = data;
    this.design = design;
    this.choices = choices;
    this.workers = workers;
    this.robustStart = robustStart;
    judges = choices.guards() && choices.family().isRobust();
    startsRobustly =
        choices.guards()
            && (!judges
                || guard(choices.withoutLevel(data.response(), basis)).hasGrossValues()
                || RepeatedValue.code(data.response()).isPresent());
  }

  @Override
  public BitSet start() {
    return startsRobustly ? robustStart.get() : new BitSet();
  }

  @Override
  public double enoughHeldOut(BitSet aside) {
    return SplineTuning.ENOUGH_HELD_OUT_ROWS;
  }

  @Override
  public BitSet judge(ModelSelection selection, Surface surface, BitSet aside, int round) {
    if (!judges) {
      return aside;
    }
    WrongRows.Verdict verdict = review(selection.choice.best(), surface, aside);
    BitSet wrong =
        round == 1 && !startsRobustly && verdict.blurred() ? robustStart.get() : new BitSet();
    wrong.or(verdict.wrong());
    return wrong;
  }

  @Override
  public boolean matters(double changed, int round) {
    return round < SplineTuning.MAX_SELECTION_ROUNDS
        && changed >= SplineTuning.RESELECT_SHARE * basis.count();
  }

  @Override
  public Cutoffs cutoffs(ModelSelection selection, Surface surface, BitSet wrong) {
    CrossValidation validation = selection.validation;
    ValidatedFit best = selection.choice.best();
    double[] errors = best.scaled().residuals(choices.family(), validation.unseen(best, surface));
    double sigma = validation.heldOut.familyOf(choices.family(), errors).scale();
    return choices.guards() ? Cutoffs.learned(data.response(), errors, sigma, wrong) : Cutoffs.NONE;
  }

  private WrongRows guard(double[] response) {
    return new WrongRows(
        new Response(response, design.weights(), true, true),
        design.weights(),
        SplineTuning.MIN_SCALE);
  }

  private WrongRows.Verdict review(ValidatedFit best, Surface surface, BitSet aside) {
    TransformedResponse scaled = best.scaled();
    Column[] columns =
        surface.terms().keySet().stream()
            .map(product -> SparseColumn.of(basis.values(product)))
            .toArray(Column[]::new);
    Design terms =
        new Design(
            new Dataset(columns, scaled.target, data.weights(), new int[columns.length]),
            true,
            workers);
    double[] slopes = surface.terms().values().stream().mapToDouble(b -> b).toArray();
    Arrays.setAll(slopes, j -> slopes[j] * terms.standardization(j).divisor());
    double[] target = scaled.target.clone();
    double[] fitted = Arrays.stream(basis.values(surface)).map(scaled.clamp()::nearest).toArray();
    double[] levels = basis.table().offsets;
    Stream.of(target, fitted)
        .forEach(values -> Kernels.addScaled(values, -1, levels, 0, levels.length));
    WrongRows guard = guard(target);
    guard.suspect(aside);
    return guard.review(
        design,
        new WrongRows.Fit(
            terms,
            IntStream.range(0, slopes.length).toArray(),
            slopes,
            fitted,
            aside,
            new UnknownTerms(basis, surface, RowSubset.of(data.weights(), i -> !aside.get(i)), 1)
                .gapErrors(Double.POSITIVE_INFINITY),
            best.isLine()
                ? Math.min(0.5, surface.size() / basis.count())
                : SplineTuning.CURVE_LEVERAGE),
        aside);
  }
}
