package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.data.Response;
import heavylasso.loss.Loss;
import heavylasso.math.Order;
import heavylasso.penalty.Penalty;

/**
 * Everything that defines a path but its lambdas, in standardised units.
 *
 * @param distinctRows the rows without their copies. One coefficient can fit a row and all its
 *     copies, so this number, and not the total weight, bounds the degrees of freedom.
 */
public record Problem(
    Design design,
    Response response,
    Loss initialLoss,
    Penalty penalty,
    Precision precision,
    double distinctRows) {

  /** The sample size n. */
  public double sampleSize() {
    return design.weights().total();
  }

  /** The most degrees of freedom that a fit can use: n, or the distinct rows if they are fewer. */
  public double effectiveRows() {
    return Math.min(sampleSize(), distinctRows);
  }

  /** Beyond this many degrees of freedom, residuals say too little about the noise. */
  public double sizeCap() {
    return effectiveRows() / 2;
  }

  /** The mean leverage of a row, in a model with so many degrees of freedom in its slopes. */
  public double leverage(double degreesOfFreedom) {
    return (degreesOfFreedom + (penalty.isExcluded(design.predictors()) ? 0 : 1)) / effectiveRows();
  }

  /** The predictors that may enter. */
  public int[] candidates() {
    return Order.where(design.predictors(), j -> !penalty.isExcluded(j));
  }

  public PointSolver newSolver(Loss loss, Penalty somePenalty) {
    return new PointSolver(design, response.values(), loss, somePenalty);
  }
}
