package heavylasso.path;

import heavylasso.data.Design;
import heavylasso.loss.Loss;
import heavylasso.loss.Magnitudes;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Outcome;
import heavylasso.solver.PassSolver;
import heavylasso.solver.Problem;
import heavylasso.solver.Quadratic;
import heavylasso.tuning.LassoTuning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The path of a tall table, on the quadratic approximation of the loss around the solver's
 * coefficients, as in a proximal Newton step. It reads no rows. Points near those coefficients are
 * all but exact.
 */
public final class QuadraticPath implements PathSolver {
  /** The quadratic is trusted within this much deviance of its centre, plus one unit per term. */
  private static final double NEAR = 20;

  /**
   * Far from the chosen point, the loss is refitted only if nu changes or sigma is off by this
   * share.
   */
  private static final double STALE_LOSS = 0.1;

  /** Floor of the predicted ratio of residual variances, which a quadratic can take below 0. */
  private static final double MIN_VARIANCE_RATIO = 0.01;

  private final Problem problem;
  private final PassSolver solver;
  private final RareTerms rare;
  private final Quadratic quadratic;
  private final Loss loss;
  private final boolean keepsScale;
  private final boolean keepsLoss;
  private final double deviance;
  private final double curvature;
  private final double largestLambda;
  private final Map<Double, Double> distances = new HashMap<>();
  private double lastLambda;

  public QuadraticPath(
      Problem problem, PassSolver solver, RareTerms rare, boolean keepsScale, boolean keepsLoss) {
    this.keepsScale = keepsScale;
    this.keepsLoss = keepsLoss;
    this.problem = problem;
    this.solver = solver;
    this.rare = rare;
    loss = solver.loss();
    Magnitudes sizes = solver.sizes();
    deviance = loss.deviance(sizes);
    curvature = sizes.mean(size -> Math.max(0, loss.curvature(size)));
    quadratic = solver.quadratic();
    largestLambda =
        quadratic.largestLambda(problem.precision().exact(1).allowedViolation(loss, loss.scale()));
  }

  @Override
  public double largestLambda() {
    return largestLambda;
  }

  @Override
  public double lambdaToReach() {
    return problem.penalty().lambdaOfRidge(LassoTuning.FINAL_RIDGE);
  }

  @Override
  public Point at(double lambda) {
    lastLambda = lambda;
    quadratic.solve(lambda, problem.precision().allowedViolation(loss, lambda));
    Coefficients coefficients = quadratic.coefficients();
    double n = problem.sampleSize();
    double variance = loss.scale() * loss.scale();
    distances.put(lambda, n * quadratic.distance() / variance);
    // Sigma would grow with the residuals, as it does under normal noise.
    double growth = Math.max(MIN_VARIANCE_RATIO, 1 + 2 * quadratic.rise() / variance);
    double predictedDeviance = deviance + n * Math.log(growth) + rare.lostAt(lambda);
    Loss shown = keepsScale ? loss : loss.at(loss.scale() * Math.sqrt(growth));
    double df =
        Point.degreesOfFreedom(
            problem,
            coefficients,
            problem.penalty(),
            lambda / curvature,
            quadratic::ridgeDegreesOfFreedom);
    // With this many rows, AIC stands in for the leave-one-out deviance.
    FitStatistics statistics =
        new FitStatistics(
            Point.terms(problem, coefficients),
            df,
            df,
            predictedDeviance,
            predictedDeviance + 2 * df,
            Double.NaN);
    return new Point(
        lambda,
        lambda,
        coefficients,
        0,
        shown,
        shown,
        statistics,
        new Outcome(0, Double.NaN, false));
  }

  /**
   * Moves the solver so many steps towards a point, and refits its loss. False if it was there
   * already.
   */
  public boolean approach(Point point, int steps) {
    boolean far =
        Math.abs(distances.getOrDefault(point.lambda(), 0.0)) > NEAR + point.statistics().terms();
    if (far) {
      solver.stepTowards(point.lambda(), steps);
    }
    Loss next =
        loss.fittedTo(
            solver.sizes().leftOut(loss, problem.leverage(point.statistics().degreesOfFreedom())));
    boolean refitted =
        !keepsLoss && !LassoPath.isNear(loss, next, far ? STALE_LOSS : LassoPath.SAME_LOSS);
    if (refitted) {
      solver.restart(far ? solver.coefficients() : point.coefficients(), next);
    }
    return far || refitted;
  }

  @Override
  public double sizeCap() {
    return problem.sizeCap();
  }

  @Override
  public boolean isHeldBack() {
    return rare.lostAt(lastLambda) > 0;
  }

  @Override
  public int iterations() {
    return solver.iterations();
  }

  @Override
  public PolishedPoint finish(Point point) {
    Outcome outcome = solver.solve(point.lambda(), problem.precision().exact(1));
    return new PolishedPoint(
        solver.coefficients(),
        0,
        loss,
        new Outcome(0, outcome.violation(), outcome.converged()),
        new double[0]);
  }

  /**
   * Large effects on few rows. Each row's score is bounded, so above some lambda such an effect is
   * lost at once, which a quadratic cannot foresee.
   */
  public static final class RareTerms {

    private final List<Rare> terms = new ArrayList<>();

    /** A term holds up to this lambda, and is worth so much deviance. */
    private record Rare(double lambda, double devianceGain) {}

    /** Finds them among some coefficients, by the problem's sample. */
    public RareTerms(Problem problem, Coefficients start, Loss loss) {
      Design design = problem.design();
      double[] column = new double[design.rows()];
      double sigma = loss.scale();
      for (int k = 0; k < start.count() && Double.isFinite(loss.peakScore()); k++) {
        int j = start.column(k);
        design.combine(new int[] {j}, new double[] {1}, 1, column);
        // For an indicator, this is the root of its label's share.
        double root = design.weights().mean(column, Math::abs) / 2;
        double rows = problem.sampleSize() * root * root;
        double move = Math.abs(start.value(k)) / root;
        double devianceGain = rows * 2 * loss.value(move) / (sigma * sigma);
        if (problem.penalty().isPenalized(j)
            && rows < LassoTuning.RARE_TERM_ROWS
            && move > LassoTuning.OUTLIER_SIGMAS * sigma
            && devianceGain > LassoPath.minEscapeGain(problem)) {
          double maxGradient = LassoTuning.SUSTAINABLE_SCORE * loss.peakScore() * sigma * root;
          terms.add(
              new Rare(
                  problem.penalty().entryLambda(j, maxGradient / problem.penalty().scale(j)),
                  devianceGain));
        }
      }
    }

    /** The deviance of the terms that this lambda would undo. */
    double lostAt(double lambda) {
      return terms.stream()
          .filter(term -> lambda > term.lambda)
          .mapToDouble(Rare::devianceGain)
          .sum();
    }
  }
}
