package heavylasso.path;

import heavylasso.data.Design;
import heavylasso.loss.Loss;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Outcome;
import heavylasso.solver.PointSolver;
import heavylasso.solver.Problem;
import heavylasso.tuning.LassoTuning;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The lasso path by warm starts. Each point takes sigma and nu from the approximate leave-one-out
 * residuals of the point before. So the loss starts wide and nearly convex, and narrows as the
 * signal is explained, as in graduated non-convexity.
 */
public final class LassoPath implements PathSolver {

  /** Below this share of the largest lambda, shrinkage does not show in the residuals. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Cap on the refits of the null model, whose nu can cycle between two values. */
  private static final int MAX_START_ROUNDS = 30;

  /** The model without slopes is refitted until sigma moves by less than this share. */
  private static final double START_SETTLED = 0.01;

  /** A smaller relative change in sigma is not worth the pass that a new loss costs. */
  static final double SAME_LOSS = 1e-3;

  /** The first point must stay without slopes, so no jump is tried at its lambda. */
  private static final double FIRST_JUMP = 0.999;

  private final Problem problem;
  private final PointSolver solver;
  private final CoordinateJump jumps;
  private final double largestLambda;
  private double lastLambda;
  private Loss nextLoss;
  private @Nullable Point last;
  private @Nullable Point bestLeaveOneOut;
  private double nextJump;

  /** Sigma over lambda where the fit last held after a collapse. */
  private double safeScale;

  /** Whether a far better fit was found that this lambda is too large to keep. */
  private boolean heldBack;

  private int iterations;

  /** Fits the model without slopes, together with its sigma and nu. */
  public LassoPath(Problem problem) {
    this.problem = problem;
    jumps = new CoordinateJump(problem);
    solver = problem.newSolver(problem.initialLoss(), problem.penalty());
    for (int round = 1; ; round++) {
      iterations += solver.solveUnpenalized(problem.precision());
      Loss next = Point.of(problem, solver, 0, 0, 0, new Outcome(0, 0, true)).nextLoss();
      if (round == MAX_START_ROUNDS || isNear(solver.loss(), next, START_SETTLED)) {
        break;
      }
      solver.useLoss(next);
    }
    nextLoss = solver.loss();
    largestLambda = Math.max(solver.largestLambda(), exactLargestLambda());
    lastLambda = largestLambda;
    nextJump = FIRST_JUMP * largestLambda;
  }

  /** The model is finished under the exact loss, so the first lambda must hold for that one too. */
  private double exactLargestLambda() {
    Loss smooth = solver.loss();
    if (smooth.sharper() == null) {
      return 0;
    }
    PointSolver exact = problem.newSolver(smooth, problem.penalty());
    for (Loss loss = smooth; loss != null; loss = loss.sharper()) {
      exact.useLoss(loss);
      iterations += exact.solveUnpenalized(problem.precision());
    }
    return exact.largestLambda();
  }

  static boolean isNear(Loss a, Loss b, double share) {
    return Double.compare(a.nu(), b.nu()) == 0 && Math.abs(b.scale() / a.scale() - 1) <= share;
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
    while (lambda < LassoTuning.MIN_STEP_RATIO * lastLambda && isWorthApproaching(lambda)) {
      double between =
          Math.max(LassoTuning.MIN_STEP_RATIO * lastLambda, Math.sqrt(lambda * lastLambda));
      step(between);
    }
    return step(lambda);
  }

  /** Once sigma is frozen at the size cap, smaller steps help only a lambda that is not 0. */
  private boolean isWorthApproaching(double lambda) {
    boolean frozen = last != null && last.statistics().degreesOfFreedom() > problem.sizeCap();
    return lastLambda > NEGLIGIBLE * largestLambda && (lambda > 0 || !frozen);
  }

