package heavylasso.solver;

import heavylasso.loss.Loss;
import heavylasso.loss.Magnitudes;
import heavylasso.penalty.Penalty;
import java.util.Arrays;

/**
 * The chosen point, polished.
 *
 * @param leftOutResiduals for each row, about the residual that a fit without it would leave
 */
@SuppressWarnings("ArrayRecordComponent")
public record Solution(
    Coefficients coefficients, double location, Outcome outcome, double[] leftOutResiduals) {

  /** One point is cheap, so the model that users get is this much nearer to optimal than asked. */
  private static final double POLISH = 100;

  static Solution of(Problem problem, PointSolver solver, Point point, Penalty penalty) {
    Precision asked = problem.precision().exact(1);
    double lambda = point.solvedLambda();
    solver.restart(point.coefficients(), point.loss(), penalty);
    double[] leftOut = leftOutResiduals(problem, solver.residuals(), point);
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
    return new Solution(
        solver.coefficients(),
        solver.loss().location(solver.residuals(), problem.design().weights()),
        new Outcome(iterations, outcome.violation(), converged),
        leftOut);
  }

  private static double[] leftOutResiduals(Problem problem, double[] raw, Point point) {
    double[] residuals = Assessment.centred(raw, point.location());
    Loss loss = point.loss();
    double leverage = problem.leverage(point.quality().searched());
    double k = Magnitudes.of(residuals, problem.design().weights()).inflation(loss, leverage);
    return Arrays.stream(residuals).map(r -> r + k * loss.score(r)).toArray();
  }
}
