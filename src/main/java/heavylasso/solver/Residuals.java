package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.data.Overlaps;
import heavylasso.data.SparseColumn;
import heavylasso.loss.Loss;
import heavylasso.math.Kernels;
import org.jspecify.annotations.Nullable;

/** The residuals of the present coefficients, their E-step, and trial moves away from them. */
final class Residuals implements EStep {
  /** A working set up to this size always has its matrix held. */
  private static final int SMALL_SET = 1000;

  /** The next iteration goes on where one column's own steps have left off. */
  private static final int MAX_LONE_STEPS = 100;

  /** A sparse matrix takes in a row's new weight once that is off by this factor. */
  private static final double STALE_WEIGHT = 1.3;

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
    Kernels.subtract(response, 1, direction, values);
    useLoss(other);
  }

  double gradientAlongFit() {
    double[] shares = design.weights().shares();
    double[] fitted = direction;
    Kernels.subtract(response, 1, values, fitted);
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

  /**
   * Under a redescending loss, a rare label's rows take many steps to cross from outliers to fitted
   * rows. Each label takes those steps alone, reading only its own rows.
   */
  @Override
  public void settle(double allowedViolation) {
    boolean moved = false;
    for (int k = set.size() - 1; k >= 0 && Double.isFinite(loss.peakScore()); k--) {
      if (set.groupLength(k) == 1 && design.label(set.columns[k]) instanceof SparseColumn column) {
        moved |= settle(k, column, allowedViolation);
      }
    }
    if (moved) {
      useLoss(loss);
    }
    if (curvature instanceof SparseCurvature sparse) {
      sparse.follow(loss.stepWeights(values, design.weights().shares(), trialScores), STALE_WEIGHT);
    }
  }

  /** Algorithm 1 in one dimension. The intercept undoes the shift, so no other row moves. */
  private boolean settle(int k, SparseColumn column, double allowedViolation) {
    double start = set.coefficients[k];
    double[] x = column.values();
    for (int step = 0; step < MAX_LONE_STEPS; step++) {
      double negGradient = 0;
      double curved = 0;
      for (int entry = 0; entry < x.length; entry++) {
        int i = column.row(entry);
        double weighted = design.weights().shares()[i] * loss.weight(values[i]) * x[entry];
        negGradient += weighted * values[i];
        curved += weighted * x[entry];
      }
      double b = set.coefficients[k];
      double change = set.shrunk(k, negGradient + curved * b, curved) - b;
      if (!(Math.abs(change) * curved > allowedViolation / 2)) {
        break;
      }
      column.addTo(values, -change);
      set.coefficients[k] += change;
    }
    double shift = (set.coefficients[k] - start) * design.shift(set.columns[k]);
    if (shift != 0) {
      set.coefficients[set.position(design.predictors())] += shift;
    }
    return set.coefficients[k] != start;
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
    Kernels.subtract(values, stepLength, direction, trialValues);
    trialLoss = loss.eStep(trialValues, design.weights(), trialScores);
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
