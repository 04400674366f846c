package heavylasso.robust;

import heavylasso.data.Design;
import heavylasso.data.ErrorQuantiles;
import heavylasso.math.StudentQuantiles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The errors of new rows as a location-scale model, learned from held-out errors. Every scheme's
 * intervals come from one.
 *
 * @param quantiles of an error over its row's scale
 */
public record ErrorDistribution(ScaleModel scale, ErrorQuantiles quantiles) {
  /**
   * The scale follows the errors up to this quantile, since it is the tails that intervals need.
   */
  private static final double CAP_QUANTILE = 0.95;

  /**
   * Learns it on the design of all rows. Those set aside have no say in the scale, but count among
   * the errors, because new rows can be as wrong.
   *
   * @param errors NaN for a row that was never held out
   */
  public static ErrorDistribution of(
      Design design, double[] errors, double[] predictions, BitSet aside) {
    ScaleModel scale = scaleOf(design, errors, predictions, aside);
    double[] scaled =
        scale.isConstant()
            ? errors
            : IntStream.range(0, errors.length)
                .mapToDouble(i -> errors[i] / scale.at(design, i, predictions[i]))
                .toArray();
    return new ErrorDistribution(scale, ErrorQuantiles.ofKnown(scaled, design.data().weights()));
  }

  /** The scale alone. */
  public static ScaleModel scaleOf(
      Design design, double[] errors, double[] predictions, BitSet aside) {
    double[] witnesses = Support.of(design);
    Arrays.setAll(witnesses, i -> aside.get(i) || Double.isNaN(errors[i]) ? 0 : witnesses[i]);
    return ScaleFitter.fit(design, errors, predictions, witnesses, CAP_QUANTILE);
  }

  /**
   * A quantile of an error, with independent normal noise of some deviation on top. Their sizes add
   * in quadrature.
   */
  public static double widened(double error, double probability, double deviation) {
    if (deviation == 0) {
      return error;
    }
    double added = deviation * StudentQuantiles.at(Double.POSITIVE_INFINITY, probability);
    return error + Math.copySign(Math.hypot(error, added) - Math.abs(error), added);
  }
}
