package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.data.Kernels;
import heavylasso.loss.Loss;
import java.util.Arrays;

/**
 * EM over the working set. The E-step ({@link Loss#eStep}) weighs the rows and so gives the exact
 * gradient; the {@link MStep} soft-thresholds. A step is kept only if the objective falls.
 *
 * <p>The M-step's matrix only shapes the steps and never moves the solution, so it is kept from
 * earlier row weights for as long as it serves.
 */
final class Em {
  /** A working set up to this size always has its matrix held. */
  private static final int SMALL_SET = 1000;

  /** Up to this many coefficients, solving directly costs no more than a few sweeps. */
  private static final int CHEAP_SOLVE = 64;

  /** From this iteration on, or above this stiffness, the row weights are probably stale. */
  private static final int SLOW_ITERATION = 3;

  private static final double STALE_STIFFNESS = 1.5;

  /** New row weights cost about one iteration for so many columns. */
  private static final int COLUMNS_AN_ITERATION = 4;

  /** The M-step is exact only for the squared loss. For another, it stops at this share. */
  private static final double SWEEP_SHARE = 0.2;

  /** A column whose rows all lie far out still needs a curvature to divide by. */
  private static final double LEAST_WEIGHT = 1e-9;

  /** A shorter share of a step is lost in rounding. */
  private static final double SHORTEST_STEP = 1e-12;

  /** One step says little, so it changes the stiffness by this factor at most. */
  private static final double MOST_STIFFENING = 4;

  /** A parabola fits a far miss badly, so a step is cut to a tenth at most. */
  private static final double MOST_SHORTENING = 0.1;

  private final Design design;
  private final WorkingSet set;
  private final Residuals residuals;
  private final Anderson anderson = new Anderson();
  private final int largestMatrix;
  private double[] rowWeights;
  private Curvature curvature;

  /** The loss's curvature over the matrix's, in units of the loss's typical curvature. */
  private double stiffness = 1;

  private double nextStiffness = 1;
  private int slowIterations;
  private boolean collinear;

  /** The rate at which the loss still fell at the end of the last step. */
  private double lastSlope;

  Em(Design design, WorkingSet set, Residuals residuals) {
    this.design = design;
    this.set = set;
    this.residuals = residuals;
    long entries = 0;
    for (int j = 0; j < design.predictors(); j++) {
      entries += design.column(j).values().length;
    }
    int affordable = Math.min(design.rows(), (int) Math.sqrt(entries / 2.0));
    largestMatrix = Math.max(SMALL_SET, affordable);
    rowWeights = design.weights().shares();
    curvature = new GramCurvature(design, set, rowWeights, largestMatrix);
  }

  /** Iterates until the working set is optimal or the budget is spent; returns the iterations. */
  int descend(double lambda, double allowedViolation, int budget) {
    anderson.forget();
    stiffness = nextStiffness;
    boolean fresh = false;
    for (int iteration = 0; ; iteration++) {
      set.charge(lambda);
      double violation = set.violation();
      if (violation <= allowedViolation || iteration == budget) {
        return iteration;
      }
      slowIterations +=
          (iteration >= SLOW_ITERATION ? 1 : 0)
              + (stiffness > STALE_STIFFNESS ? COLUMNS_AN_ITERATION : 0);
      if (!fresh
          && (residuals.loss().isSharp()
              || slowIterations > 2 + set.size() / COLUMNS_AN_ITERATION)) {
        reweigh();
        fresh = true;
      }
      double share = Double.isInfinite(residuals.loss().nu()) ? 0 : SWEEP_SHARE;
      if (iterate(Math.max(0.5 * allowedViolation, share * violation), iteration == 0)) {
        design.dots(set.columns, set.size(), residuals.scores(), set.pulls);
        fresh = false;
      } else if (fresh) {
        return budget;
      } else {
        reweigh();
        fresh = true;
      }
    }
  }

  /** The degrees of freedom under a ridge, with the intercept; NaN if the matrix is not held. */
  double ridgeFreedom(double meanCurvature) {
    if (set.size() > largestMatrix || !(curvature instanceof GramCurvature gram)) {
      return Double.NaN;
    }
    gram.extend();
    return RidgeFreedom.of(set, gram, meanCurvature / Kernels.sum(rowWeights));
  }

  private double typicalCurvature() {
    return residuals.loss().typicalScore() / residuals.loss().scale();
  }

  /** Takes the M-step's row weights anew from the present residuals. */
  void reweigh() {
    double[] shares = design.weights().shares();
    double[] values = residuals.values();
    Loss loss = residuals.loss();
    double typical = typicalCurvature();
    rowWeights = new double[shares.length];
    Arrays.setAll(
        rowWeights, i -> shares[i] * Math.max(loss.stepWeight(values[i]) / typical, LEAST_WEIGHT));
    curvature = newCurvature();
    stiffness = 1;
    nextStiffness = 1;
    slowIterations = 0;
    anderson.forget();
  }

  private Curvature newCurvature() {
    return set.size() <= largestMatrix
        ? new GramCurvature(design, set, rowWeights, largestMatrix)
        : new RowCurvature(design, set, rowWeights);
  }

  /** One M-step and one E-step; false if no step lowers the objective. */
  private boolean iterate(double sweepTolerance, boolean first) {
    if (set.size() > largestMatrix && curvature instanceof GramCurvature) {
      curvature = newCurvature();
    }
    curvature.extend();
    MStep maximization = new MStep(set, curvature, stiffness * typicalCurvature());
    boolean worthSolving = set.nonZeros() <= CHEAP_SOLVE || residuals.loss().isSharp();
    collinear = maximization.solve(sweepTolerance, collinear && worthSolving);
    double[] step = Anderson.difference(maximization.target, set.coefficients);
    double[] spent = maximization.spentPulls();
    double[] guess = anderson.extrapolate(new Anderson.Step(maximization.target, step, spent), set);
    if (guess != null) {
      if (advance(Anderson.difference(guess, set.coefficients), 1) > 0) {
        return true;
      }
      anderson.forget();
    }
    double share = advance(step, SHORTEST_STEP);
    if (share < 1) {
      stiffness *= Math.min(MOST_STIFFENING, 1 / share);
      nextStiffness = stiffness;
      anderson.forget();
    } else if (first) {
      double measured = (Kernels.dot(step, set.pulls) - lastSlope) / Kernels.dot(step, spent);
      nextStiffness =
          stiffness
              * (measured > 1 / MOST_STIFFENING
                  ? Math.min(measured, MOST_STIFFENING)
                  : 1 / MOST_STIFFENING);
    }
    return share > 0;
  }

  /** Takes the longest share of a step, down to the least, at which the objective falls. */
  private double advance(double[] step, double leastShare) {
    double linearFall = Kernels.dot(step, set.pulls);
    double promised = linearFall - set.penaltyChange(step);
    if (!(promised > 0)) {
      return 0;
    }
    residuals.aim(set, step);
    double[] part = step;
    for (double share = 1; share >= leastShare; ) {
      double fall = residuals.tryShare(share, share * linearFall) - set.penaltyChange(part);
      if (fall > 0) {
        lastSlope = residuals.trialSlope();
        residuals.acceptTrial();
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
}
