package heavylasso.spline;

import heavylasso.loss.Loss;
import heavylasso.math.Limits;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The result of a whole fit, which both {@code heavylasso.SplineFit} and the Weka scheme present.
 *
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
    Parts parts,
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
    ResponseTransform transform = curves.transform();
    return transform.undo(parts.centre + unit * deviation) / 2
        - transform.undo(parts.centre - unit * deviation) / 2;
  }
}
