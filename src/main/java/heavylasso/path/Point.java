package heavylasso.path;

import heavylasso.loss.Loss;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Outcome;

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
    FitStatistics statistics,
    Outcome outcome) {}
