package heavylasso.path;

import heavylasso.loss.Loss;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Outcome;
import heavylasso.solver.PointSolver;
import heavylasso.solver.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The warm-started path. Each point takes sigma and nu from the approximate leave-one-out residuals
 * of the point before, so the loss starts wide and narrows as the signal is explained.
 */
public final class LassoPath implements PathSolver {
  /** Sigma lags one point behind, so a longer step in lambda is taken in several. */
  private static final double LONGEST_STEP = 0.6;

  /** After a shorter step than the usual grid takes, a sigma that has slipped would slip again. */
  private static final double SHORT_STEP = 0.92;

  /** Below this share of the largest lambda, shrinkage does not show in the residuals. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Two values of nu can lead to each other for ever. */
  private static final int MOST_START_ROUNDS = 30;

  /** After a slip, sigma goes back by this factor at a time, and no further than it must. */
  private static final double WIDENING = 1.3;

  /** A search for a leap costs a pass, so lambda must first fall to this share. */
  private static final double LEAP_STEP = 0.45;

  /** The share of its largest score that a loss can keep up over all rows. */
  static final double SAFE_SHARE_OF_PEAK = 0.6;

  /** A rise in the deviance for each row; this much is residuals 2.5% larger. */
  private static final double SLIP = 0.05;

  /** The model without slopes is refitted until sigma moves by less than this share. */
  private static final double START_SETTLED = 0.01;

  /** Changing the loss costs a pass over the working set, which this share is not worth. */
  static final double SAME_LOSS = 1e-3;

  /** The first point must stay without slopes, so no leap is tried at its lambda. */
  private static final double FIRST_LEAP = 0.999;

  /** Above this share of the largest score, lambda would undo a leap along a rare column. */
  private static final double HOLDING_SHARE = 0.4;

  /** A leap must gain this much deviance beyond twice the charge of BIC. */
  private static final double FAR_BETTER = 10;

  /** A ridge with this share of the curvature is too weak to shrink. */
  static final double LAST_RIDGE = 0.01;

  private final Problem problem;
  private final PointSolver solver;
  private final Leap leaps;
  private final double largestLambda;
  private double lastLambda;
  private Loss nextLoss;
  private @Nullable Point last;
  private @Nullable Point honest;
  private double nextLeap;

  /** Sigma over lambda where the fit last held after a slip. */
  private double safeScale;

  private boolean heldBack;
  private int iterations;

  /** Fits the model without slopes, together with its sigma and nu. */
  public LassoPath(Problem problem) {
    this.problem = problem;
    leaps = new Leap(problem);
    solver = problem.newSolver(problem.initialLoss(), problem.penalty());
    for (int round = 1; ; round++) {
      iterations += solver.solveUnpenalized(problem.precision());
      Loss next = Assessment.of(problem, solver, 0, 0, 0, new Outcome(0, 0, true)).nextLoss();
      if (round == MOST_START_ROUNDS || isNear(solver.loss(), next, START_SETTLED)) {
        break;
      }
      solver.useLoss(next);
    }
    nextLoss = solver.loss();
    largestLambda = Math.max(solver.largestLambda(), exactLargestLambda());
    lastLambda = largestLambda;
    nextLeap = FIRST_LEAP * largestLambda;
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
    return problem.penalty().lambdaOfRidge(LAST_RIDGE);
  }

  @Override
  public Point at(double lambda) {
    while (lambda < LONGEST_STEP * lastLambda && isWorthApproaching(lambda)) {
      double between = Math.max(LONGEST_STEP * lastLambda, Math.sqrt(lambda * lastLambda));
      step(between);
    }
    return step(lambda);
  }

  /** Once sigma is frozen at the size cap, smaller steps help only a lambda that is not 0. */
  private boolean isWorthApproaching(double lambda) {
    boolean frozen = last != null && last.quality().degreesOfFreedom() > problem.sizeCap();
    return lastLambda > NEGLIGIBLE * largestLambda && (lambda > 0 || !frozen);
  }

