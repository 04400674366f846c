package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.data.Response;
import heavylasso.loss.Loss;
import heavylasso.penalty.Penalty;

/** Everything that defines a path but its lambdas, in standardised units. */
public record Problem(
    Design design, Response response, Loss initialLoss, Penalty penalty, Precision precision) {

  /** The sample size n. */
  public double count() {
    return design.weights().total();
  }

  /** Beyond this many degrees of freedom, residuals say too little about the noise. */
  public double sizeCap() {
    return count() / 2;
  }

  /** The fitted parameters of a model with so many degrees of freedom in its slopes. */
  public double parameters(double degreesOfFreedom) {
    return degreesOfFreedom + (penalty.isExcluded(design.predictors()) ? 0 : 1);
  }

  PointSolver newSolver(Loss loss, Penalty somePenalty) {
    return new PointSolver(design, response.values(), loss, somePenalty);
  }
}
