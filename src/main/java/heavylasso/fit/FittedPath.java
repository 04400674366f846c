package heavylasso.fit;

import heavylasso.data.Line;
import heavylasso.loss.Loss;
import java.util.List;

/**
 * The path over one set of rows, with its chosen point.
 *
 * @param loss that of the chosen point, in standardised units
 * @param unit the spread of the response, by which it was standardised
 * @param leverage the share of the rows' freedom that the chosen point uses up, 0.5 at most
 * @param leftOutResiduals for each row, about the residual of a fit without it; standardised
 */
@SuppressWarnings("ArrayRecordComponent")
record FittedPath(
    List<FittedPoint> points,
    int chosen,
    int iterations,
    List<String> notes,
    Loss loss,
    double unit,
    double leverage,
    double[] leftOutResiduals) {
  Line line() {
    return points.get(chosen).line();
  }
}
