package heavylasso.spline;

import heavylasso.loss.Loss;
import heavylasso.math.Limits;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The result of a whole fit, which both {@code heavylasso.SplineFit} and the Weka scheme present.
 *
 * @param singles the attributes that are used, the most important first
 * @param cycles those of dates that are used
 * @param pairs the strongest interactions, the strongest first
 * @param moments one for each term of the surface, and then for each table
 * @param loss of the standardised residuals
 * @param unit the robust spread of the transformed response, which standardises residuals
 * @param rowsSetAside as the caller numbers them
 * @param heldOut for each of the caller's rows, the residual of the fold that did not see it, or
 *     NaN
 */
@SuppressWarnings("ArrayRecordComponent")
public record FittedSplines(
    Curves curves,
    VarianceModel errors,
    List<PartialDependence.Part> singles,
    List<PartialDependence.Part> cycles,
    List<PartialDependence.Part> pairs,
    List<PartialDependence.Moments> moments,
    Summary summary,
    Loss loss,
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
   */
  public record Summary(
      boolean linear, boolean predictsMean, double nu, double sigma, double heldOutError) {}

  /** How much a row with this residual, on the transformed scale, counts: from 1 down to 0. */
  public double rowWeight(double residual) {
    return loss.relativeWeight(Math.abs(Limits.bounded(residual / unit)));
  }

  /** The columns that a prediction or an interval reads, in ascending order. */
  public int[] usedColumns() {
    return IntStream.concat(curves.columns(), errors.usedColumns()).distinct().sorted().toArray();
  }
}
