package heavylasso.confidence;

import heavylasso.data.Design;
import heavylasso.data.Line;
import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.tuning.LassoTuning;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;

/**
 * The debiased lasso (Zhang and Zhang, 2014) for an M-estimator, from an unshrunk fit b of a base
 * of columns. With z the nodewise residual of column j and psi the score,
 *
 * <pre>estimate_j = b_j + mean(z psi(r)) / (mean(z^2) mean(psi'(r)))</pre>
 *
 * <p>The standard error is the sandwich one, times n over the residual degrees of freedom, and
 * cluster-robust for rows in groups or in order. If the base is every column, this is the
 * M-estimator's Wald interval.
 */
public final class Debiasing {

  /** The step, in sigmas, of the central difference for psi'. */
  private static final double STEP = 0.01;

  private final Design design;
  private final Line fit;
  private final double sigma;
  private final double rows;
  private final double clusters;
  private final double[] scores;
  private final double curvature;

  /** var(psi') / mean(psi')^2, for Huber's (1973) correction K = 1 + this * df / n. */
  private final double unevenness;

  /** What each row's squared score counts for in a variance. */
  private final double[] variances;

  /**
   * The unshrunk fit of the base, with its residuals and the weight that its loss gives to one.
   *
   * @param sigma the scale of that loss
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Pilot(
      int[] base, Line line, double[] residuals, double sigma, DoubleUnaryOperator rowWeight) {}

  /** With counts, a row of weight 2 is two observations; otherwise it is one that weighs more. */
  private Debiasing(Design design, Pilot pilot, boolean counts) {
    this.design = design;
    fit = pilot.line;
    clusters = design.data().splits().clusters();
    sigma = pilot.sigma;
    RowWeights weights = design.weights();
    DoubleUnaryOperator score = z -> z * pilot.rowWeight.applyAsDouble(z * sigma);
    double[] standardized =
        Arrays.stream(pilot.residuals).map(r -> Limits.bounded(r / sigma)).toArray();
    scores = Arrays.stream(standardized).map(score).toArray();
    DoubleUnaryOperator derivative =
        z -> (score.applyAsDouble(z + STEP) - score.applyAsDouble(z - STEP)) / (2 * STEP);
    curvature = weights.mean(standardized, derivative);
    unevenness =
        weights.mean(standardized, z -> Math.pow(derivative.applyAsDouble(z) / curvature - 1, 2));
    variances =
        Arrays.stream(weights.shares())
            .map(share -> share * (counts ? 1 / weights.total() : share))
            .toArray();
    rows = Math.min(1 / Kernels.sum(variances), design.distinctRows().count());
  }

  /** The estimate of each usable column, in the data's own units. The base holds any intercept. */
  public static List<Estimate> of(
      Design design,
      Pilot pilot,
      int[] usable,
      boolean counts,
      Workers workers,
      IntConsumer progress) {
    Debiasing debiasing = new Debiasing(design, pilot, counts);
    if (LassoTuning.MIN_ROWS_PER_BASE_TERM * pilot.base.length > debiasing.rows
        || !(debiasing.curvature > 0)) {
      return Collections.nCopies(usable.length, Estimate.without(Estimate.Status.CROWDED));
    }
    NodewiseResiduals parts = new NodewiseResiduals(design, pilot.base, usable, debiasing.rows);
    return workers.map(
        usable.length,
        k -> {
          Workers.checkInterrupt();
          progress.accept(k);
          return design.standardization(usable[k]).isConstant()
              ? Estimate.without(Estimate.Status.CONSTANT)
              : debiasing.estimate(usable[k], parts.of(usable[k]));
        });
  }

  private Estimate estimate(int column, NodewiseResiduals.Part part) {
    double[] z = part.values();
    double[] shares = design.weights().shares();
    double squares = Kernels.weightedSquares(z, shares, 0);
    if (squares < NodewiseResiduals.OrthonormalBasis.NOTHING) {
      return Estimate.without(Estimate.Status.COPY);
    }
    double meanScore = 0;
    double sandwich = 0;
    double spread = 0;
    double fourths = 0;
    for (int i = 0; i < z.length; i++) {
      meanScore += shares[i] * z[i] * scores[i];
      sandwich += variances[i] * z[i] * z[i] * scores[i] * scores[i];
      spread += variances[i] * z[i] * z[i];
      fourths += shares[i] * z[i] * z[i] * z[i] * z[i];
    }
    // The effective number of rows behind this slope: n over the kurtosis of z.
    double effectiveRows = rows * squares * squares / fourths;
    if (effectiveRows < Math.min(LassoTuning.MIN_INTERVAL_SUPPORT, rows / 8)) {
      return Estimate.without(Estimate.Status.THIN);
    }
    double pooled = spread * Kernels.weightedSquares(scores, shares, 0);
    double variance =
        effectiveRows < LassoTuning.SANDWICH_SUPPORT ? Math.max(sandwich, pooled) : sandwich;
    variance *= design.data().splits().designEffect(i -> shares[i] * z[i] * scores[i]);
    double residualDf = rows - part.removed() - 1;
    double unit = sigma / (squares * curvature * design.standardization(column).divisor());
    int term = Arrays.binarySearch(fit.columns(), column);
    return new Estimate(
        Estimate.Status.VALID,
        (term < 0 ? 0 : fit.slopes()[term]) + unit * meanScore,
        unit
            * Math.sqrt(variance)
            * rows
            / Math.max(1, residualDf)
            * (1 + unevenness * (1 - residualDf / rows)),
        // A normal z has kurtosis 3, and so a third of the rows as its effective number.
        Math.max(1, Math.min(Math.min(residualDf, clusters - 1), 3 * effectiveRows)),
        design.standardization(column).deviation());
  }
}