  private Point step(double lambda) {
    if (lambda > SHORT_STEP * lastLambda && nextLoss.scale() < safeScale * lambda) {
      nextLoss = nextLoss.at(Math.min(safeScale * lambda, solver.loss().scale()));
    }
    if (!isNear(solver.loss(), nextLoss, SAME_LOSS)) {
      solver.useLoss(nextLoss);
    }
    Point point = solve(lambda);
    // A narrow loss may be unable to pull as hard as lambda, and then the whole fit lets go.
    while (last != null && hasSlipped(last, point)) {
      Loss wider = point.loss().at(Math.min(WIDENING * point.loss().scale(), last.loss().scale()));
      solver.leapTo(last.coefficients(), wider);
      point = solve(lambda);
      safeScale = wider.scale() / lambda;
    }
    point = afterLeaps(point);
    last = point;
    if (point.quality().degreesOfFreedom() <= problem.sizeCap()) {
      nextLoss = wideEnough(point);
      if (honest == null
          || point.quality().leftOutDeviance() < honest.quality().leftOutDeviance()) {
        honest = point;
      }
    }
    lastLambda = Math.min(lambda, largestLambda);
    return point;
  }

  /**
   * Where the noise is small, the residuals are mostly shrinkage. A sigma fitted to them would
   * leave the loss barely able to hold the fit against the penalty, so it may not narrow that far.
   */
  private Loss wideEnough(Point point) {
    Loss next = point.nextLoss();
    if (next.scale() >= point.loss().scale() || Double.isInfinite(next.peakScore())) {
      return next;
    }
    double needed = solver.pullAlongFit() / (SAFE_SHARE_OF_PEAK * next.peakScore());
    return needed > next.scale() ? next.at(Math.min(needed, point.loss().scale())) : next;
  }

  /** Tries to leap out of a local minimum, each time that lambda has fallen well further. */
  private Point afterLeaps(Point start) {
    double lambda = start.lambda();
    double peak = start.loss().peakScore();
    if (Double.isInfinite(peak)
        || lambda > Math.min(nextLeap, HOLDING_SHARE * peak * start.loss().scale())) {
      return start;
    }
    nextLeap = LEAP_STEP * lambda;
    heldBack = false;
    Point point = start;
    while (point.quality().degreesOfFreedom() < problem.sizeCap()) {
      Coefficients leap = leaps.from(point, solver.residuals());
      if (leap == null) {
        break;
      }
      solver.restart(leap, point.loss(), problem.penalty());
      Point landed = Assessment.of(problem, solver, lambda, lambda, 0, point.outcome());
      if (!isFarBetter(landed, point)) {
        solver.restart(point.coefficients(), point.loss(), problem.penalty());
        break;
      }
      solver.leapTo(leap, point.loss());
      landed = solve(lambda);
      if (!isFarBetter(landed, point)) {
        heldBack = true;
        solver.leapTo(point.coefficients(), point.loss());
        break;
      }
      point = landed;
    }
    return point;
  }

  private boolean isFarBetter(Point one, Point other) {
    return other.quality().deviance() - one.quality().deviance() > clearGain(problem);
  }

  static double clearGain(Problem problem) {
    return FAR_BETTER + 2 * Math.log(problem.count());
  }

  @Override
  public boolean isHeldBack() {
    return heldBack;
  }

  private Point solve(double lambda) {
    Outcome outcome = solver.solve(lambda, problem.precision());
    iterations += outcome.iterations();
    return Assessment.of(problem, solver, lambda, lambda, 0, outcome);
  }

  /** Whether a narrower loss and a smaller lambda have left clearly larger residuals. */
  private boolean hasSlipped(Point before, Point after) {
    double rise = after.quality().deviance() - before.quality().deviance();
    return after.loss().scale() < before.loss().scale() && rise > SLIP * problem.count();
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
    boolean oversized = point.quality().degreesOfFreedom() > problem.sizeCap();
    return PolishedPoint.of(
        problem, solver, point, problem.penalty(), oversized ? bestPredictor(point) : point);
  }

  /** The point so far with the best leave-one-out likelihood, or else the given one. */
  Point bestPredictor(Point otherwise) {
    return honest == null ? otherwise : honest;
  }
}
