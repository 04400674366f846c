package heavylasso.spline;

import heavylasso.form.Link;
import heavylasso.form.Noise;
import heavylasso.form.Outcome;
import heavylasso.form.Term;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How the class lies around a {@link FinalFit}: all that a model's description needs of its family.
 */
interface ErrorModel {
  Link link();

  /** The prediction of a row as if it were new, in original units. */
  double predicted(int row);

  /** The size of a usual working residual, standardised. */
  double scale();

  /** The terms are those that no training row could show. */
  Noise noise(List<Term> unknowns);

  /** Those of the trusted rows under the final surface. */
  WorkingResiduals residuals();

  /** Those of the trusted held-out rows, given their residuals. */
  WorkingResiduals ofHeldOut(double[] residuals);

  /** It gets the mean absolute error of the held-out rows. */
  FittedSplines.Summary summary(double error);

  /** How much a row with some error counts, from 1 down to 0. */
  DoubleUnaryOperator rowWeight();

  default Outcome outcome() {
    return Outcome.MEASUREMENT;
  }

  default List<String> notes() {
    return List.of();
  }
}
