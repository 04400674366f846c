package heavylasso.solver;

import heavylasso.loss.Loss;
import heavylasso.math.Kernels;

/**
 * Algorithm 1 of the paper, over the working set. The E-step ({@link Loss#eStep}) gives the row
 * weights w = psi(r) / r and so the exact gradient; the {@link MStep} soft-thresholds. A
 * backtracking line search keeps a step only if the objective falls.
 *
 * <p>The M-step's matrix only shapes the steps and never moves the solution, so it is kept from
 * earlier row weights for as long as it serves.
 */
final class Em {
  /**
   * Up to this many coefficients, collinear columns are always solved directly. Sweeps stall on
   * them and look converged: with 64 here, -alpha 0.5 takes five times the iterations on 100
   * wavelengths.
   */
  static final int CHEAP_SOLVE = 128;

  /** From this iteration on, or above this curvature ratio, the row weights are probably stale. */
  private static final int SLOW_ITERATION = 3;

  private static final double STALE_CURVATURE_RATIO = 1.5;

  /** An iteration above that curvature ratio counts as so many slow ones. */
  private static final int STALE_ITERATIONS = 4;

  /** Inexact M-steps: except under the squared loss, sweeps stop at this share of the violation. */
  private static final double SWEEP_SHARE = 0.2;

  /** A relative change in the mean loss below this is lost in rounding. */
  private static final double RESOLVED = 1e-9;

  /** The line search gives up below this step length. */
  private static final double SHORTEST_STEP = 1e-12;

  /** One step says little, so it changes the curvature ratio by this factor at most. */
  private static final double MAX_RATIO_CHANGE = 4;

  /**
   * Safeguard of the quadratic interpolation: a backtrack keeps this share of the step at least.
   */
  private static final double MIN_BACKTRACK_FACTOR = 0.1;

  private final WorkingSet set;
  private final EStep rows;
  private final Anderson anderson = new Anderson();

  /** The loss's curvature over the matrix's, in units of the loss's typical curvature. */
  private double curvatureRatio = 1;

  private double nextCurvatureRatio = 1;
  private int slowIterations;
  private boolean collinear;

  /** The rate at which the loss still fell at the end of the last step. */
  private double lastSlope;

  Em(WorkingSet set, EStep rows) {
    this.set = set;
    this.rows = rows;
  }

  /** Whether the last steps have found the loss to curve much more than the matrix. */
  boolean isStale() {
    return nextCurvatureRatio > STALE_CURVATURE_RATIO;
  }

  /** Sets the curvature ratio of the next descent, which is otherwise learned from the steps. */
  void expect(double ratio) {
    nextCurvatureRatio = ratio;
  }

  /**
   * Iterates until the working set is optimal or the budget is spent; returns the iterations. If no
   * step lowers the objective, it returns the whole budget, so that the caller stops too.
   */
  int descend(double lambda, double allowedViolation, int budget) {
    anderson.forget();
    curvatureRatio = nextCurvatureRatio;
    boolean fresh = false;
    for (int iteration = 0; ; iteration++) {
      set.linearizePenalty(lambda);
      double violation = set.violation();
      if (violation <= allowedViolation || iteration == budget) {
        return iteration;
      }
      slowIterations +=
          (iteration >= SLOW_ITERATION ? 1 : 0)
              + (curvatureRatio > STALE_CURVATURE_RATIO ? STALE_ITERATIONS : 0);
      if (!fresh && (rows.loss().isSharp() || slowIterations > 2 + rows.curvature().cost())) {
        reweigh();
        fresh = true;
      }
      double sweepShare = Double.isInfinite(rows.loss().nu()) ? 0 : SWEEP_SHARE;
      if (iterate(Math.max(0.5 * allowedViolation, sweepShare * violation), iteration == 0)) {
        rows.settle(allowedViolation);
        rows.updateGradient();
        fresh = false;
      } else if (fresh) {
        return budget;
      } else {
        reweigh();
        fresh = true;
      }
    }
  }

  /** Takes the M-step's row weights anew from the present residuals. */
  void reweigh() {
    rows.reweigh();
    curvatureRatio = 1;
    nextCurvatureRatio = 1;
    slowIterations = 0;
    anderson.forget();
  }

  /** One M-step and one E-step; false if no step lowers the objective. */
  private boolean iterate(double sweepTolerance, boolean first) {
    MStep weightedLasso =
        new MStep(set, rows.curvature(), curvatureRatio * rows.loss().typicalCurvature());
    boolean worthSolving = set.nonZeros() <= CHEAP_SOLVE || rows.loss().isSharp();
    collinear = weightedLasso.solve(sweepTolerance, collinear && worthSolving);
    double[] step = Anderson.difference(weightedLasso.target, set.coefficients);
    double[] change = weightedLasso.gradientChange();
    double[] guess =
        anderson.extrapolate(new Anderson.Step(weightedLasso.target, step, change), set);
    if (guess != null) {
      if (advance(Anderson.difference(guess, set.coefficients), 1) > 0) {
        return true;
      }
      anderson.forget();
    }
    double stepLength = advance(step, SHORTEST_STEP);
    if (stepLength < 1) {
      curvatureRatio *= Math.min(MAX_RATIO_CHANGE, 1 / stepLength);
      nextCurvatureRatio = curvatureRatio;
      anderson.forget();
    } else if (first) {
      double measured =
          (Kernels.dot(step, set.negGradients) - lastSlope) / Kernels.dot(step, change);
      nextCurvatureRatio =
          curvatureRatio
              * (measured > 1 / MAX_RATIO_CHANGE
                  ? Math.min(measured, MAX_RATIO_CHANGE)
                  : 1 / MAX_RATIO_CHANGE);
    }
    return stepLength > 0;
  }

  /** Backtracks until the objective falls; returns the step length taken, or 0 if there is none. */
  private double advance(double[] step, double minStepLength) {
    double linearFall = Kernels.dot(step, set.negGradients);
    double predictedFall = linearFall - set.penaltyChange(step);
    if (!(predictedFall > 0)) {
      return 0;
    }
    rows.aim(step);
    double[] part = step;
    for (double stepLength = 1; stepLength >= minStepLength; ) {
      double fall = lossFall(stepLength, linearFall) - set.penaltyChange(part);
      if (fall > 0) {
        lastSlope = rows.trialSlope();
        rows.acceptTrial();
        Kernels.addScaled(set.coefficients, 1, part, 0, part.length);
        return stepLength;
      }
      // Quadratic interpolation between the predicted and the actual decrease.
      double lowest = stepLength * predictedFall / (2 * (stepLength * predictedFall - fall));
      stepLength *= lowest > MIN_BACKTRACK_FACTOR ? lowest : MIN_BACKTRACK_FACTOR;
      part = new double[step.length];
      Kernels.addScaled(part, stepLength, step, 0, step.length);
    }
    return 0;
  }

  /** The decrease in mean loss; by the trapezoid rule on its slopes if rounding would hide it. */
  private double lossFall(double stepLength, double linearFall) {
    double fall = rows.meanLoss() - rows.tryStep(stepLength);
    return Math.abs(fall) > RESOLVED * Math.abs(rows.meanLoss())
        ? fall
        : stepLength * (linearFall + rows.trialSlope()) / 2;
  }
}
