package heavylasso.spline;

import heavylasso.data.Design;
import heavylasso.data.Folds;
import heavylasso.data.Response;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.robust.WrongRows;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Decides which rows are set aside. A linear fit alone would mistake a curve or an interaction for
 * outliers.
 */
final class OutlierReview {

  private final Basis basis;
  private final Design design;
  private final double[] response;
  private final Folds folds;

  /** The design is that of all rows. */
  OutlierReview(Basis basis, Design design, Folds folds) {
    this.basis = basis;
    this.design = design;
    this.folds = folds;
    response = design.data().response();
  }

  /**
   * Of the outliers, those that fall at random. For each sign of the residual, splines are fitted
   * to the indicator of being an outlier. If they predict it on held-out rows, the outliers that
   * they predict are lack of fit.
   */
  BitSet unexplained(BitSet outliers, double[] residuals, int order, Workers workers) {
    BitSet wrong = (BitSet) outliers.clone();
    for (int side : new int[] {1, -1}) {
      double[] indicator = new double[response.length];
      outliers.stream().filter(i -> side * residuals[i] > 0).forEach(i -> indicator[i] = 1);
      if (Kernels.dot(indicator, basis.weights()) >= SplineTuning.MIN_OUTLIER_GROUP) {
        CrossValidation validation =
            new CrossValidation(
                basis.withoutLogs().unconstrained(), indicator, folds, new BitSet(), false);
        TransformedResponse scaled =
            new TransformedResponse(ResponseTransform.IDENTITY, indicator, validation.trusted);
        ValidatedFit fit =
            validation.bestOnPath(
                validation.basis,
                scaled,
                NoiseModel.NORMAL,
                order,
                SplineTuning.TERMS_BEFORE_POOLING,
                workers,
                terms -> {});
        double[] predicted = Arrays.stream(fit.fitted()).map(scaled::original).toArray();
        double rate = validation.heldOut.mean(i -> indicator[i]);
        double brierScore = validation.heldOut.mean(i -> Math.pow(indicator[i] - predicted[i], 2));
        if (brierScore < (1 - SplineTuning.PATTERN_R_SQUARED) * rate * (1 - rate)) {
          outliers.stream()
              .filter(i -> indicator[i] * predicted[i] > SplineTuning.PATTERN_PROBABILITY)
              .forEach(wrong::clear);
        }
      }
    }
    return wrong;
  }

  /** The guard's verdict on the held-out errors of a fit that left some rows out. */
  WrongRows.Verdict review(ValidatedFit fit, BitSet leftOut) {
    Response all = new Response(fit.scaled().target, design.weights(), true, true);
    double[] fitted = Arrays.stream(fit.fitted()).map(z -> z / all.unit()).toArray();
    return new WrongRows(all, design.weights(), SplineTuning.MIN_SCALE)
        .review(design, fitted, leftOut);
  }
}
