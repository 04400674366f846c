package heavylasso.spline;

import heavylasso.data.ErrorQuantiles;
import heavylasso.data.RowWeights;
import heavylasso.form.Link;
import heavylasso.form.Noise;
import heavylasso.form.Term;
import heavylasso.loss.Family;
import heavylasso.math.Interval;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import heavylasso.model.RowSummary;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.ScaleModel;
import heavylasso.tuning.EffectTuning;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The errors of a measurement, as a location-scale model of the held-out ones. */
final class MeasurementErrors implements ErrorModel {
  private final FinalFit fit;
  private final TransformedResponse scaled;
  private final SplineChoices choices;

  /**
   * The floor and ceiling of the trusted rows, which may have changed since the model was selected.
   */
  private final TransformedResponse extent;

  /** Standardised, as is the shift to the mean. */
  private final double[] errors;

  private final double shift;
  private final Family family;
  private final Link link;

  /** NaN where none is known. */
  private final double[] transformedErrors;

  private final ScaleModel scale;
  private final double[] scales;

  /**
   * The held-out rows that show the noise. An error of 0 at a floor or ceiling comes from the
   * clamp.
   */
  private final RowSubset noisy;

  /** The function learns the scale of some errors at some levels. */
  MeasurementErrors(
      FinalFit fit,
      SplineChoices choices,
      Interval range,
      BitSet aside,
      UnknownTerms unknown,
      BiFunction<double[], double[], ScaleModel> scaleOf) {
    this.fit = fit;
    this.choices = choices;
    scaled = fit.scaled();
    double[] response = fit.validation().response;
    extent = new TransformedResponse(scaled.transform, response, fit.trusted());
    errors = scaled.residuals(choices.family(), fit.fitted());
    family = fit.trustedHeldOut().familyOf(choices.family(), errors);
    Interval limits =
        new Interval(
            Math.min(range.low(), extent.limits.low()),
            Math.max(range.high(), extent.limits.high()));
    shift =
        choices.predictsMean()
            ? new MeanShift(fit, errors, choices.family().isRobust() ? Interval.ALL : extent.limits)
                .within(limits)
            : 0;
    link =
        new Link(
            scaled.transform,
            new Interval(end(range.low(), -1), end(range.high(), 1)),
            scaled.unit * shift,
            range.low() < 0 ? Interval.ALL : new Interval(0, Double.MAX_VALUE),
            limits);
    double[] levels =
        Arrays.stream(fit.fitted()).map(z -> scaled.centre + scaled.unit * z).toArray();
    transformedErrors =
        ErrorDistribution.ofWholeRows(
            IntStream.range(0, errors.length)
                .mapToDouble(i -> fit.heldOut().contains(i) ? scaled.unit * errors[i] : Double.NaN)
                .toArray(),
            aside,
            unknown.gapErrors(SplineTuning.COMMON_GAPS));
    scale = scaleOf.apply(transformedErrors, levels);
    scales =
        IntStream.range(0, levels.length)
            .mapToDouble(i -> scale.at(fit.basis().row(i), levels[i]))
            .toArray();
    RowSubset unclamped =
        RowSubset.of(
            fit.basis().weights(),
            i ->
                fit.trustedHeldOut().contains(i)
                    && !(errors[i] == 0 && extent.limits.endsAt(response[i])));
    noisy = unclamped.rows().length == 0 ? fit.trustedHeldOut() : unclamped;
  }

  /**
   * Where the sum stops on one side, on the transformed scale. Effects add up beyond the class's
   * range, unless rows show that they do not, as when a holiday falls on a Sunday.
   */
  private double end(double extreme, int side) {

    long overshooting =
        Arrays.stream(fit.trusted().rows())
            .filter(
                i ->
                    side * (fit.own()[i] - scaled.standardized(extreme))
                        > RowSummary.OUTLIER_SIGMAS * family.scale())
            .count();
    return overshooting > 1 && !extent.limits.endsAt(extreme)
        ? scaled.transform.apply(extreme)
        : side * Double.MAX_VALUE;
  }

  @Override
  public Link link() {
    return link;
  }

  @Override
  public double predicted(int row) {
    return link.limits().nearest(scaled.original(fit.fitted()[row] + shift));
  }

  @Override
  public double scale() {
    return family.scale();
  }

  /**
   * Tabulates the errors of the held-out rows that are right. Each product adds errorOfMean^2 to
   * the mean square of a row's standard error.
   */
  @Override
  public Noise noise(List<Term> unknowns) {
    double[] ofTables = fit.errorsOfTables();
    double errorOfMean = scaled.unit * family.scale() / Math.sqrt(fit.trusted().count());
    RowSubset right = RowSubset.of(fit.basis().weights(), i -> !Double.isNaN(transformedErrors[i]));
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
        Math.hypot(usual, errorOfMean * Math.sqrt(fit.surface().size())),
        SplineTuning.SNAP_TO_LIMIT,
        null);
  }

  @Override
  public WorkingResiduals residuals() {
    Family censored = scaled.suited(choices.family());
    double[] own = fit.own();
    double[] residuals =
        IntStream.range(0, own.length)
            .mapToDouble(i -> censored.response(scaled.target[i], own[i]) - own[i])
            .toArray();
    WorkingResiduals working = of(residuals, fit.trusted());
    double[] precisions = working.precisions();
    // A row that is predicted beyond its limit says next to nothing of any effect.
    Arrays.setAll(
        precisions,
        i -> precisions[i] * (residuals[i] == 0 && own[i] != scaled.target[i] ? Limits.TIE : 1));
    return working;
  }

  @Override
  public WorkingResiduals ofHeldOut(double[] residuals) {
    return of(residuals, fit.trustedHeldOut());
  }

  private WorkingResiduals of(double[] residuals, RowSubset rows) {
    return WorkingResiduals.of(
        residuals,
        rows,
        errors,
        noisy,
        scales,
        choices.family().isRobust() ? EffectTuning.CLIP : Double.POSITIVE_INFINITY);
  }

  @Override
  public FittedSplines.Summary summary(double error) {
    return new FittedSplines.Summary(
        fit.selected().isLine(),
        choices.predictsMean(),
        family.nu(),
        scaled.unit * family.scale(),
        error,
        null);
  }

  @Override
  public DoubleUnaryOperator rowWeight() {
    Family own = family;
    double unit = scaled.unit;
    return error -> own.weight(Limits.bounded(error / unit), 0) / own.weight(0, 0);
  }
}
