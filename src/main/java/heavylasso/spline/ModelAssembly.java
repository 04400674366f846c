package heavylasso.spline;

import heavylasso.Transform;
import heavylasso.data.ErrorQuantiles;
import heavylasso.data.RowSource;
import heavylasso.data.RowWeights;
import heavylasso.form.Link;
import heavylasso.form.Noise;
import heavylasso.form.Term;
import heavylasso.loss.Family;
import heavylasso.math.Interval;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import heavylasso.math.Workers;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.RandomEffect;
import heavylasso.model.RowSummary;
import heavylasso.robust.ErrorDistribution;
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
import org.jspecify.annotations.Nullable;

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

  /** The final fit, and its values. */
  private final Surface standardized;

  private final double[] own;

  /**
   * Standardised, as are its errors. A held-out row has that of a fit which it has neither trained
   * nor chosen.
   */
  private final double[] fitted;

  private final double[] errors;

  ModelAssembly(
      CrossValidation validation,
      Choice choice,
      Surface standardized,
      RowSubset trusted,
      SplineChoices choices,
      Workers workers) {
    this.workers = workers;
    this.validation = validation;
    selected = choice.best();
    this.standardized =
        new Surface(
            standardized.intercept(),
            standardized.terms(),
            standardized.tables().stream().map(RandomEffect::forNewCells).toList());
    this.trusted = trusted;
    this.choices = choices;
    scaled = selected.scaled();
    response = validation.response;
    extent = new TransformedResponse(scaled.transform, response, trusted);
    double[] weights = validation.basis.weights();
    heldOut = RowSubset.of(weights, validation::isHeldOut);
    trustedHeldOut = RowSubset.of(weights, i -> heldOut.contains(i) && trusted.contains(i));
    own = validation.basis.values(standardized);
    fitted = validation.unbiased(choice);
    Arrays.setAll(fitted, i -> heldOut.contains(i) ? fitted[i] : own[i]);
    errors = new double[response.length];
    Arrays.setAll(errors, i -> scaled.target[i] - fitted[i]);
  }

  /**
   * The function learns the scale of errors, which are NaN where none is known, at some levels. The
   * range is that of the class in all trusted rows.
   */
  FittedSplines of(
      Interval range,
      BiFunction<double[], double[], ScaleModel> scaleOf,
      RowSource rows,
      BitSet aside,
      @Nullable CellGrid cases,
      List<String> notes) {
    Basis basis = validation.basis;
    PartialDependence effects = new PartialDependence(basis, without(cases), trusted);
    Supplier<double[]> ofTables = workers.start(this::errorsOfTables);
    List<PartialDependence.Part> singles = effects.singles(workers);
    Extrapolation beyond =
        new Extrapolation(
            basis,
            singles,
            scaled.standardized(range.high() + (range.high() - range.low()))
                - scaled.standardized(range.high()));
    UnknownTerms unknown = new UnknownTerms(basis, standardized, trusted, scaled.unit);
    double least = range.low();
    double greatest = range.high();
    Interval limits =
        new Interval(
            Math.min(least, extent.limits.low()), Math.max(greatest, extent.limits.high()));
    boolean straight = selected.isLine();
    double shift = choices.predictsMean() ? meanShift(limits) : 0;
    Curves curves =
        new Curves(
            standardized.scaled(scaled.unit, scaled.centre),
            beyond.surface().scaled(scaled.unit, 0),
            new Link(
                scaled.transform,
                new Interval(end(least, -1), end(greatest, 1)),
                scaled.unit * shift,
                least < 0 ? Interval.ALL : new Interval(0, Double.MAX_VALUE),
                limits));
    IntToDoubleFunction predicted = i -> limits.nearest(scaled.original(fitted[i] + shift));
    double[] levels = Arrays.stream(fitted).map(z -> scaled.centre + scaled.unit * z).toArray();
    double[] transformedErrors =
        ErrorDistribution.ofWholeRows(
            IntStream.range(0, errors.length)
                .mapToDouble(i -> heldOut.contains(i) ? scaled.unit * errors[i] : Double.NaN)
                .toArray(),
            aside,
            unknown.gapErrors(SplineTuning.COMMON_GAPS));
    Family family = trustedHeldOut.familyOf(choices.family(), errors);
    ScaleModel scale = scaleOf.apply(transformedErrors, levels);
    double[] scales =
        IntStream.range(0, levels.length)
            .mapToDouble(i -> scale.at(basis.row(i), levels[i]))
            .toArray();
    return new FittedSplines(
        curves,
        noise(
            scale,
            scales,
            transformedErrors,
            ofTables.get(),
            unknown.all(singles, beyond, family.scale()),
            scaled.unit * family.scale() / Math.sqrt(trusted.count())),
        unknown.features(),
        parts(effects, singles, scales, rows),
        new PartialDependence(basis, standardized, trusted).terms(scaled.unit, workers),
        new FittedSplines.Summary(
            straight,
            choices.predictsMean(),
            family.nu(),
            scaled.unit * family.scale(),
            2
                * trustedHeldOut.mean(
                    i -> Math.abs(response[i] / 2 - predicted.applyAsDouble(i) / 2))),
        family,
        scaled.unit,
        aside.stream().map(rows::origin).toArray(),
        rows.byOrigin(
            i -> heldOut.contains(i) ? response[i] - predicted.applyAsDouble(i) : Double.NaN),
        List.copyOf(notes));
  }

  /** For each held-out row, on the transformed scale: see {@link Surface#errorOfTables}. */
  private double[] errorsOfTables() {
    return IntStream.range(0, response.length)
        .mapToDouble(
            i ->
                heldOut.contains(i)
                    ? scaled.unit
                        * selected
                            .surfaces()
                            .get(validation.foldOf(i))
                            .errorOfTables(validation.basis.row(i))
                    : 0)
        .toArray();
  }

  /** What a case adds is no effect of the numbers by which it is known. */
  private Surface without(@Nullable CellGrid cases) {
    return new Surface(
        standardized.intercept(),
        standardized.terms(),
        standardized.tables().stream().filter(table -> !table.grid().equals(cases)).toList());
  }

  /**
   * Where the sum stops on one side, on the transformed scale. Effects add up beyond the class's
   * range, unless rows show that they do not, as when a holiday falls on a Sunday.
   */
  private double end(double extreme, int side) {
    double sigma = trustedHeldOut.familyOf(choices.family(), errors).scale();
    long overshooting =
        Arrays.stream(trusted.rows())
            .filter(
                i ->
                    side * (own[i] - scaled.standardized(extreme))
                        > RowSummary.OUTLIER_SIGMAS * sigma)
            .count();
    return overshooting > 1 && !extent.limits.endsAt(extreme)
        ? scaled.transform.apply(extreme)
        : side * Double.MAX_VALUE;
  }

  /**
   * Tabulates the errors of the held-out rows that are right. Each product adds errorOfMean^2 to
   * the mean square of a row's standard error.
   */
  private Noise noise(
      ScaleModel scale,
      double[] scales,
      double[] transformedErrors,
      double[] ofTables,
      List<Term> unknowns,
      double errorOfMean) {
    RowSubset right =
        RowSubset.of(validation.basis.weights(), i -> !Double.isNaN(transformedErrors[i]));
    Quantiles sizes =
        right.quantiles(
            IntStream.range(0, scales.length)
                .mapToDouble(i -> Math.abs(transformedErrors[i]) / scales[i])
                .toArray());
    // Most errors can be 0 where the class has a floor.
    double root =
        Math.sqrt(Math.max(Double.MIN_NORMAL, Math.max(sizes.at(0.5), sizes.at(0.9) / 10)));
    double usual = scaled.unit * Math.sqrt(right.mean(i -> Math.pow(ofTables[i] / scaled.unit, 2)));
    double[] standardizedErrors =
        Arrays.stream(right.rows())
            .mapToDouble(
                i ->
                    Limits.bounded(
                        scale.optimism(right.count())
                            * transformedErrors[i]
                            / Noise.widened(root * root * scales[i], ofTables[i], usual)))
            .toArray();
    return new Noise(
        new ErrorDistribution(
            scale, ErrorQuantiles.of(standardizedErrors, new RowWeights(right.weights()), 1)),
        Noise.Root.of(root),
        unknowns,
        errorOfMean,
        Math.hypot(usual, errorOfMean * Math.sqrt(standardized.size())),
        SplineTuning.SNAP_TO_LIMIT,
        null);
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
                      (limits.nearest(scaled.original(fitted[i] + shift)) - response[i])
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
        i -> on.target[i] - on.standardized(Math.max(on.least, scaled.original(fitted[i]))));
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
    return !choices.family().isRobust()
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
    return scaled.transform.kind() == Transform.LOG ? Math.exp(scaled.unit * fitted[row]) : 1;
  }

  private FittedSplines.Parts parts(
      PartialDependence effects,
      List<PartialDependence.Part> singles,
      double[] scales,
      RowSource rows) {
    double clip = choices.family().isRobust() ? EffectTuning.CLIP : Double.POSITIVE_INFINITY;
    // An error of 0 at a floor or ceiling comes from the clamp, and says nothing of the noise.
    RowSubset unclamped =
        RowSubset.of(
            validation.basis.weights(),
            i ->
                trustedHeldOut.contains(i)
                    && !(errors[i] == 0 && extent.limits.endsAt(response[i])));
    RowSubset noise = unclamped.rows().length == 0 ? trustedHeldOut : unclamped;
    Family family = choices.family().within(scaled.censoring());
    double[] residuals =
        IntStream.range(0, own.length)
            .mapToDouble(i -> family.response(scaled.target[i], own[i]) - own[i])
            .toArray();
    WorkingResiduals working = WorkingResiduals.of(residuals, trusted, errors, noise, scales, clip);
    List<PartialDependence.Pair> pairs =
        choices.maxOrder() == 1
                || standardized.columnSets().allMatch(columns -> columns.count() < 2)
            ? List.of()
            : effects.pairs(
                new InteractionEvidence(
                        validation,
                        selected,
                        trustedHeldOut,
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
            rows.byOrigin(i -> working.values()[i]),
            // A row that is predicted beyond its limit says next to nothing of any effect.
            rows.byOrigin(
                i ->
                    working.precisions()[i]
                        * (residuals[i] == 0 && own[i] != scaled.target[i] ? Limits.TIE : 1))),
        scaled.centre);
  }
}
