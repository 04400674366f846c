package heavylasso.path;

/**
 * What the criteria need to know of a point.
 *
 * @param terms the number of non-zero slopes
 * @param selectionDf the degrees of freedom of the fit that chose the terms, which a refit does not
 *     undo
 * @param deviance D of the training residuals; see {@code Loss.deviance}
 * @param looDeviance the same for the approximate leave-one-out residuals
 * @param meanSquare RSS / n; NaN on a {@link QuadraticPath}, so a rule that reads it must be listed
 *     in {@code TallFitter.RULES_NEEDING_ROWS}
 */
public record FitStatistics(
    int terms,
    double degreesOfFreedom,
    double selectionDf,
    double deviance,
    double looDeviance,
    double meanSquare) {}
