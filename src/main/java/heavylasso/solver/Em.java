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
  /** Up to this many coefficients, solving directly costs no more than a few sweeps. */
  static final int CHEAP_SOLVE = 64;

  /** From this iteration on, or above this curvature ratio, the row weights are probably stale. */
  private static final int SLOW_ITERATION = 3;

  private static final double STALE_CURVATURE_RATIO = 1.5;

  /** An iteration above that curvature ratio counts as so many slow ones. */
  private static final int STALE_ITERATIONS = 4;

  /** The M-step is exact only for the squared loss. For another, it stops at this share. */
  private static final double SWEEP_SHARE = 0.2;

  /** A change below this share of the loss would be lost in the rounding of two sums. */
  private static final double RESOLVED = 1e-9;

  /** A shorter share of a step is lost in rounding. */
  private static final double SHORTEST_STEP = 1e-12;

  /** One step says little, so it changes the curvature ratio by this factor at most. */
  private static final double MAX_RATIO_CHANGE = 4;

  /** A parabola fits a far miss badly, so a step is cut to a tenth at most. */
  private static final double MOST_SHORTENING = 0.1;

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
  void expect(double known) {
    nextCurvatureRatio = known;
  }

  /** Iterates until the working set is optimal or the budget is spent; returns the iterations. */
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
      double share = Double.isInfinite(rows.loss().nu()) ? 0 : SWEEP_SHARE;
      if (iterate(Math.max(0.5 * allowedViolation, share * violation), iteration == 0)) {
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
    MStep maximization =
        new MStep(set, rows.curvature(), curvatureRatio * rows.loss().typicalCurvature());
    boolean worthSolving = set.nonZeros() <= CHEAP_SOLVE || rows.loss().isSharp();
    collinear = maximization.solve(sweepTolerance, collinear && worthSolving);
    double[] step = Anderson.difference(maximization.target, set.coefficients);
    double[] change = maximization.gradientChange();
    double[] guess =
        anderson.extrapolate(new Anderson.Step(maximization.target, step, change), set);
    if (guess != null) {
      if (advance(Anderson.difference(guess, set.coefficients), 1) > 0) {
        return true;
      }
      anderson.forget();
    }
    double share = advance(step, SHORTEST_STEP);
    if (share < 1) {
      curvatureRatio *= Math.min(MAX_RATIO_CHANGE, 1 / share);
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
    return share > 0;
  }

  /** Takes the longest share of a step, down to the least, at which the objective falls. */
  private double advance(double[] step, double leastShare) {
    double linearFall = Kernels.dot(step, set.negGradients);
    double promised = linearFall - set.penaltyChange(step);
    if (!(promised > 0)) {
      return 0;
    }
    rows.aim(step);
    double[] part = step;
    for (double share = 1; share >= leastShare; ) {
      double fall = lossFall(share, linearFall) - set.penaltyChange(part);
      if (fall > 0) {
        lastSlope = rows.trialSlope();
        rows.acceptTrial();
        Kernels.addScaled(set.coefficients, 1, part, 0, part.length);
        return share;
      }
      // The lowest point of the parabola through what was promised and what was found.
      double lowest = share * promised / (2 * (share * promised - fall));
      share *= lowest > MOST_SHORTENING ? lowest : MOST_SHORTENING;
      part = new double[step.length];
      Kernels.addScaled(part, share, step, 0, step.length);
    }
    return 0;
  }

  /** A fall too small to measure is taken from the slopes at both ends of the step. */
  private double lossFall(double share, double linearFall) {
    double fall = rows.meanLoss() - rows.tryShare(share);
    return Math.abs(fall) > RESOLVED * Math.abs(rows.meanLoss())
        ? fall
        : share * (linearFall + rows.trialSlope()) / 2;
  }
}
