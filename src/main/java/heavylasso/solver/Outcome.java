package heavylasso.solver;

/**
 * How the solver ended at one point.
 *
 * @param violation the largest violation of the optimality conditions, over all columns
 */
public record Outcome(int iterations, double violation, boolean converged) {}
