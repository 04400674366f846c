package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.data.Overlaps;
import heavylasso.loss.Loss;
import heavylasso.math.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The residuals of the present coefficients, their E-step, and trial moves away from them. */
final class Residuals implements EStep {
  /** A working set up to this size always has its matrix held. */
  private static final int SMALL_SET = 1000;

  private final Design design;
  private final WorkingSet set;
  private final int largestMatrix;
  private double[] rowWeights;
  private Curvature curvature;
  private boolean searchedOverlaps;
  private @Nullable Overlaps overlaps;
  private final double[] response;
  private final double[] direction;
  private double[] values;
  private double[] scores;
  private double[] trialValues;
  private double[] trialScores;
  private Loss loss;
  private double meanLoss;
  private double trialLoss;

  Residuals(Design design, WorkingSet set, double[] response, Loss loss) {
    this.set = set;
    long entries = 0;
    for (int j = 0; j < design.predictors(); j++) {
      entries += design.column(j).values().length;
    }
    int affordable = Math.min(design.rows(), (int) Math.sqrt(entries / 2.0));
    largestMatrix = Math.max(SMALL_SET, affordable);
    rowWeights = design.weights().shares();
    curvature = new GramCurvature(design, set, rowWeights, largestMatrix);
    this.design = design;
    this.response = response;
    this.loss = loss;
    values = response.clone();
    scores = new double[response.length];
    direction = new double[response.length];
    trialValues = new double[response.length];
    trialScores = new double[response.length];
    useLoss(loss);
  }

  double[] values() {
    return values;
  }

  /** Each row's share times rho'(r). */
  double[] scores() {
    return scores;
  }

  @Override
  public Loss loss() {
    return loss;
  }

  void useLoss(Loss other) {
    loss = other;
    meanLoss = loss.eStep(values, design.weights(), scores);
  }

  void recompute(Loss other) {
    design.combine(set.columns, set.coefficients, set.size(), direction);
    Arrays.setAll(values, i -> response[i] - direction[i]);
    useLoss(other);
  }

  double gradientAlongFit() {
    double[] shares = design.weights().shares();
    double[] fitted = direction;
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] = response[i] - values[i];
    }
    double spread = Math.sqrt(Kernels.weightedSquares(fitted, shares, Kernels.dot(fitted, shares)));
    return spread < 1e-9 ? 0 : Kernels.dot(scores, fitted) / spread;
  }

  @Override
  public Curvature curvature() {
    if (curvature instanceof GramCurvature
        && (set.size() > largestMatrix || fewOverlaps() != null)) {
      curvature = newCurvature();
    }
    curvature.extend();
    return curvature;
  }

  @Override
  public void reweigh() {
    rowWeights = loss.stepWeights(values, design.weights().shares());
    curvature = newCurvature();
  }

  /** Null where the whole matrix serves better, or too many columns overlap. */
  private @Nullable Overlaps fewOverlaps() {
    if (set.size() <= (loss.isSharp() ? largestMatrix : Em.CHEAP_SOLVE)) {
      return null;
    }
    if (!searchedOverlaps) {
      overlaps = Overlaps.ifFew(design).orElse(null);
      searchedOverlaps = true;
    }
    return overlaps;
  }

  private Curvature newCurvature() {
    Overlaps few = fewOverlaps();
    if (few != null) {
      return new SparseCurvature(design, set, few, rowWeights);
    }
    return set.size() <= largestMatrix
        ? new GramCurvature(design, set, rowWeights, largestMatrix)
        : new RowCurvature(design, set, rowWeights);
  }

  /** The degrees of freedom under a ridge, with the intercept; NaN if the matrix is not held. */
  double ridgeDegreesOfFreedom(double meanCurvature) {
    return curvature() instanceof GramCurvature gram
        ? gram.ridgeDegreesOfFreedom(set, meanCurvature / Kernels.sum(rowWeights))
        : Double.NaN;
  }

  @Override
  public void updateGradient() {
    design.dots(set.columns, set.size(), scores, set.negGradients);
  }

  @Override
  public double meanLoss() {
    return meanLoss;
  }

  @Override
  public void aim(double[] step) {
    design.combine(set.columns, step, step.length, direction);
  }

  @Override
  public double tryStep(double stepLength) {
    double[] from = values;
    double[] to = trialValues;
    for (int i = 0; i < from.length; i++) {
      to[i] = from[i] - stepLength * direction[i];
    }
    trialLoss = loss.eStep(to, design.weights(), trialScores);
    return trialLoss;
  }

  @Override
  public double trialSlope() {
    return Kernels.dot(trialScores, direction);
  }

  @Override
  public void acceptTrial() {
    double[] spare = values;
    values = trialValues;
    trialValues = spare;
    spare = scores;
    scores = trialScores;
    trialScores = spare;
    meanLoss = trialLoss;
  }
}
