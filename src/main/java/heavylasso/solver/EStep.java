package heavylasso.solver;

import heavylasso.loss.Loss;

/** What EM asks of the rows, whether they are held as a design or read in passes. */
interface EStep {

  Loss loss();

  /** The M-step's matrix over the working set, for the last row weights. */
  Curvature curvature();

  /** Takes the row weights anew from the present residuals. */
  void reweigh();

  /** Sets the change of coefficients along which trials move. */
  void aim(double[] step);

  /** Tries a share of the step, and returns the mean loss there. */
  double tryShare(double share);

  double meanLoss();

  /** The negative directional derivative of the loss along the step, at the last trial. */
  double trialSlope();

  void acceptTrial();

  /** Sets the negative gradient of the working set. */
  void updateGradient();
}
