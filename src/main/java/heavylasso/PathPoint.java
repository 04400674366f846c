package heavylasso;

import heavylasso.data.Line;
import heavylasso.form.Regression;
import heavylasso.lasso.FittedPoint;
import java.util.function.Function;

/** The fit at one lambda, in the data's own units. It is immutable. */
public final class PathPoint {
  private final FittedPoint point;
  private final Equation equation;

  PathPoint(FittedPoint point, Function<Line, Regression> formOf) {
    this.point = point;
    equation = new Equation(point.line(), formOf);
  }

  public double lambda() {
    return point.lambda();
  }

  public Equation equation() {
    return equation;
  }

  /** Sigma, in the units of the response. */
  public double scale() {
    return point.scale();
  }

  /** The degrees of freedom of the Student loss; NaN for other losses. */
  public double nu() {
    return point.nu();
  }

  /** The value of the selection rule, of which less is better. */
  public double criterion() {
    return point.criterion();
  }

  /** The standard error of a cross-validated criterion; NaN for other rules. */
  public double criterionError() {
    return point.criterionError();
  }

  /** The largest violation of the optimality conditions over all columns, in lambda's units. */
  public double violation() {
    return point.violation();
  }

  public boolean converged() {
    return point.converged();
  }
}
