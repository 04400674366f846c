package heavylasso.spline;

import heavylasso.FamilyKind;
import heavylasso.data.ErrorQuantiles;
import heavylasso.form.Dispersion;
import heavylasso.form.Link;
import heavylasso.form.Noise;
import heavylasso.form.Outcome;
import heavylasso.form.ResponseTransform;
import heavylasso.form.Term;
import heavylasso.loss.BinomialFamily;
import heavylasso.loss.MeanFamily;
import heavylasso.math.Interval;
import heavylasso.model.Calibration;
import heavylasso.model.RowSummary;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.ScaleModel;
import heavylasso.text.Display;
import heavylasso.tuning.OutcomeTuning;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** How counts, amounts or two labels lie around their fitted means. */
final class OutcomeErrors implements ErrorModel {
  private final FinalFit fit;
  private final OutcomeResponse scaled;
  private final OutcomeScale scale;
  private final OutcomeGuard.Verdict verdict;
  private final MeanFamily family;
  private final Link link;

  /** The root of the dispersion, from the held-out rows. */
  private final double sigma;

  OutcomeErrors(
      FinalFit fit, OutcomeResponse scaled, MeanFamily family, OutcomeGuard.Verdict verdict) {
    this.fit = fit;
    this.scaled = scaled;
    this.family = family;
    this.verdict = verdict;
    scale = scaled.scale;
    sigma = scaled.fitted(family, fit.trustedHeldOut(), fit.fitted()).scale();
    Interval clamp = scaled.clamp();
    Interval values = scale.values();
    double flips =
        family instanceof BinomialFamily binomial
            ? binomial.flips() * (values.high() - values.low())
            : 0;
    Interval limits = scale.isChance() ? values : new Interval(0, ceiling());
    link =
        new Link(
            scaled.transform,
            new Interval(scaled.centre + clamp.low(), scaled.centre + clamp.high()),
            0,
            new Interval(limits.low() + flips, limits.high() - flips),
            limits);
  }

  @Override
  public Link link() {
    return link;
  }

  /** That of a class such as the weeks worked in a year, which many rows reach. */
  private double ceiling() {
    return scale.exposure() >= 0
        ? Double.MAX_VALUE
        : new TransformedResponse(
                ResponseTransform.IDENTITY, fit.validation().response, fit.trusted())
            .limits.high();
  }

  @Override
  public double predicted(int row) {
    return scale.original(scaled.mean(family, row, fit.fitted()[row]));
  }

  @Override
  public double scale() {
    return sigma;
  }

  /** The errors themselves are in the {@link #outcome}. This has the doubts of the terms. */
  @Override
  public Noise noise(List<Term> unknowns) {
    double[] ofTables = fit.errorsOfTables();
    double errorOfMean = sigma / Math.sqrt(fit.trusted().count());
    return new Noise(
        new ErrorDistribution(ScaleModel.CONSTANT, new ErrorQuantiles(probability -> 0)),
        Noise.Root.of(1),
        unknowns,
        errorOfMean,
        Math.sqrt(
            fit.trustedHeldOut().mean(i -> ofTables[i] * ofTables[i])
                + errorOfMean * errorOfMean * fit.surface().size()),
        0,
        null);
  }

  @Override
  public Outcome outcome() {
    RowSubset some = fit.trustedHeldOut().thinned(OutcomeTuning.DISPERSION_ROWS);
    return new Outcome(
        scale.kind(),
        List.of(),
        List.of(),
        scale.exposure(),
        scale.isChance()
            ? Dispersion.NONE
            : Dispersion.likeliest(
                scale.kind() == FamilyKind.POISSON,
                scale.values().high(),
                some.gather(fit.validation().response),
                predicted(some),
                some.weights()));
  }

  private double[] predicted(RowSubset some) {
    return Arrays.stream(some.rows()).mapToDouble(this::predicted).toArray();
  }

  @Override
  public WorkingResiduals residuals() {
    return of(scaled.residuals(family, fit.own()), fit.own(), fit.trusted());
  }

  @Override
  public WorkingResiduals ofHeldOut(double[] residuals) {
    return of(residuals, fit.selected().fitted(), fit.trustedHeldOut());
  }

  private WorkingResiduals of(double[] residuals, double[] fitted, RowSubset rows) {
    double[] values = new double[residuals.length];
    double[] precisions = new double[residuals.length];
    for (int i : rows.rows()) {
      values[i] = residuals[i];
      precisions[i] =
          fit.basis().weights()[i]
              * family.weight(scaled.target[i], scaled.eta(i, fitted[i]))
              / (sigma * sigma);
    }
    return new WorkingResiduals(values, precisions);
  }

  /**
   * Sigma is set so that the rows which lie far from the fit are those beyond the guard's cutoff.
   */
  @Override
  public FittedSplines.Summary summary(double error) {
    RowSubset rows = fit.trustedHeldOut();
    double[] means =
        Arrays.stream(rows.rows())
            .mapToDouble(i -> scaled.mean(family, i, fit.fitted()[i]))
            .toArray();
    double guess = scaled.start(fit.trusted().rows(), fit.trusted().weights(), new double[0]);
    double[] target = scaled.target;
    MeanFamily plain = scale.family();
    Calibration calibration =
        Calibration.of(
            rows.gather(target),
            means,
            rows.weights(),
            scale.isChance() ? 1 : scale.values().high(),
            scale.isChance(),
            rows.mean(i -> family.deviance(target[i], scaled.mean(family, i, fit.fitted()[i])))
                / rows.mean(i -> plain.deviance(target[i], scaled.mean(plain, i, guess))));
    return new FittedSplines.Summary(
        fit.selected().isLine(),
        true,
        Double.NaN,
        verdict.cutoff() / RowSummary.OUTLIER_SIGMAS,
        error,
        calibration);
  }

  /**
   * For a label, its chance of being right. A count or amount has its full weight, or is set aside.
   */
  @Override
  public DoubleUnaryOperator rowWeight() {
    double flips = family instanceof BinomialFamily binomial ? binomial.flips() : 0;
    return error -> {
      double chance = Math.exp(-error * error / 2);
      return flips == 0 ? 1 : Math.max(0, (1 - flips) * (1 - flips / chance) / (1 - 2 * flips));
    };
  }

  @Override
  public List<String> notes() {
    if (scale.exposure() >= 0 && isBetterWithoutExposure()) {
      return List.of(
          "The class does not seem to grow in proportion to the exposure: one mean for all rows"
              + " fits better than this model. Remove -exposure, so that the column becomes a"
              + " predictor.");
    }
    return verdict.flips() < OutcomeTuning.NOTABLE_FLIPS
        ? List.of()
        : List.of(
            "About "
                + Display.number(100 * verdict.flips(), 1)
                + "% of the labels seem to be wrong, in both directions: the rest of their rows"
                + " says the opposite. The fit discounts them. Its chances allow for as many in new"
                + " rows, and so stay clear of 0 and 1.");
  }

  private boolean isBetterWithoutExposure() {
    RowSubset rows = fit.trusted();
    double mean = rows.mean(i -> scaled.target[i]);
    return rows.mean(i -> family.deviance(scaled.target[i], scaled.mean(family, i, fit.own()[i])))
        > OutcomeTuning.CLEARLY_MORE * rows.mean(i -> family.deviance(scaled.target[i], mean));
  }
}
