package heavylasso.robust;

import heavylasso.data.Design;
import heavylasso.data.ErrorQuantiles;
import heavylasso.data.Line;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import heavylasso.math.StudentQuantiles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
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

  /** So many rows with gaps can show that those do not fall at random. */
  private static final int TELLING_GAPS = 10;

  /**
   * The median of |error| / (the deviation that a gap hides) is 0.7 to 0.9 for gaps that fall at
   * random. Beyond this they have a reason, such as all large values being missing, and their rows
   * stay among the errors.
   */
  private static final double MAX_GAP_ERROR = 1.3;

  /**
   * Learns it on the design of all rows. An interval is for a right row, so those set aside have no
   * say.
   *
   * @param all NaN for a row that was never held out
   * @param gapErrors see {@link #ofWholeRows}
   */
  public static ErrorDistribution of(
      Design design, double[] all, double[] predictions, BitSet aside, double[] gapErrors) {
    double[] errors = ofWholeRows(all, aside, gapErrors);
    ScaleModel scale = scaleOf(design, errors, predictions, aside);
    if (!scale.isConstant()) {
      double optimism =
          scale.optimism(
              IntStream.range(0, errors.length)
                  .filter(i -> !Double.isNaN(errors[i]))
                  .mapToDouble(i -> design.data().weights()[i])
                  .sum());
      Arrays.setAll(errors, i -> optimism * errors[i] / scale.at(design, i, predictions[i]));
    }
    return new ErrorDistribution(scale, ErrorQuantiles.ofKnown(errors, design.data().weights()));
  }

  /**
   * The errors of the right and whole rows, and NaN for the others. A row is not whole if its gaps
   * hide more than those of most rows do, and enough to show in its error. Its interval adds that.
   *
   * @param gapErrors the standard deviation that each row's gaps hide; empty if none has any
   */
  public static double[] ofWholeRows(double[] all, BitSet aside, double[] gapErrors) {
    if (aside.isEmpty() && gapErrors.length == 0) {
      return all.clone();
    }
    int[] right = Order.where(all.length, i -> !aside.get(i) && !Double.isNaN(all[i]));
    double[] errors = all.clone();
    if (right.length > 0) {
      aside.stream().forEach(i -> errors[i] = Double.NaN);
    }
    if (right.length > 0 && gapErrors.length > 0) {
      double most =
          Math.max(
              median(Arrays.stream(right).mapToDouble(i -> gapErrors[i])),
              median(Arrays.stream(right).mapToDouble(i -> Math.abs(all[i]))));
      int[] lacking = Arrays.stream(right).filter(i -> gapErrors[i] > most).toArray();
      if (lacking.length < TELLING_GAPS
          || median(Arrays.stream(lacking).mapToDouble(i -> Math.abs(all[i]) / gapErrors[i]))
              < MAX_GAP_ERROR) {
        Arrays.stream(lacking).forEach(i -> errors[i] = Double.NaN);
      }
    }
    return errors;
  }

  private static double median(DoubleStream values) {
    return new Quantiles(values.toArray()).at(0.5);
  }

  /** The scale alone, from the residuals of a line. */
  public static ScaleModel scaleOf(Design design, Line line, BitSet aside) {
    double[] predictions = line.predictions(design);
    double[] residuals = new double[predictions.length];
    Kernels.subtract(design.data().response(), 1, predictions, residuals);
    return scaleOf(
        design, ofWholeRows(residuals, aside, design.data().gapErrors(line)), predictions, aside);
  }

  /** The same from any errors. */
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
