package heavylasso.solver;

import heavylasso.math.Kernels;
import java.util.Arrays;

/** A quadratic that stands in for the loss. Its lasso is the M-step alone, and reads no rows. */
public final class Quadratic {
  /** Each M-step sweeps hundreds of times, so one is nearly always enough. */
  private static final int MAX_STEPS = 10;

  private final WorkingSet set;
  private final GramCurvature curvature;
  private final double curvatureRatio;
  private final double[] centre;
  private final double[] gradientAtCentre;
  private boolean collinear;

  Quadratic(WorkingSet around, GramCurvature curvature, double curvatureRatio) {
    this.curvature = curvature;
    this.curvatureRatio = curvatureRatio;
    set = WorkingSet.ofAll(around.penalty(), around.snapshot());
    centre = Arrays.copyOf(around.coefficients, set.size());
    gradientAtCentre = Arrays.copyOf(around.negGradients, set.size());
    System.arraycopy(gradientAtCentre, 0, set.negGradients, 0, set.size());
  }

  /** Moves to the model without penalised slopes, and returns the lambda that holds it. */
  public double largestLambda(double allowedViolation) {
    set.linearizePenalty(0);
    for (int k = 0; k < set.size(); k++) {
      set.thresholds[k] = set.penalty().isPenalized(set.columns[k]) ? Double.POSITIVE_INFINITY : 0;
    }
    step(allowedViolation);
    return set.entryLambda();
  }

  public void solve(double lambda, double allowedViolation) {
    set.linearizePenalty(lambda);
    for (int step = 0; step < MAX_STEPS && set.violation() > allowedViolation; step++) {
      step(allowedViolation / 2);
    }
  }

  private void step(double tolerance) {
    MStep step = new MStep(set, curvature, curvatureRatio);
    collinear = step.solve(tolerance, collinear && set.nonZeros() <= Em.CHEAP_SOLVE);
    Kernels.addScaled(set.negGradients, -1, step.gradientChange(), 0, set.size());
    System.arraycopy(step.target, 0, set.coefficients, 0, set.size());
  }

  public Coefficients coefficients() {
    return set.snapshot();
  }

  /** By how much the mean loss lies above that at the centre. */
  public double rise() {
    double[] back = Anderson.difference(centre, set.coefficients);
    return (Kernels.dot(back, gradientAtCentre) + Kernels.dot(back, set.negGradients)) / 2;
  }

  /** The squared distance from the centre, as the matrix measures it. */
  public double distance() {
    double[] back = Anderson.difference(centre, set.coefficients);
    return Kernels.dot(back, set.negGradients) - Kernels.dot(back, gradientAtCentre);
  }

  /** The degrees of freedom under a ridge, with the intercept. */
  public double ridgeDegreesOfFreedom() {
    return curvature.ridgeDegreesOfFreedom(set, curvatureRatio);
  }
}
