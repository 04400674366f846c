package heavylasso.path;

import heavylasso.loss.Loss;
import heavylasso.penalty.Penalty;
import heavylasso.penalty.Taper;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Outcome;
import heavylasso.solver.PointSolver;
import heavylasso.solver.Problem;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The path of a penalty that spares large coefficients. Such a fit flatters its own residuals until
 * sigma collapses, and it has many local minima. So sigma and nu are held at those of a pilot
 * lasso, and every point starts from the pilot's coefficients.
 */
public final class PilotedPath implements PathSolver {

  /** The best lambda can lie this many times below the pilot's: far, where weights multiply it. */
  private static final double ADAPTIVE_REACH = 100;

  private static final double TAPERED_REACH = 3;

  /** The adaptive lasso still shrinks true terms this many times below the pilot's lambda. */
  private static final double ADAPTIVE_SHRINKING = 4;

  /** A sparser penalty has no use for many more terms than the pilot needed to predict well. */
  public static final int SPARE_TERMS = 3;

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
    cap = Math.min(start.cap, pilot.quality().degreesOfFreedom() + SPARE_TERMS);
    largestLambda = start.lasso.largestLambda();
    iterations = start.lasso.iterations();
    solver = problem.newSolver(pilot.nextLoss(), penalty);
  }

  /** MCP or SCAD, given the taper for a loss in whose units lambda is multiplied by a reach. */
  public static PathSolver tapered(Pilot pilot, DoubleFunction<Taper> taperOfReach) {
    Loss loss = pilot.point.nextLoss();
    double reach = loss.isLinear() ? loss.scale() / loss.typicalScore() : 1;
    return new PilotedPath(
        pilot, pilot.problem.penalty().withTaper(taperOfReach.apply(reach)), false);
  }

  /** The adaptive lasso: a column pays (largest pilot size / its own pilot size) to a power. */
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
    return pilot.lambda() / (adaptive ? ADAPTIVE_REACH : TAPERED_REACH);
  }

  @Override
  public Point at(double lambda) {
    solver.restart(pilot.coefficients(), pilot.nextLoss(), penalty);
    Outcome outcome = solver.solve(lambda, problem.precision());
    iterations += outcome.iterations();
    return Assessment.of(problem, solver, lambda, lambda, 0, outcome);
  }

  @Override
  public boolean shrinksAt(double lambda) {
    return lambda > pilot.lambda() / (adaptive ? ADAPTIVE_SHRINKING : 1);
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
