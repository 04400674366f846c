package heavylasso.solver;

import heavylasso.math.Kernels;
import java.util.Arrays;

/** A quadratic that stands in for the loss. Its lasso is the M-step alone, and reads no rows. */
public final class Quadratic {
  /** Each M-step sweeps hundreds of times, so one is nearly always enough. */
  private static final int MOST_STEPS = 10;

  private final WorkingSet set;
  private final GramCurvature curvature;
  private final double stiffness;
  private final double[] centre;
  private final double[] pullsAtCentre;
  private boolean collinear;

  Quadratic(WorkingSet around, GramCurvature curvature, double stiffness) {
    this.curvature = curvature;
    this.stiffness = stiffness;
    set = WorkingSet.ofAll(around.penalty(), around.snapshot());
    centre = Arrays.copyOf(around.coefficients, set.size());
    pullsAtCentre = Arrays.copyOf(around.pulls, set.size());
    System.arraycopy(pullsAtCentre, 0, set.pulls, 0, set.size());
  }

  /** Moves to the model without penalised slopes, and returns the lambda that holds it. */
  public double largestLambda(double allowedViolation) {
    set.charge(0);
    for (int k = 0; k < set.size(); k++) {
      set.thresholds[k] = set.penalty().isPenalized(set.columns[k]) ? Double.POSITIVE_INFINITY : 0;
    }
    step(allowedViolation);
    return set.entryLambda();
  }

  public void solve(double lambda, double allowedViolation) {
    set.charge(lambda);
    for (int step = 0; step < MOST_STEPS && set.violation() > allowedViolation; step++) {
      step(allowedViolation / 2);
    }
  }

  private void step(double tolerance) {
    MStep step = new MStep(set, curvature, stiffness);
    collinear = step.solve(tolerance, collinear && set.nonZeros() <= Em.CHEAP_SOLVE);
    Kernels.addScaled(set.pulls, -1, step.spentPulls(), 0, set.size());
    System.arraycopy(step.target, 0, set.coefficients, 0, set.size());
  }

  public Coefficients coefficients() {
    return set.snapshot();
  }

  /** By how much the mean loss lies above that at the centre. */
  public double rise() {
    double[] back = Anderson.difference(centre, set.coefficients);
    return (Kernels.dot(back, pullsAtCentre) + Kernels.dot(back, set.pulls)) / 2;
  }

  /** The squared distance from the centre, as the matrix measures it. */
  public double distance() {
    double[] back = Anderson.difference(centre, set.coefficients);
    return Kernels.dot(back, set.pulls) - Kernels.dot(back, pullsAtCentre);
  }

  /** The degrees of freedom under a ridge, with the intercept. */
  public double ridgeFreedom() {
    return RidgeFreedom.of(set, curvature, stiffness);
  }
}
