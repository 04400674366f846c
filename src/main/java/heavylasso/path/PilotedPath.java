package heavylasso.path;

import heavylasso.loss.Loss;
import heavylasso.penalty.Penalty;
import heavylasso.penalty.Taper;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Outcome;
import heavylasso.solver.PointSolver;
import heavylasso.solver.Problem;
import heavylasso.tuning.LassoTuning;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The adaptive lasso (Zou, 2006), MCP (Zhang, 2010) and SCAD (Fan and Li, 2001). Their unshrunk
 * fits have optimistic residuals, under which sigma would collapse, and many local minima. So sigma
 * and nu are held at those of a pilot lasso, and every point starts from the pilot's coefficients.
 */
public final class PilotedPath implements PathSolver {

  private final Problem problem;
  private final Point pilot;
  private final Penalty penalty;
  private final double largestLambda;
  private final double cap;
  private final boolean adaptive;
  private final PointSolver solver;
  private int iterations;

  /**
   * The lasso that a piloted path starts from.
   *
   * @param cap a further limit on the degrees of freedom of the chosen point
   */
  public record Pilot(Problem problem, PathSolver lasso, Point point, double cap) {}

  private PilotedPath(Pilot start, Penalty penalty, boolean adaptive) {
    this.adaptive = adaptive;
    this.penalty = penalty;
    problem = start.problem;
    pilot = start.point;
    cap = Math.min(start.cap, pilot.statistics().degreesOfFreedom() + LassoTuning.EXTRA_TERMS);
    largestLambda = start.lasso.largestLambda();
    iterations = start.lasso.iterations();
    solver = problem.newSolver(pilot.nextLoss(), penalty);
  }

  /**
   * MCP or SCAD. The function takes the factor that turns lambda into the units of a coefficient.
   */
  public static PathSolver tapered(Pilot pilot, DoubleFunction<Taper> taperInUnits) {
    Loss loss = pilot.point.nextLoss();
    double lambdaToCoefficient = loss.isLinear() ? loss.scale() / loss.typicalScore() : 1;
    return new PilotedPath(
        pilot, pilot.problem.penalty().withTaper(taperInUnits.apply(lambdaToCoefficient)), false);
  }

  /**
   * The adaptive lasso: a column's penalty factor is multiplied by (largest |pilot slope| / its
   * |pilot slope|)^power.
   */
  public static PathSolver adaptive(Pilot pilot, double power) {
    Penalty plain = pilot.problem.penalty();
    Coefficients start = pilot.point.coefficients();
    double largest =
        IntStream.range(0, start.count())
            .map(start::column)
            .filter(plain::isPenalized)
            .mapToDouble(j -> start.groupSize(j, plain))
            .max()
            .orElse(1);
    Penalty adapted = plain.reweighted(j -> Math.pow(largest / start.groupSize(j, plain), power));
    return new PilotedPath(pilot, adapted, true);
  }

  @Override
  public double largestLambda() {
    return largestLambda;
  }

  /**
   * With little noise, the pilot's lambda lies far below the largest, and so does the best here.
   */
  @Override
  public double lambdaToReach() {
    return pilot.lambda()
        / (adaptive ? LassoTuning.ADAPTIVE_GRID_DEPTH : LassoTuning.CONCAVE_GRID_DEPTH);
  }

  @Override
  public Point at(double lambda) {
    solver.restart(pilot.coefficients(), pilot.nextLoss(), penalty);
    Outcome outcome = solver.solve(lambda, problem.precision());
    iterations += outcome.iterations();
    return Point.of(problem, solver, lambda, lambda, 0, outcome);
  }

  @Override
  public boolean shrinksAt(double lambda) {
    return lambda > pilot.lambda() / (adaptive ? LassoTuning.ADAPTIVE_SHRINKAGE_DEPTH : 1);
  }

  @Override
  public double sizeCap() {
    return Math.min(problem.sizeCap(), cap);
  }

  @Override
  public int iterations() {
    return iterations;
  }

  @Override
  public PolishedPoint finish(Point point) {
    return PolishedPoint.of(problem, solver, point, penalty, pilot);
  }
}
