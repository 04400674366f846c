package heavylasso;

import heavylasso.solver.Outcome;
import heavylasso.solver.Point;

/** The fit at one lambda, in the data's own units. It is immutable. */
public final class PathPoint {
  private final double lambda;
  private final Equation equation;
  private final double scale;
  private final double nu;
  private final double criterion;
  private final double criterionError;
  private final double violation;
  private final boolean converged;

  PathPoint(Model model, Point point, Equation equation, Outcome outcome, double[] score) {
    this.equation = equation;
    lambda = model.givenLambda(point.lambda());
    scale = point.loss().scale() * model.problem().response().unit();
    nu = point.loss().nu();
    criterion = score[0];
    criterionError = score[1];
    violation = outcome.violation() * model.lambdaUnit();
    converged = outcome.converged();
  }

  private PathPoint(PathPoint point, Equation equation) {
    this.equation = equation;
    lambda = point.lambda;
    scale = point.scale;
    nu = point.nu;
    criterion = point.criterion;
    criterionError = point.criterionError;
    violation = point.violation;
    converged = point.converged;
  }

  PathPoint with(Equation other) {
    return new PathPoint(this, other);
  }

  public double lambda() {
    return lambda;
  }

  public Equation equation() {
    return equation;
  }

  /** Sigma, in the units of the response. */
  public double scale() {
    return scale;
  }

  /** The degrees of freedom of the Student loss; NaN for other losses. */
  public double nu() {
    return nu;
  }

  /** The value of the selection rule, of which less is better. */
  public double criterion() {
    return criterion;
  }

  /** The standard error of a cross-validated criterion; NaN for other rules. */
  public double criterionError() {
    return criterionError;
  }

  /** The largest violation of the optimality conditions over all columns, in lambda's units. */
  public double violation() {
    return violation;
  }

  public boolean converged() {
    return converged;
  }
}
