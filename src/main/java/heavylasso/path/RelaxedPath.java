package heavylasso.path;

import heavylasso.penalty.Penalty;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Outcome;
import heavylasso.solver.PointSolver;
import heavylasso.solver.Problem;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The relaxed lasso (Meinshausen, 2007): refits each point on its own support, at a fraction of its
 * lambda.
 */
public final class RelaxedPath implements PathSolver {
  private final Problem problem;
  private final LassoPath lasso;
  private final double fraction;
  private final double cap;
  private final PointSolver solver;
  private final Map<Double, Coefficients> supports = new HashMap<>();
  private @Nullable Point lastRefit;
  private int iterations;

  public RelaxedPath(Problem problem, LassoPath lasso, double fraction, double cap) {
    this.cap = cap;
    this.problem = problem;
    this.fraction = fraction;
    this.lasso = lasso;
    solver = problem.newSolver(problem.initialLoss(), problem.penalty());
  }

  @Override
  public double largestLambda() {
    return lasso.largestLambda();
  }

  @Override
  public double lambdaToReach() {
    return lasso.lambdaToReach();
  }

  @Override
  public Point at(double lambda) {
    Point shrunk = lasso.at(lambda);
    supports.put(lambda, shrunk.coefficients());
    // The last refit is the better start, unless the lasso has just jumped to a far better fit.
    boolean usable =
        lastRefit != null && lastRefit.statistics().deviance() <= shrunk.statistics().deviance();
    Coefficients start = (usable ? Objects.requireNonNull(lastRefit) : shrunk).coefficients();
    solver.restart(start, shrunk.loss(), confinedTo(shrunk.coefficients()));
    Outcome outcome = solver.solve(fraction * lambda, problem.precision());
    iterations += outcome.iterations();
    double selectionDf = shrunk.statistics().degreesOfFreedom();
    Point refit = Point.of(problem, solver, lambda, fraction * lambda, selectionDf, outcome);
    lastRefit = refit;
    return refit;
  }

  private Penalty confinedTo(Coefficients support) {
    Penalty penalty = problem.penalty();
    BitSet kept = new BitSet();
    for (int k = 0; k < support.count(); k++) {
      kept.set(penalty.groups().first(support.column(k)));
    }
    return penalty.reweighted(first -> kept.get(first) ? 1 : Penalty.EXCLUDED);
  }

  @Override
  public boolean isHeldBack() {
    return lasso.isHeldBack();
  }

  @Override
  public double sizeCap() {
    return Math.min(cap, lasso.sizeCap());
  }

  @Override
  public int iterations() {
    return iterations + lasso.iterations();
  }

  @Override
  public PolishedPoint finish(Point point) {
    Coefficients support = Objects.requireNonNull(supports.get(point.lambda()));
    return PolishedPoint.of(
        problem, solver, point, confinedTo(support), lasso.bestPredictor(point));
  }
}
