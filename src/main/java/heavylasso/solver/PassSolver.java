package heavylasso.solver;

import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.loss.Bins;
import heavylasso.loss.Loss;
import heavylasso.loss.Magnitudes;
import heavylasso.pass.Blocks;
import heavylasso.pass.Gradient;
import heavylasso.pass.Gram;
import heavylasso.pass.Iterate;
import java.util.stream.IntStream;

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
   */
  public PassSolver(
      Problem problem, Blocks all, Iterate.Units units, Coefficients start, Loss loss) {
    this.problem = problem;
    set = WorkingSet.ofAll(problem.penalty(), start);
    Design sample = problem.design();
    double[] weights =
        loss.stepWeights(
            start.residuals(sample, problem.response().values()), sample.weights().shares());
    double[][] gram =
        CrossProducts.of(
            sample, IntStream.rangeClosed(0, sample.predictors()).toArray(), weights, 0);
    rows = new PassEStep(all, units, set, new GramCurvature((j, k) -> gram[j][k], set), loss);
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

  /** One pass serves for both changes. */
  public void restart(Coefficients start, Loss loss) {
    set.restart(start, set.penalty());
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

  /**
   * The E-step by passes, with every column in the working set. The gradient is exact. The matrix
   * comes from a sample, which only sets the speed, until EM finds it too poor and asks for a new
   * one.
   */
  private static final class PassEStep implements EStep {
    private final Blocks rows;
    private final Iterate.Units units;
    private final WorkingSet set;
    private Loss loss;
    private GramCurvature curvature;
    private Gradient present;
    private Gradient trial;
    private double[] direction = new double[0];

    PassEStep(
        Blocks rows, Iterate.Units units, WorkingSet set, GramCurvature curvature, Loss loss) {
      this.rows = rows;
      this.units = units;
      this.set = set;
      this.loss = loss;
      this.curvature = curvature;
      present = gradientAt(0);
      trial = present;
      updateGradient();
    }

    private double[] moved(double stepLength) {
      double[] all = new double[set.columns.length];
      for (int k = 0; k < set.size(); k++) {
        all[set.columns[k]] =
            set.coefficients[k] + (stepLength == 0 ? 0 : stepLength * direction[k]);
      }
      return all;
    }

    private Iterate iterate(double stepLength) {
      return new Iterate(units, moved(stepLength), loss.nu(), loss.scale());
    }

    private Gradient gradientAt(double stepLength) {
      Iterate iterate = iterate(stepLength);
      return rows.sum(() -> new Gradient(iterate));
    }

    void useLoss(Loss other) {
      loss = other;
      present = gradientAt(0);
      updateGradient();
    }

    Bins sizes() {
      return present.sizes();
    }

    @Override
    public Loss loss() {
      return loss;
    }

    @Override
    public GramCurvature curvature() {
      return curvature;
    }

    @Override
    public void reweigh() {
      Iterate iterate = iterate(0);
      curvature = new GramCurvature(rows.sum(() -> new Gram(iterate))::at, set);
    }

    @Override
    public void aim(double[] step) {
      direction = step;
    }

    @Override
    public double tryStep(double stepLength) {
      trial = gradientAt(stepLength);
      return trial.meanLoss();
    }

    @Override
    public double meanLoss() {
      return present.meanLoss();
    }

    @Override
    public double trialSlope() {
      return IntStream.range(0, direction.length)
          .mapToDouble(k -> direction[k] * trial.negGradient(set.columns[k]))
          .sum();
    }

    @Override
    public void acceptTrial() {
      present = trial;
    }

    @Override
    public void updateGradient() {
      for (int k = 0; k < set.size(); k++) {
        set.negGradients[k] = present.negGradient(set.columns[k]);
      }
    }
  }
}
