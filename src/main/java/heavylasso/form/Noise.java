package heavylasso.form;

import heavylasso.data.Response;
import heavylasso.math.StudentQuantiles;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.ScaleModel;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prediction errors as a location-scale model on the transformed scale, plus the uncertainty of the
 * terms at the row. A quantile of the error is
 *
 * <pre>sqrt((root^2 scale(x, level) q)^2 + z^2 max(0, se(x)^2 - usualError^2))</pre>
 *
 * <p>Here q is that of the held-out errors over their fitted scales, z that of the normal law, and
 * se the standard error of the terms. So a row of which training knew less than usual has the
 * excess on top, whether it has a gap, a rare or new label, or a value or a combination that no row
 * had.
 *
 * @param unknowns terms that no training row could show; they add 0, but are not sure to
 * @param errorOfMean sigma / sqrt(n): see {@link Term#error}
 * @param usualError the root mean square of se in the held-out rows, which their errors have in
 *     them; infinite before format 4
 * @param snap a bound within so many scales of a limit moves onto it
 * @param posterior the uncertainty of a Bayesian fit's slopes, in place of errorOfMean
 */
public record Noise(
    ErrorDistribution errors,
    Root root,
    List<Term> unknowns,
    double errorOfMean,
    double usualError,
    double snap,
    @Nullable SlopeCovariance posterior) {
  private static final double NORMAL_QUANTILE =
      StudentQuantiles.at(Double.POSITIVE_INFINITY, 0.975);

  /**
   * The root of a usual error. It is a constant from format 4 on.
   *
   * @param terms those that format 2 has in place of a scale model. They read the level as the
   *     column {@link ScaleModel#PREDICTION}.
   * @param usualError in format 3, an se beyond this widens the scale itself
   */
  public record Root(double intercept, List<Term> terms, double least, double usualError) {
    public static Root of(double constant) {
      return new Root(constant, List.of(), 0, Double.POSITIVE_INFINITY);
    }
  }

  /** That of a linear model of so many rows, whose held-out errors have those of so many slopes. */
  public static Noise ofLine(
      ErrorDistribution errors, long rows, double slopes, @Nullable SlopeCovariance posterior) {
    double sigma =
        (errors.quantiles().at(0.75) / 2 - errors.quantiles().at(0.25) / 2) / Response.NORMAL_MAD;
    double errorOfMean = sigma / Math.sqrt((double) Math.max(1, rows));
    return new Noise(
        errors,
        Root.of(1),
        List.of(),
        errorOfMean,
        Double.isFinite(slopes) ? errorOfMean * Math.sqrt(slopes) : slopes,
        0,
        posterior);
  }

  /** The columns that it reads. */
  public IntStream columns() {
    return IntStream.concat(
        IntStream.concat(
            Stream.concat(root.terms.stream(), unknowns.stream())
                .flatMapToInt(Term::columns)
                .filter(column -> column >= 0),
            errors.scale().columns()),
        posterior == null
            ? IntStream.empty()
            : posterior.columns().stream().mapToInt(SlopeCovariance.Standardized::column));
  }

  Noise renumbered(IntUnaryOperator ofScale, IntUnaryOperator ofPosterior) {
    return new Noise(
        new ErrorDistribution(errors.scale().renumbered(ofScale), errors.quantiles()),
        root,
        unknowns,
        errorOfMean,
        usualError,
        snap,
        posterior == null ? null : posterior.renumbered(ofPosterior));
  }

  /** How far a standard error exceeds the usual one, in quadrature. */
  public static double excess(double error, double usual) {
    return error > usual ? Math.sqrt(error - usual) * Math.sqrt(error + usual) : 0;
  }

  /** The median size of an error, widened by a standard error's excess over the usual one. */
  public static double widened(double scale, double error, double usual) {
    return error > usual ? Math.hypot(scale, Response.NORMAL_MAD * excess(error, usual)) : scale;
  }

  /** A quantile of a usual row's error. */
  public double usualQuantile(double probability) {
    return root.intercept * root.intercept * errors.quantiles().at(probability);
  }

  /** The standard deviation of the normal law whose 95% interval is as wide as a row's. */
  public double deviation(IntToDoubleFunction row, double level) {
    return scale(row, level, 0) * usualDeviation();
  }

  /** The same for the scale 1. */
  public double usualDeviation() {
    return (errors.quantiles().at(0.975) / 2 - errors.quantiles().at(0.025) / 2) / NORMAL_QUANTILE;
  }

  /** The scale of a row, given the standard error of its terms. */
  double scale(IntToDoubleFunction row, double level, double error) {
    double usual =
        Math.max(
            root.least,
            Regression.sum(
                root.intercept,
                root.terms,
                j -> j == ScaleModel.PREDICTION ? level : row.applyAsDouble(j)));
    return widened(usual * usual * errors.scale().at(row, level), error, root.usualError);
  }

  /**
   * A quantile of a row's error. That of a posterior adds in quadrature, which is exact for normal
   * noise, and asymptotically right in the tails of heavier noise.
   */
  double quantile(IntToDoubleFunction row, double scale, double probability) {
    double error = scale * errors.quantiles().at(probability);
    return posterior == null
        ? error
        : Math.copySign(
            Math.hypot(
                error,
                posterior.at(row) * StudentQuantiles.at(Double.POSITIVE_INFINITY, probability)),
            probability - 0.5);
  }
}
