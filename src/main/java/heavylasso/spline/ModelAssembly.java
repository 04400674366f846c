package heavylasso.spline;

import heavylasso.Transform;
import heavylasso.data.RowSource;
import heavylasso.loss.Loss;
import heavylasso.math.Interval;
import heavylasso.math.Quantiles;
import heavylasso.math.Workers;
import heavylasso.robust.ScaleModel;
import heavylasso.tuning.EffectTuning;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Turns the final surface into a model in original units, with its variance model and its effects.
 */
final class ModelAssembly {

  /** A tail's scale is the distance from the median to this quantile, or its mirror, over z. */
  private static final double UPPER_PROBABILITY = 0.9;

  /** z: the standard normal quantile at {@link #UPPER_PROBABILITY}. */
  private static final double NORMAL_QUANTILE = 1.2816;

  /** Enough to find a shift to the last digit. */
  private static final int BISECTIONS = 60;

  private final CrossValidation validation;
  private final ValidatedFit selected;
  private final TransformedResponse scaled;
  private final RowSubset trusted;
  private final SplineChoices choices;
  private final Workers workers;
  private final double[] response;

  /** The held-out rows with and without those that were set aside in the end. */
  private final RowSubset heldOut;

  private final RowSubset trustedHeldOut;

  /**
   * The floor and ceiling of the trusted rows, which may have changed since the model was selected.
   */
  private final TransformedResponse extent;

  /** Each row's error under the fit that did not see it, standardised. */
  private final double[] errors;

  ModelAssembly(
      CrossValidation validation,
      ValidatedFit selected,
      RowSubset trusted,
      SplineChoices choices,
      Workers workers) {
    this.workers = workers;
    this.validation = validation;
    this.selected = selected;
    this.trusted = trusted;
    this.choices = choices;
    scaled = selected.scaled();
    response = validation.response;
    extent = new TransformedResponse(scaled.transform, response, trusted);
    double[] weights = validation.basis.weights();
    heldOut = RowSubset.of(weights, validation::isHeldOut);
    trustedHeldOut = RowSubset.of(weights, i -> heldOut.contains(i) && trusted.contains(i));
    errors = new double[response.length];
    Arrays.setAll(errors, i -> scaled.target[i] - selected.fitted()[i]);
  }

  /**
   * The function learns the scale of errors, which are NaN where none is known, at some levels. The
   * range is that of the class in all trusted rows.
   */
  FittedSplines of(
      Surface standardized,
      Interval range,
      BiFunction<double[], double[], ScaleModel> scaleOf,
      RowSource rows,
      BitSet aside,
      List<String> notes) {
    Basis basis = validation.basis;
    PartialDependence effects = new PartialDependence(basis, standardized, trusted);
    Supplier<double[]> unknown = workers.start(this::unknownDeviations);
    List<PartialDependence.Part> singles = effects.singles(workers);
    double least = range.low();
    double greatest = range.high();
    Interval limits =
        new Interval(
            Math.min(least, extent.limits.low()), Math.max(greatest, extent.limits.high()));
    double width = greatest - least;
    boolean straight = selected.order() == ValidatedFit.LINE;
    double shift = choices.predictsMean() ? meanShift(limits) : 0;
    Curves curves =
        new Curves(
            scaled.transform,
            standardized.scaled(scaled.unit, scaled.centre),
            straight
                ? Interval.ALL
                : new Interval(scaled.transform.apply(least), scaled.transform.apply(greatest)),
            Extrapolation.of(basis, singles).scaled(scaled.unit, 0),
            new Interval(
                limits.nearest(least < 0 ? least - width : Math.max(0, least - width)),
                limits.nearest(greatest + width)),
            scaled.unit * shift);
    IntToDoubleFunction predicted =
        i -> limits.nearest(scaled.original(selected.fitted()[i] + shift));
    double[] levels =
        Arrays.stream(selected.fitted()).map(z -> scaled.centre + scaled.unit * z).toArray();
    double[] transformedErrors =
        IntStream.range(0, errors.length)
            .mapToDouble(i -> heldOut.contains(i) ? scaled.unit * errors[i] : Double.NaN)
            .toArray();
    Loss loss = choices.noise().fittedTo(trustedHeldOut.gather(errors), trustedHeldOut, 0);
    ScaleModel scale = scaleOf.apply(transformedErrors, levels);
    double[] scales =
        IntStream.range(0, levels.length)
            .mapToDouble(i -> scale.at(basis.row(i), levels[i]))
            .toArray();
    return new FittedSplines(
        curves,
        VarianceModel.of(basis, scale, levels, transformedErrors, unknown.get(), heldOut, limits),
        parts(standardized, effects, singles, scales, rows),
        effects.moments(workers),
        new FittedSplines.Summary(
            straight,
            choices.predictsMean(),
            loss.nu(),
            scaled.unit * loss.scale(),
            2
                * trustedHeldOut.mean(
                    i -> Math.abs(response[i] / 2 - predicted.applyAsDouble(i) / 2))),
        loss,
        scaled.unit,
        aside.stream().map(rows::origin).toArray(),
        rows.byOrigin(
            i -> heldOut.contains(i) ? response[i] - predicted.applyAsDouble(i) : Double.NaN),
        List.copyOf(notes));
  }

  /** For each held-out row, on the transformed scale: see {@link Surface#unknownDeviation}. */
  private double[] unknownDeviations() {
    return IntStream.range(0, response.length)
        .mapToDouble(
            i ->
                heldOut.contains(i)
                    ? scaled.unit
                        * selected
                            .surfaces()
                            .get(validation.foldOf(i))
                            .unknownDeviation(validation.basis.row(i))
                    : 0)
        .toArray();
  }

