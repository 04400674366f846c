package heavylasso.spline;

import heavylasso.loss.Magnitudes;
import heavylasso.tuning.EffectTuning;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Residuals on which least squares is robust: Huber's (1981) pseudo-residuals s psi(r / s) /
 * E[psi'], with s each row's scale. They are on the standardised scale.
 *
 * @param values 0 for a row without a residual
 * @param precisions each row's weight over the variance of its value; 0 for one that is not trusted
 */
@SuppressWarnings("ArrayRecordComponent")
public record WorkingResiduals(double[] values, double[] precisions) {
  /**
   * The variance comes from held-out errors, since a flexible fit has shrunk its own.
   *
   * @param rowScales each row's, up to a common factor
   * @param clip in scales; infinite for least squares
   */
  static WorkingResiduals of(
      double[] residuals,
      RowSubset rows,
      double[] heldOutErrors,
      RowSubset heldOut,
      double[] rowScales,
      double clip) {
    double least =
        EffectTuning.MIN_ROW_SCALE * Math.sqrt(heldOut.mean(i -> rowScales[i] * rowScales[i]));
    double[] scales = Arrays.stream(rowScales).map(scale -> Math.max(least, scale)).toArray();
    double[] sizes =
        Arrays.stream(heldOut.rows())
            .mapToDouble(i -> Math.abs(heldOutErrors[i]) / scales[i])
            .toArray();
    double limit =
        clip
            * Math.max(
                SplineTuning.MIN_SCALE, Magnitudes.winsorizedScale(sizes, heldOut.weights()));
    double slope = heldOut.mean(i -> Math.abs(heldOutErrors[i]) / scales[i] <= limit ? 1 : 0);
    DoubleUnaryOperator psi = error -> Math.max(-limit, Math.min(limit, error)) / slope;
    double variance =
        Math.max(
            Math.pow(SplineTuning.MIN_SCALE, 2),
            heldOut.mean(i -> Math.pow(psi.applyAsDouble(heldOutErrors[i] / scales[i]), 2)));
    double[] values = new double[residuals.length];
    double[] precisions = new double[residuals.length];

    for (int i : rows.rows()) {
      double scale = scales[i];
      values[i] = scale * psi.applyAsDouble(residuals[i] / scale);
      precisions[i] = rows.count() * rows.shares()[i] / (variance * scale * scale);
    }
    return new WorkingResiduals(values, precisions);
  }
}