  private Point step(double lambda) {
    if (lambda > LassoTuning.FINE_STEP_RATIO * lastLambda
        && nextLoss.scale() < safeScale * lambda) {
      nextLoss = nextLoss.at(Math.min(safeScale * lambda, solver.loss().scale()));
    }
    solver.predict(lambda, isNear(solver.loss(), nextLoss, SAME_LOSS) ? solver.loss() : nextLoss);
    Point point = solve(lambda);
    // A narrow loss bounds the gradient below lambda, and the slopes then collapse towards 0.
    while (last != null && hasCollapsed(last, point)) {
      Loss wider =
          point
              .loss()
              .at(
                  Math.min(
                      LassoTuning.BACKTRACK_FACTOR * point.loss().scale(), last.loss().scale()));
      solver.jumpTo(last.coefficients(), wider);
      point = solve(lambda);
      safeScale = wider.scale() / lambda;
    }
    point = afterJumps(point);
    last = point;
    if (point.statistics().degreesOfFreedom() <= problem.sizeCap()) {
      nextLoss = wideEnough(point);
      if (bestLeaveOneOut == null
          || point.statistics().looDeviance() < bestLeaveOneOut.statistics().looDeviance()) {
        bestLeaveOneOut = point;
      }
    }
    lastLambda = Math.min(lambda, largestLambda);
    return point;
  }

  /**
   * Where the noise is small, the residuals are mostly shrinkage. A sigma fitted to them would
   * bound the score below what it takes to balance the penalty, so sigma may not narrow that far.
   */
  private Loss wideEnough(Point point) {
    Loss next = point.nextLoss();
    if (next.scale() >= point.loss().scale() || Double.isInfinite(next.peakScore())) {
      return next;
    }
    double needed = solver.gradientAlongFit() / (LassoTuning.SUSTAINABLE_SCORE * next.peakScore());
    return needed > next.scale() ? next.at(Math.min(needed, point.loss().scale())) : next;
  }

  /**
   * Tries to escape from a local minimum by coordinate jumps, each time that lambda has fallen far
   * enough.
   */
  private Point afterJumps(Point start) {
    double lambda = start.lambda();
    double peak = start.loss().peakScore();
    if (Double.isInfinite(peak)
        || lambda
            > Math.min(nextJump, LassoTuning.ESCAPE_MAX_LAMBDA * peak * start.loss().scale())) {
      return start;
    }
    nextJump = LassoTuning.ESCAPE_INTERVAL * lambda;
    heldBack = false;
    Point point = start;
    while (point.statistics().degreesOfFreedom() < problem.sizeCap()) {
      Coefficients jump = jumps.from(point, solver.residuals());
      if (jump == null) {
        break;
      }
      solver.restart(jump, point.loss(), problem.penalty());
      Point landed = Point.of(problem, solver, lambda, lambda, 0, point.outcome());
      if (!isFarBetter(landed, point)) {
        solver.restart(point.coefficients(), point.loss(), problem.penalty());
        break;
      }
      solver.jumpTo(jump, point.loss());
      landed = solve(lambda);
      if (!isFarBetter(landed, point)) {
        heldBack = true;
        solver.jumpTo(point.coefficients(), point.loss());
        break;
      }
      point = landed;
    }
    return point;
  }

  private boolean isFarBetter(Point one, Point other) {
    return other.statistics().deviance() - one.statistics().deviance() > minEscapeGain(problem);
  }

  /** The fall in deviance that justifies a jump to another local minimum. */
  static double minEscapeGain(Problem problem) {
    return LassoTuning.ESCAPE_MIN_GAIN + 2 * Math.log(problem.sampleSize());
  }

  @Override
  public boolean isHeldBack() {
    return heldBack;
  }

  private Point solve(double lambda) {
    Outcome outcome = solver.solve(lambda, problem.precision());
    iterations += outcome.iterations();
    return Point.of(problem, solver, lambda, lambda, 0, outcome);
  }

