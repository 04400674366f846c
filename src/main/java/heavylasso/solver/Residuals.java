package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.data.Kernels;
import heavylasso.loss.Loss;
import java.util.Arrays;

/** The residuals of the present coefficients, their E-step, and trial moves away from them. */
final class Residuals {
  /** A change below this share of the loss would be lost in the rounding of two sums. */
  private static final double RESOLVED = 1e-10;

  private final Design design;
  private final double[] response;
  private final double[] direction;
  private double[] values;
  private double[] scores;
  private double[] trialValues;
  private double[] trialScores;
  private Loss loss;
  private double meanLoss;
  private double trialLoss;

  Residuals(Design design, double[] response, Loss loss) {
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

  Loss loss() {
    return loss;
  }

  void useLoss(Loss other) {
    loss = other;
    meanLoss = loss.eStep(values, design.weights(), scores);
  }

  void recompute(WorkingSet set, Loss other) {
    design.combine(set.columns, set.coefficients, set.size(), direction);
    Arrays.setAll(values, i -> response[i] - direction[i]);
    useLoss(other);
  }

  double pullAlongFit() {
    double[] shares = design.weights().shares();
    double[] fitted = direction;
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] = response[i] - values[i];
    }
    double spread = Math.sqrt(Kernels.weightedSquares(fitted, shares, Kernels.dot(fitted, shares)));
    return spread < 1e-9 ? 0 : Kernels.dot(scores, fitted) / spread;
  }

  /** Sets the change of coefficients along which trials move. */
  void aim(WorkingSet set, double[] step) {
    design.combine(set.columns, step, step.length, direction);
  }

  /**
   * Tries a share of the step, and returns by how much the loss falls.
   *
   * @param linearFall the fall that the gradient promises for that share
   */
  double tryShare(double share, double linearFall) {
    double[] from = values;
    double[] to = trialValues;
    for (int i = 0; i < from.length; i++) {
      to[i] = from[i] - share * direction[i];
    }
    trialLoss = loss.eStep(to, design.weights(), trialScores);
    double fall = meanLoss - trialLoss;
    return Math.abs(fall) > RESOLVED * Math.abs(meanLoss) * 10
        ? fall
        : (linearFall + share * trialSlope()) / 2;
  }

  /** The rate at which the loss still falls along the step, at the last trial. */
  double trialSlope() {
    return Kernels.dot(trialScores, direction);
  }

  void acceptTrial() {
    double[] spare = values;
    values = trialValues;
    trialValues = spare;
    spare = scores;
    scores = trialScores;
    trialScores = spare;
    meanLoss = trialLoss;
  }
}
