package heavylasso.path;

import heavylasso.tuning.LassoTuning;
import org.apache.commons.numbers.gamma.LogGamma;

/** A score for a point of the path; the lowest wins. */
@FunctionalInterface
public interface Criterion {

  /** Cap on df / n, which keeps the logarithm finite. */
  double MOST_USED = 0.99;

  /** Keeps a correction for small samples finite when the terms use up the rows. */
  double LEAST_ROWS_LEFT = 0.5;

  double of(Quality fit);

  /**
   * The modified BIC, with c the base charge and m the number of fully charged terms:
   *
   * <pre>D - c n log(1 - df / n) + max(0, log max(n, p) - c) * min(df, m)</pre>
   *
   * <p>A lasso must admit weak terms in order to stop shrinking the strong ones. Charging log n for
   * each would keep it from doing so, so only the first m pay that.
   */
  static Criterion shrunkBic(double n, int columns) {
    double fullyCharged = Math.max(Math.sqrt(n / 2), n / LassoTuning.BIC_ROWS_A_FULL_CHARGE);
    double surcharge = Math.max(0, Math.log(Math.max(n, columns)) - LassoTuning.BIC_BASE_CHARGE);
    return fit -> {
      double df = fit.degreesOfFreedom();
      double effective = -n * Math.log1p(-Math.min(df / n, MOST_USED));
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
   * The corrected AIC, D + 2 df n / (n - use * df - 2).
   *
   * @param use 1 for a fit that is not shrunk
   */
  static Criterion aicc(double n, double use) {
    return fit -> {
      double df = fit.degreesOfFreedom();
      return fit.deviance() + 2 * df * n / Math.max(n - use * df - 2, LEAST_ROWS_LEFT);
    };
  }

  /** Hurvich and Tsai's AICc, D + 2 df + 2 df (df + 1) / (n - df - 1). */
  static Criterion plainAicc(double n) {
    return fit -> {
      double df = fit.degreesOfFreedom();
      return fit.deviance() + 2 * df + 2 * df * (df + 1) / Math.max(n - df - 1, LEAST_ROWS_LEFT);
    };
  }

  /** The extended BIC (Chen and Chen, 2008) with gamma 1/2: D + df log n + log C(p, df). */
  static Criterion ebic(double n, int columns) {
    return fit -> {
      // Past half of the columns the number of subsets falls again, which must not be a reward.
      double df = Math.min(fit.degreesOfFreedom(), columns / 2.0);
      double logSubsets =
          LogGamma.value(columns + 1.0) - LogGamma.value(df + 1) - LogGamma.value(columns - df + 1);
      return fit.deviance() + fit.degreesOfFreedom() * Math.log(n) + logSubsets;
    };
  }

  static Criterion leaveOneOut() {
    return Quality::leftOutDeviance;
  }

  /** The paper's n log(RSS / n) plus a charge for each term: log n for BIC, 2 for AIC. */
  static Criterion residualSquares(double n, double charge, double floor) {
    return fit ->
        n * Math.log(Math.max(fit.meanSquare(), floor * floor)) + charge * fit.degreesOfFreedom();
  }
}
