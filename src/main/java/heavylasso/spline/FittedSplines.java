package heavylasso.spline;

import heavylasso.form.HingeTerm;
import heavylasso.form.LevelTerm;
import heavylasso.form.Link;
import heavylasso.form.Noise;
import heavylasso.form.Outcome;
import heavylasso.form.Regression;
import heavylasso.form.Term;
import heavylasso.math.Kernels;
import heavylasso.model.Calibration;
import heavylasso.table.Encoder;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.time.Outlook;
import heavylasso.tuning.OutcomeTuning;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of a whole fit, which both {@code heavylasso.SplineFit} and the Weka scheme present.
 *
 * @param ofNoise the features that only the noise reads; their columns follow all others
 * @param terms those of the surface
 * @param rowWeight how much a row with some {@link Curves#error} counts, from 1 down to 0
 * @param unit the robust spread of the transformed response, which standardises residuals
 * @param rowsSetAside as the caller numbers them
 * @param heldOut for each of the caller's rows, the residual of the fold that did not see it, or
 *     NaN
 */
@SuppressWarnings("ArrayRecordComponent")
public record FittedSplines(
    Curves curves,
    @Nullable Outlook outlook,
    Noise noise,
    Outcome outcome,
    List<Feature> ofNoise,
    Parts parts,
    List<Term> terms,
    Summary summary,
    DoubleUnaryOperator rowWeight,
    double unit,
    int[] rowsSetAside,
    double[] heldOut,
    List<String> notes) {

  /**
   * How the fit came out.
   *
   * @param linear whether the linear model was selected
   * @param sigma the scale of the held-out errors, on the transformed scale
   * @param heldOutError the mean absolute error of held-out rows, in the class's own units
   * @param calibration null for a measurement
   */
  public record Summary(
      boolean linear,
      boolean predictsMean,
      double nu,
      double sigma,
      double heldOutError,
      @Nullable Calibration calibration) {}

  /** The fitted form. */
  public Regression form(Encoder encoder) {
    int[] used =
        Stream.of(
                curves.surface().columns(),
                curves.beyond().columns(),
                noise.columns(),
                Stream.ofNullable(curves.level()).flatMapToInt(LevelTerm::columns),
                IntStream.of(outcome.exposure()))
            .flatMapToInt(some -> some)
            .filter(column -> column >= 0 && column < encoder.groups().length)
            .distinct()
            .sorted()
            .toArray();
    List<Feature> features = encoder.encoding(used).features();
    LevelTerm level = curves.level();
    return new Regression(
        encoder.schema().classAttribute().name(),
        new Encoding(
            Stream.concat(
                    (level == null ? features : TimeFit.told(features, level.timeline())).stream(),
                    ofNoise.stream())
                .toList()),
        List.of(),
        curves.surface().intercept(),
        terms,
        curves.beyond().terms().entrySet().stream()
            .map(term -> new HingeTerm(term.getKey(), term.getValue(), 0, 0))
            .toList(),
        curves.link(),
        noise,
        outcome.of(encoder.schema().classAttribute()));
  }

  /**
   * What is added to tabulated values, which have some shares of the rows. Under a link, the other
   * attributes' average on the transformed scale would not give the average prediction.
   */
  double shift(double[] values, double[] shares) {
    if (outcome.isMeasurement()) {
      return 0;
    }
    Link link = curves.link();
    double wanted = link.original(parts.centre) * Kernels.sum(shares);
    double low = -OutcomeTuning.MAX_LOG;
    double high = OutcomeTuning.MAX_LOG;
    while (high - low > 1e-6) {
      double middle = (low + high) / 2;
      boolean over =
          IntStream.range(0, shares.length)
                  .mapToDouble(k -> shares[k] * link.predict(middle + values[k], 0))
                  .sum()
              > wanted;
      low = over ? low : middle;
      high = over ? middle : high;
    }
    return low;
  }

  /**
   * What the effects are tabulated from. The averages are on the transformed scale.
   *
   * @param singles the attributes that are used
   * @param cycles those of dates that are used
   * @param pairs the clear interactions, the strongest first, with standardised strengths
   * @param residuals for each of the caller's rows; NaN for one that the fit has not seen
   * @param centre the median response, on the transformed scale
   */
  public record Parts(
      List<PartialDependence.Part> singles,
      List<PartialDependence.Part> cycles,
      List<PartialDependence.Pair> pairs,
      WorkingResiduals residuals,
      double centre) {}

  /** How far a standardised deviation moves the median response, in original units. */
  double inOriginalUnits(double deviation) {
    return curves.link().original(parts.centre + unit * deviation) / 2
        - curves.link().original(parts.centre - unit * deviation) / 2;
  }
}
