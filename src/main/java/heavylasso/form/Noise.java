package heavylasso.form;

import heavylasso.data.Response;
import heavylasso.math.StudentQuantiles;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.ScaleModel;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prediction errors as a location-scale model on the transformed scale:
 *
 * <pre>error = e * sqrt((root^2 scale(x, level))^2 + c^2 max(0, se(x)^2 - usualError^2))</pre>
 *
 * <p>Here e has the distribution of the held-out errors over their fitted scales, and se is the
 * standard error of the terms. So a row of which training knew less than usual, such as one with a
 * new label, has the excess on top.
 *
 * @param errorOfMean sigma / sqrt(n): see {@link Term#error}
 * @param usualError the root mean square of se in the held-out rows, which their errors have in
 *     them; infinite if se is not added
 * @param snap a bound within so many scales of a limit moves onto it
 * @param posterior the uncertainty of a Bayesian fit
 */
public record Noise(
    ErrorDistribution errors,
    Root root,
    double errorOfMean,
    double usualError,
    double snap,
    @Nullable SlopeCovariance posterior) {
  /**
   * c: the median size of a standard normal variable, which puts a standard deviation on the scale
   * of a usual error.
   */
  private static final double USUAL_SIZE = Response.NORMAL_MAD;

  /**
   * The root of a usual error. It is a constant but in format 2, which has terms here in place of a
   * scale model. They read the level as the column {@link ScaleModel#PREDICTION}.
   */
  public record Root(double intercept, List<Term> terms, double least) {
    public static Root of(double constant) {
      return new Root(constant, List.of(), 0);
    }
  }

  /** That of a linear model of so many rows. */
  public static Noise ofLine(
      ErrorDistribution errors, long rows, @Nullable SlopeCovariance posterior) {
    double sigma = (errors.quantiles().at(0.75) / 2 - errors.quantiles().at(0.25) / 2) / USUAL_SIZE;
    return new Noise(
        errors,
        Root.of(1),
        sigma / Math.sqrt((double) Math.max(1, rows)),
        Double.POSITIVE_INFINITY,
        0,
        posterior);
  }

  /** The columns that it reads. */
  public IntStream columns() {
    return IntStream.concat(
        IntStream.concat(
            root.terms.stream().flatMapToInt(Term::columns).filter(column -> column >= 0),
            errors.scale().columns()),
        posterior == null
            ? IntStream.empty()
            : posterior.columns().stream().mapToInt(SlopeCovariance.Standardized::column));
  }

  Noise renumbered(IntUnaryOperator ofScale, IntUnaryOperator ofPosterior) {
    return new Noise(
        new ErrorDistribution(errors.scale().renumbered(ofScale), errors.quantiles()),
        root,
        errorOfMean,
        usualError,
        snap,
        posterior == null ? null : posterior.renumbered(ofPosterior));
  }

  /** A known scale, widened by a standard error's excess over the usual one. */
  public static double widened(double scale, double error, double usual) {
    return error > usual
        ? Math.hypot(scale, USUAL_SIZE * Math.sqrt(error - usual) * Math.sqrt(error + usual))
        : scale;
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
    return widened(usual * usual * errors.scale().at(row, level), error, usualError);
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
