package heavylasso.solver;

import heavylasso.loss.Loss;

/**
 * The warm-started path. Each point takes sigma and nu from the approximate leave-one-out residuals
 * of the point before, so the loss starts wide and narrows as the signal is explained.
 */
public final class LassoTrail implements Trail {
  /** Sigma lags one point behind, so a longer step in lambda is taken in several. */
  private static final double LONGEST_STEP = 0.6;

  /** Below this share of the largest lambda, shrinkage no longer shows in the residuals. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final int MOST_START_ROUNDS = 30;

  private final Problem problem;
  private final PointSolver solver;
  private final double largestLambda;
  private double lastLambda;
  private Loss nextLoss;
  private int iterations;

  /** Fits the model without slopes, together with its sigma and nu. */
  public LassoTrail(Problem problem) {
    this.problem = problem;
    solver = problem.newSolver(problem.initialLoss(), problem.penalty());
    for (int round = 1; ; round++) {
      iterations += solver.solveUnpenalized(problem.precision());
      Loss next = Assessment.of(problem, solver, 0, 0, 0, new Outcome(0, 0, true)).nextLoss();
      if (round == MOST_START_ROUNDS || isNear(solver.loss(), next, 0.01)) {
        break;
      }
      solver.useLoss(next);
    }
    nextLoss = solver.loss();
    largestLambda = solver.largestLambda();
    lastLambda = largestLambda;
  }

  private static boolean isNear(Loss a, Loss b, double share) {
    return Double.compare(a.nu(), b.nu()) == 0 && Math.abs(b.scale() / a.scale() - 1) <= share;
  }

  @Override
  public double largestLambda() {
    return largestLambda;
  }

  @Override
  public Point at(double lambda) {
    while (lambda < LONGEST_STEP * lastLambda && lastLambda > NEGLIGIBLE * largestLambda) {
      double between = Math.max(LONGEST_STEP * lastLambda, Math.sqrt(lambda * lastLambda));
      step(between);
    }
    return step(lambda);
  }

  private Point step(double lambda) {
    // Changing the loss costs a pass over the working set, which a negligible change is not worth.
    if (!isNear(solver.loss(), nextLoss, 1e-3)) {
      solver.useLoss(nextLoss);
    }
    Outcome outcome = solver.solve(lambda, problem.precision());
    iterations += outcome.iterations();
    Point point = Assessment.of(problem, solver, lambda, lambda, 0, outcome);
    if (point.quality().degreesOfFreedom() <= problem.sizeCap()) {
      nextLoss = point.nextLoss();
    }
    lastLambda = Math.min(lambda, largestLambda);
    return point;
  }

  @Override
  public double sizeCap() {
    return problem.sizeCap();
  }

  @Override
  public int iterations() {
    return iterations;
  }

  @Override
  public Solution finish(Point point) {
    return Solution.of(problem, solver, point, problem.penalty());
  }
}
