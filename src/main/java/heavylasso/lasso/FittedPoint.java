package heavylasso.lasso;

import heavylasso.data.Line;

/**
 * A point of the path in the data's own units.
 *
 * @param criterionError the standard error of a cross-validated criterion, or NaN
 */
public record FittedPoint(
    double lambda,
    Line line,
    double scale,
    double nu,
    double criterion,
    double criterionError,
    double violation,
    boolean converged) {
  FittedPoint with(Line other) {
    return new FittedPoint(
        lambda, other, scale, nu, criterion, criterionError, violation, converged);
  }
}
