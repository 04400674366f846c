package heavylasso.lasso;

import heavylasso.data.Line;
import heavylasso.loss.Loss;
import heavylasso.math.Limits;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The path over one set of rows, with its chosen point.
 *
 * @param loss that of the chosen point, in standardised units
 * @param unit the spread of the response, by which it was standardised
 * @param leverage the chosen point's mean leverage df / n, without the intercept; 0.5 at most
 * @param looResiduals the approximate leave-one-out residuals, standardised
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
    double[] looResiduals) {
  Line line() {
    return points.get(chosen).line();
  }

  /** How much a row with a given residual, in the data's own units, counts. */
  DoubleUnaryOperator rowWeight() {
    Loss own = loss;
    double spread = unit;
    // The result outlives the path, and must not hold on to its rows.
    return residual -> own.relativeWeight(Math.min(Math.abs(residual / spread), Limits.FARTHEST));
  }
}
