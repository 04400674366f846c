package heavylasso.path;

import heavylasso.tuning.LassoTuning;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A selection criterion for a point of the path; the lowest wins. Below, D is the deviance, n the
 * sample size and p the number of candidate columns.
 *
 * <p>It must be on the scale of a deviance: {@link PathSearch} stops and skips by differences on
 * that scale, and the reported value gains 2 n log(unit) on its way back to the data's units.
 */
@FunctionalInterface
public interface Criterion {

  /** Cap on df / n, which keeps the logarithm finite. */
  double MAX_DF_SHARE = 0.99;

  /** Floor of AICc's denominator, which would reach 0 as df nears n. */
  double MIN_RESIDUAL_DF = 0.5;

  double of(FitStatistics fit);

  /**
   * The modified BIC, with c the base charge and m the number of fully charged terms:
   *
   * <pre>D - c n log(1 - df / n) + max(0, log max(n, p) - c) * min(df, m)</pre>
   *
   * <p>A lasso must admit weak terms in order to stop shrinking the strong ones. Charging log n for
   * each would keep it from doing so, so only the first m pay that.
   */
  static Criterion modifiedBic(double n, int columns) {
    double fullyCharged = Math.max(Math.sqrt(n / 2), n / LassoTuning.BIC_ROWS_PER_FULL_CHARGE);
    double surcharge = Math.max(0, Math.log(Math.max(n, columns)) - LassoTuning.BIC_BASE_CHARGE);
    return fit -> {
      double df = fit.degreesOfFreedom();
      double effective = -n * Math.log1p(-Math.min(df / n, MAX_DF_SHARE));
      return fit.deviance()
          + LassoTuning.BIC_BASE_CHARGE * effective
          + surcharge * Math.min(df, fullyCharged);
    };
  }

  /** Schwarz's BIC, D + df log n, which suits a fit whose large coefficients are not shrunk. */
  static Criterion bic(double n) {
    return fit -> fit.deviance() + fit.degreesOfFreedom() * Math.log(n);
  }

  /**
   * The modified AICc, D + 2 df n / (n - dfFactor * df - 2).
   *
   * @param dfFactor 1 for a fit that is not shrunk
   */
  static Criterion aicc(double n, double dfFactor) {
    return fit -> {
      double df = fit.degreesOfFreedom();
      return fit.deviance() + 2 * df * n / Math.max(n - dfFactor * df - 2, MIN_RESIDUAL_DF);
    };
  }

  /** Hurvich and Tsai's AICc, D + 2 df + 2 df (df + 1) / (n - df - 1). */
  static Criterion plainAicc(double n) {
    return fit -> {
      double df = fit.degreesOfFreedom();
      return fit.deviance() + 2 * df + 2 * df * (df + 1) / Math.max(n - df - 1, MIN_RESIDUAL_DF);
    };
  }

  /**
   * The extended BIC (Chen and Chen, 2008) with gamma 1/2: D + df log n + log C(p, min(df, p / 2)).
   */
  static Criterion ebic(double n, int columns) {
    return fit -> {
      // Past half of the columns the number of subsets falls again, which must not be a reward.
      double df = Math.min(fit.degreesOfFreedom(), columns / 2.0);
      double logSubsets =
          LogGamma.value(columns + 1.0) - LogGamma.value(df + 1) - LogGamma.value(columns - df + 1);
      return fit.deviance() + fit.degreesOfFreedom() * Math.log(n) + logSubsets;
    };
  }

  /** The deviance of the approximate leave-one-out residuals. */
  static Criterion leaveOneOut() {
    return FitStatistics::looDeviance;
  }

  /** The paper's n log(RSS / n) plus a charge for each term: log n for BIC, 2 for AIC. */
  static Criterion residualSquares(double n, double charge, double floor) {
    return fit ->
        n * Math.log(Math.max(fit.meanSquare(), floor * floor)) + charge * fit.degreesOfFreedom();
  }
}
