package heavylasso.solver;

import heavylasso.loss.Loss;

/** What EM asks of the rows, whether they are held as a design or read in passes. */
interface EStep {

  Loss loss();

  /** The M-step's matrix over the working set, for the last row weights. */
  Curvature curvature();

  /** Takes the row weights anew from the present residuals. */
  void reweigh();

  /** Sets the direction of the line search, as a change of the coefficients. */
  void aim(double[] step);

  /** Returns the mean loss at this step length along the direction, without moving there. */
  double tryStep(double stepLength);

  double meanLoss();

  /** The negative directional derivative of the loss along the step, at the last trial. */
  double trialSlope();

  void acceptTrial();

  /** Improves the coefficients that a step has left, in a way that the rows allow. */
  default void settle(double allowedViolation) {}

  /** Sets the negative gradient of the working set. */
  void updateGradient();
}
