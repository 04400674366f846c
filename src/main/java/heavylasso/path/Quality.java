package heavylasso.path;

/**
 * What the criteria need to know of a point.
 *
 * @param terms the non-zero slopes
 * @param searched the degrees of freedom of the fit that chose the terms, which a refit does not
 *     undo
 * @param deviance D, twice the negative log-likelihood of the training residuals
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
