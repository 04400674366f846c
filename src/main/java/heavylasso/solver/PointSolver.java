package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.loss.Bins;
import heavylasso.loss.Loss;
import heavylasso.math.Kernels;
import heavylasso.penalty.Penalty;

/**
 * Solves one lambda at a time, by warm starts and a working set that grows by the worst violators.
 */
public final class PointSolver {

  /** Most violators are satisfied once the worst are in, so a few are admitted at a time. */
  private static final int MIN_ADMITTED = 16;

  /** So few columns are all admitted at once, which ends the checks of the others. */
  private static final int FEW_COLUMNS = 32;

  /** From so many terms on, columns are admitted that would enter at a smaller lambda. */
  private static final int LARGE_MODEL = 256;

  private static final double LOOK_AHEAD = 0.7;

  /** The tolerance is divided by this for the null model, which sets the whole grid. */
  private static final double START_POLISH = 10;

  /** Room for the sizes of one point's residuals. */
  public final Bins bins;

  private final Design design;
  private final WorkingSet set;
  private final Residuals residuals;
  private final Screen screen;
  private final Em em;

  /** The solution before the last, by position in the working set. */
  private final double[] earlier;

  private double earlierLambda = Double.NaN;
  private double lastLambda = Double.NaN;

  /** Starts with every coefficient at 0, and the unpenalised columns in the working set. */
  public PointSolver(Design design, double[] response, Loss loss, Penalty penalty) {
    this.design = design;
    bins = new Bins(design.weights().total());
    set = new WorkingSet(penalty);
    earlier = new double[penalty.columns()];
    for (int j = penalty.columns() - 1; j >= 0; j--) {
      if (!penalty.isPenalized(j) && !penalty.isExcluded(j)) {
        set.add(j);
      }
    }
    residuals = new Residuals(design, set, response, loss);
    screen = new Screen(design, set);
    em = new Em(set, residuals);
    residuals.updateGradient();
  }

  public void useLoss(Loss loss) {
    residuals.useLoss(loss);
    residuals.updateGradient();
  }

  /**
   * The predictor step of a path. It takes the next point's loss, and goes on along the secant
   * through the last two solutions if that lowers the objective.
   */
  public void predict(double lambda, Loss loss) {
    double reach = (lastLambda - lambda) / (earlierLambda - lastLambda);
    double[] step = set.secant(earlier, reach);
    System.arraycopy(set.coefficients, 0, earlier, 0, step.length);
    earlierLambda = lastLambda;
    lastLambda = lambda;
    residuals.useLoss(loss);
    set.linearizePenalty(lambda);
    residuals.aim(step);
    if (residuals.tryStep(1) + set.penaltyChange(step) < residuals.meanLoss()) {
      residuals.acceptTrial();
      Kernels.addScaled(set.coefficients, 1, step, 0, step.length);
    }
    residuals.updateGradient();
  }

  public void restart(Coefficients start, Loss loss, Penalty penalty) {
    lastLambda = Double.NaN;
    boolean changed = !penalty.equals(set.penalty());
    set.restart(start, penalty);
    if (changed) {
      screen.penaltyChanged();
    }
    residuals.recompute(loss);
    residuals.updateGradient();
  }

  /**
   * A restart far away, with new row weights, since the old ones would make the first step
   * overshoot.
   */
  public void jumpTo(Coefficients start, Loss loss) {
    restart(start, loss, set.penalty());
    em.reweigh();
  }

  /** Fits the unpenalised columns alone, before any other has been admitted. */
  public int solveUnpenalized(Precision precision) {
    double allowed = precision.exact(START_POLISH).allowedViolation(loss(), loss().typicalScore());
    return em.descend(0, allowed, precision.maxIterations());
  }

  public double largestLambda() {
    return screen.largestLambda(residuals.scores());
  }

  /** Alternates EM on the working set with a check of all the other columns. */
  public Outcome solve(double lambda, Precision precision) {
    double allowed = precision.allowedViolation(loss(), lambda);
    int iterations = 0;
    while (true) {
      double outside = screen.check(residuals.scores(), lambda);
      set.linearizePenalty(lambda);
      double violation = Math.max(outside, set.violation());
      if (violation <= allowed || iterations >= precision.maxIterations()) {
        return new Outcome(iterations, violation, violation <= allowed);
      }
      if (outside > allowed) {
        admit(lambda, allowed);
      }
      iterations +=
          Math.max(1, em.descend(lambda, allowed, precision.maxIterations() - iterations));
    }
  }

  private void admit(double lambda, double allowed) {
    int nonZeros = set.nonZeros();
    if (design.predictors() <= FEW_COLUMNS) {
      set.addAll();
      residuals.updateGradient();
    } else if (nonZeros < LARGE_MODEL || 2 * nonZeros > design.rows()) {
      screen.admit(allowed, Math.max(MIN_ADMITTED, nonZeros / 2));
    } else {
      // A large matrix is far cheaper to extend in a few big batches, so look ahead.
      screen.check(residuals.scores(), LOOK_AHEAD * lambda);
      screen.admit(allowed, nonZeros / 3);
    }
  }

  /** The negative gradient along the fitted values, taken as one standardised column. */
  public double gradientAlongFit() {
    return residuals.gradientAlongFit();
  }

  public double ridgeDegreesOfFreedom(double meanCurvature) {
    return residuals.ridgeDegreesOfFreedom(meanCurvature);
  }

  public Coefficients coefficients() {
    return set.snapshot();
  }

  /** The array itself, valid until the next call. */
  public double[] residuals() {
    return residuals.values();
  }

  public Loss loss() {
    return residuals.loss();
  }

  public Penalty penalty() {
    return set.penalty();
  }
}
