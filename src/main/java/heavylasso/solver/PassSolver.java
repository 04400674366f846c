package heavylasso.solver;

import heavylasso.loss.Loss;
import heavylasso.loss.Magnitudes;
import heavylasso.pass.Blocks;
import heavylasso.pass.Iterate;

/** Solves one lambda at a time by passes over the rows, from a start that is already near. */
public final class PassSolver {
  private final Problem problem;
  private final WorkingSet set;
  private final PassEStep rows;
  private final Em em;
  private int iterations;

  /**
   * Makes the first pass.
   *
   * @param problem whose design is a sample that stands for all rows
   * @param sample the same rows in their own units, with weights that add up to 1
   */
  public PassSolver(
      Problem problem,
      Blocks all,
      Blocks sample,
      Iterate.Units units,
      Coefficients start,
      Loss loss) {
    this.problem = problem;
    set = WorkingSet.ofAll(problem.penalty(), start);
    rows = new PassEStep(all, sample, units, set, loss);
    em = new Em(set, rows);
    em.expect(curvatureRatio());
  }

  public Outcome solve(double lambda, Precision precision) {
    double allowed = precision.allowedViolation(loss(), lambda);
    int used = em.descend(lambda, allowed, precision.maxIterations());
    iterations += used;
    set.linearizePenalty(lambda);
    return new Outcome(used, Math.max(0, set.violation()), set.violation() <= allowed);
  }

  /** Takes so many steps at most, and a new matrix if they have shown the old one to be poor. */
  public void stepTowards(double lambda, int steps) {
    solve(lambda, new Precision(problem.precision().tolerance(), steps, false));
    if (em.isStale()) {
      em.reweigh();
    }
  }

  public void useLoss(Loss loss) {
    rows.useLoss(loss);
  }

  public Loss loss() {
    return rows.loss();
  }

  public Coefficients coefficients() {
    return set.snapshot();
  }

  public Magnitudes sizes() {
    return Magnitudes.of(rows.sizes(), problem.sampleSize());
  }

  public int iterations() {
    return iterations;
  }

  /** The loss as a quadratic around the present coefficients. */
  public Quadratic quadratic() {
    return new Quadratic(set, rows.curvature(), loss().typicalCurvature() * curvatureRatio());
  }

  /** The loss's mean curvature over the matrix's, whose row weights are never negative. */
  private double curvatureRatio() {
    Magnitudes sizes = sizes();
    return Math.max(
        Loss.LEAST_STEP_SHARE, sizes.mean(loss()::curvature) / sizes.mean(loss()::stepWeight));
  }
}
