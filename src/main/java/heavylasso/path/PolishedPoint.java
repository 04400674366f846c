package heavylasso.path;

import heavylasso.data.RowWeights;
import heavylasso.loss.Loss;
import heavylasso.loss.Magnitudes;
import heavylasso.penalty.Penalty;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Outcome;
import heavylasso.solver.PointSolver;
import heavylasso.solver.Precision;
import heavylasso.solver.Problem;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The chosen point, solved to a finer tolerance.
 *
 * @param looResiduals approximate leave-one-out residuals
 */
@SuppressWarnings("ArrayRecordComponent")
public record PolishedPoint(
    Coefficients coefficients, double location, Loss loss, Outcome outcome, double[] looResiduals) {

  /** The tolerance is divided by this at the chosen point, since one point is cheap. */
  private static final double POLISH = 1000;

  /**
   * Solves a point again.
   *
   * @param bestLeaveOneOut a lasso within the size cap, for which the leave-one-out approximation
   *     holds. An unshrunk or oversized fit has optimistic residuals, and takes this one's if they
   *     are larger.
   */
  static PolishedPoint of(
      Problem problem, PointSolver solver, Point point, Penalty penalty, Point bestLeaveOneOut) {
    Precision asked = problem.precision().exact(1);
    double lambda = point.solvedLambda();
    solver.restart(point.coefficients(), point.loss(), penalty);
    Outcome outcome = point.outcome();
    int iterations = 0;
    if (outcome.converged() && point.loss().sharper() == null) {
      outcome = solver.solve(lambda, asked.exact(POLISH));
      iterations = outcome.iterations();
    }
    for (Loss loss = point.loss().sharper(); loss != null; loss = loss.sharper()) {
      solver.useLoss(loss);
      outcome = solver.solve(lambda, loss.sharper() == null ? asked : problem.precision());
      iterations += outcome.iterations();
    }
    boolean converged = outcome.violation() <= asked.allowedViolation(solver.loss(), lambda);
    boolean optimistic =
        point.statistics().looDeviance() < bestLeaveOneOut.statistics().looDeviance();
    return new PolishedPoint(
        solver.coefficients(),
        solver.loss().location(solver.residuals(), problem.design().weights()),
        point.loss(),
        new Outcome(iterations, outcome.violation(), converged),
        looResiduals(problem, optimistic ? bestLeaveOneOut : point));
  }

  private static double[] looResiduals(Problem problem, Point point) {
    double[] residuals =
        Point.centred(
            point.coefficients().residuals(problem.design(), problem.response().values()),
            point.location());
    return Arrays.stream(residuals)
        .map(
            leaveOneOut(
                residuals,
                problem.design().weights(),
                point.loss(),
                problem.leverage(point.statistics().selectionDf())))
        .toArray();
  }

  /**
   * From a residual r to its approximate leave-one-out value r + k psi(r), at a given mean
   * leverage.
   */
  public static DoubleUnaryOperator leaveOneOut(
      double[] residuals, RowWeights weights, Loss loss, double leverage) {
    double k = Magnitudes.of(residuals, weights).inflation(loss, leverage);
    return r -> r + k * loss.score(r);
  }
}