  /**
   * The shift at which the trimmed held-out errors have a mean of 0, found by bisection. For a
   * logarithm this is a smearing estimate (Duan, 1983). One shift for all rows keeps each effect
   * monotone if it was.
   */
  private double meanShift(Interval limits) {
    // A skewed tail looks gross on the untransformed scale, so a row is kept if it is ordinary on
    // either the fitted scale or the most compressing one, which is the last candidate.
    List<TransformedResponse> scales =
        TransformedResponse.candidates(Transform.AUTO, response, trusted);
    RowSubset fittedInliers = inliers(scaled);
    RowSubset compressedInliers = inliers(scales.get(scales.size() - 1));
    RowSubset rows =
        RowSubset.of(
            trustedHeldOut.shares(),
            i -> fittedInliers.contains(i) || compressedInliers.contains(i) || isAtLimit(i));
    DoubleSummaryStatistics range = Arrays.stream(rows.gather(errors)).summaryStatistics();
    double low = range.getMin();
    double high = range.getMax();
    for (int bisection = 0; bisection < BISECTIONS; bisection++) {
      double shift = low / 2 + high / 2;
      boolean over =
          rows.mean(
                  i ->
                      (limits.nearest(scaled.original(selected.fitted()[i] + shift)) - response[i])
                          / errorScale(i))
              > 0;
      low = over ? low : shift;
      high = over ? shift : high;
    }
    return low;
  }

  /** The trusted held-out rows whose errors are not gross under the given transform. */
  private RowSubset inliers(TransformedResponse on) {
    double[] residuals = new double[errors.length];
    Arrays.setAll(
        residuals,
        i ->
            on.target[i]
                - on.standardized(Math.max(on.least, scaled.original(selected.fitted()[i]))));
    // Gross errors widen the scale by which they are found, so it is taken again without them.
    RowSubset interior =
        RowSubset.of(trustedHeldOut.shares(), i -> trustedHeldOut.contains(i) && !isAtLimit(i));
    return interior.rows().length == 0
        ? interior
        : trim(trim(trim(interior, residuals), residuals), residuals);
  }

  /**
   * Whether least squares fits this row at a floor or ceiling. Such rows are left out of the
   * trimming scale, or all others would look gross.
   */
  private boolean isAtLimit(int row) {
    return choices.leastSquares()
        && trustedHeldOut.contains(row)
        && extent.limits.endsAt(response[row]);
  }

  private static RowSubset trim(RowSubset rows, double[] residuals) {
    Quantiles quantiles = rows.quantiles(residuals);
    double median = quantiles.at(0.5);
    double low =
        median
            + SplineTuning.MEAN_TRIM_SCALES
                * (quantiles.at(1 - UPPER_PROBABILITY) - median)
                / NORMAL_QUANTILE;
    double high =
        median
            + SplineTuning.MEAN_TRIM_SCALES
                * (quantiles.at(UPPER_PROBABILITY) - median)
                / NORMAL_QUANTILE;
    return RowSubset.of(
        rows.shares(), i -> rows.contains(i) && residuals[i] >= low && residuals[i] <= high);
  }

  /**
   * Under the logarithm, errors count relative to the prediction, or a few large rows would decide.
   */
  private double errorScale(int row) {
    return scaled.transform.kind() == Transform.LOG
        ? Math.exp(scaled.unit * selected.fitted()[row])
        : 1;
  }

  private FittedSplines.Parts parts(
      Surface standardized,
      PartialDependence effects,
      List<PartialDependence.Part> singles,
      double[] scales,
      RowSource rows) {
    double clip = choices.leastSquares() ? Double.POSITIVE_INFINITY : EffectTuning.CLIP;
    double[] fitted = validation.basis.values(standardized);
    // An error of 0 at a floor or ceiling comes from the clamp, and says nothing of the noise.
    RowSubset unclamped =
        RowSubset.of(
            validation.basis.weights(),
            i ->
                trustedHeldOut.contains(i)
                    && !(errors[i] == 0 && extent.limits.endsAt(response[i])));
    RowSubset noise = unclamped.rows().length == 0 ? trustedHeldOut : unclamped;
    double[] residuals =
        IntStream.range(0, fitted.length).mapToDouble(i -> scaled.target[i] - fitted[i]).toArray();
    WorkingResiduals own = WorkingResiduals.of(residuals, trusted, errors, noise, scales, clip);
    List<PartialDependence.Pair> pairs =
        choices.maxOrder() == 1
                || standardized.columnSets().allMatch(columns -> columns.count() < 2)
            ? List.of()
            : effects.pairs(
                new InteractionEvidence(
                        validation,
                        selected,
                        trustedHeldOut,
                        errors,
                        some ->
                            WorkingResiduals.of(some, trustedHeldOut, errors, noise, scales, clip),
                        workers)
                    ::isClear,
                workers);
    UnaryOperator<PartialDependence.Part> unstandardized =
        part -> part.scaled(scaled.unit, scaled.centre);
    return new FittedSplines.Parts(
        singles.stream().map(unstandardized).toList(),
        effects.cycles().stream().map(unstandardized).toList(),
        pairs.stream()
            .map(
                pair ->
                    new PartialDependence.Pair(unstandardized.apply(pair.part()), pair.strength()))
            .toList(),
        new WorkingResiduals(
            rows.byOrigin(i -> own.values()[i]), rows.byOrigin(i -> own.precisions()[i])),
        scaled.centre);
  }
}