  /** Whether a narrower loss and a smaller lambda have left clearly larger residuals. */
  private boolean hasCollapsed(Point before, Point after) {
    double rise = after.statistics().deviance() - before.statistics().deviance();
    return after.loss().scale() < before.loss().scale()
        && rise > LassoTuning.COLLAPSE_DEVIANCE * problem.sampleSize();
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
  public PolishedPoint finish(Point point) {
    boolean oversized = point.statistics().degreesOfFreedom() > problem.sizeCap();
    return PolishedPoint.of(
        problem, solver, point, problem.penalty(), oversized ? bestPredictor(point) : point);
  }

  /** The point so far with the best leave-one-out likelihood, or else the given one. */
  Point bestPredictor(Point otherwise) {
    return bestLeaveOneOut == null ? otherwise : bestLeaveOneOut;
  }

  /**
   * An escape from a local minimum of a redescending loss. Such a loss ignores distant rows, and so
   * has no gradient along a column that would explain them, such as a rare label with a huge
   * effect. This picks the column most associated with the signs of the outliers, and fits it by
   * least absolute deviations.
   */
  private static final class CoordinateJump {

    private final Problem problem;

    private final int[] columns;
    private final double[] signs;

    CoordinateJump(Problem problem) {
      this.problem = problem;
      columns = problem.candidates();
      signs = new double[problem.design().rows()];
    }

    /** The coefficients after the jump; null if no column stands out from chance. */
    @Nullable Coefficients from(Point point, double[] residuals) {
      Design design = problem.design();
      double[] shares = design.weights().shares();
      double far = LassoTuning.OUTLIER_SIGMAS * point.loss().scale();
      int[] outliers = Order.where(residuals.length, i -> Math.abs(residuals[i]) > far);
      double farShare = Kernels.sum(Kernels.gather(shares, outliers));

      if (farShare * problem.sampleSize() < LassoTuning.ESCAPE_MIN_ROWS || columns.length == 0) {
        return null;
      }
      Arrays.fill(signs, 0);
      Arrays.stream(outliers).forEach(i -> signs[i] = Math.copySign(shares[i], residuals[i]));
      double[] associations = new double[columns.length];
      design.dots(columns, columns.length, signs, associations);
      int best = 0;
      for (int k = 1; k < associations.length; k++) {
        best =
            Math.abs(associations[k]) > Math.abs(associations[best]) * (1 + Limits.TIE) ? k : best;
      }
      double nullStandardError = Math.sqrt(farShare / problem.sampleSize());
      boolean clear =
          Math.abs(associations[best])
              > nullStandardError
                  * (Math.sqrt(2 * Math.log(2.0 * columns.length)) + LassoTuning.ESCAPE_MARGIN);
      return clear ? alongColumn(point.coefficients(), columns[best], residuals) : null;
    }

    /** Least absolute deviations on one column, which leaves the rows at its median as they are. */
    private @Nullable Coefficients alongColumn(Coefficients start, int j, double[] residuals) {
      Design design = problem.design();
      double[] shares = design.weights().shares();
      double[] x = new double[residuals.length];
      design.combine(new int[] {j}, new double[] {1}, 1, x);
      int intercept = design.predictors();
      double centre = problem.penalty().isExcluded(intercept) ? 0 : Quantiles.median(x, shares);
      int[] moved = Order.where(x.length, i -> Math.abs(x[i] - centre) > Limits.TIE);
      if (moved.length == 0) {
        return null;
      }
      double step =
          Quantiles.median(
              Arrays.stream(moved).mapToDouble(i -> residuals[i] / (x[i] - centre)).toArray(),
              Arrays.stream(moved).mapToDouble(i -> shares[i] * Math.abs(x[i] - centre)).toArray());
      boolean allowed = start.of(j) + step >= 0 || !problem.penalty().isNonNegative(j);
      return allowed ? start.plus(j, step).plus(intercept, -step * centre) : null;
    }
  }
}
