package heavylasso.solver;

import heavylasso.loss.Loss;

/**
 * The fit at one lambda.
 *
 * @param lambda where the point stands on the grid
 * @param solvedLambda the lambda that the coefficients are optimal for; less after a relaxed refit
 * @param location what the loss adds to the intercept
 * @param nextLoss the loss fitted to this point's approximate leave-one-out residuals
 */
public record Point(
    double lambda,
    double solvedLambda,
    Coefficients coefficients,
    double location,
    Loss loss,
    Loss nextLoss,
    Quality quality,
    Outcome outcome) {

  /**
   * What the selection rules need to know of a point.
   *
   * @param terms the non-zero slopes
   * @param searched the degrees of freedom spent on finding the terms, which a refit does not undo
   * @param deviance twice the negative log-likelihood of the training residuals
   * @param leftOutDeviance the same for the approximate leave-one-out residuals
   * @param meanSquare the mean squared training residual
   */
  public record Quality(
      int terms,
      double degreesOfFreedom,
      double searched,
      double deviance,
      double leftOutDeviance,
      double meanSquare) {}
}
