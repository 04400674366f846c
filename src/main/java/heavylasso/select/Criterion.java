package heavylasso.select;

import org.apache.commons.numbers.gamma.LogGamma;

/** A score for a point of the path; the lowest wins. */
@FunctionalInterface
public interface Criterion {

  /** What the lasso's later terms pay; tuned on the accuracy study. */
  double LATER_CHARGE = 2.4;

  /** With many rows, one term for so many of them pays in full, which keeps the model compact. */
  double ROWS_A_FULL_CHARGE = 16;

  /** The same for the share of the rows that they use up. */
  double MOST_USED = 0.99;

  /** Keeps a correction for small samples finite when the terms use up the rows. */
  double LEAST_ROWS_LEFT = 0.5;

  double of(Quality fit);

  /**
   * The BIC for a lasso. Its true terms are shrunk, and it takes a smaller lambda, which lets weak
   * terms in, to release them. Charging log n for each of those would keep it from ever doing so.
   * So only the first terms pay log n, or log p if that is more, and later terms pay a little over
   * Akaike's 2. Every charge grows as the terms use up the rows.
   */
  static Criterion shrunkBic(double n, int columns) {
    double fullyCharged = Math.max(Math.sqrt(n / 2), n / ROWS_A_FULL_CHARGE);
    double surcharge = Math.max(0, Math.log(Math.max(n, columns)) - LATER_CHARGE);
    return fit -> {
      double df = fit.degreesOfFreedom();
      double effective = -n * Math.log1p(-Math.min(df / n, MOST_USED));
      return fit.deviance() + LATER_CHARGE * effective + surcharge * Math.min(df, fullyCharged);
    };
  }

  /** Schwarz's own formula, which suits a fit whose large coefficients are not shrunk. */
  static Criterion bic(double n) {
    return fit -> fit.deviance() + fit.degreesOfFreedom() * Math.log(n);
  }

  /**
   * Akaike's criterion, corrected for small samples.
   *
   * @param use how much of a row each degree of freedom uses up: 1 for a fit that is not shrunk
   */
  static Criterion aicc(double n, double use) {
    return fit -> {
      double df = fit.degreesOfFreedom();
      return fit.deviance() + 2 * df * n / Math.max(n - use * df - 2, LEAST_ROWS_LEFT);
    };
  }

  /** Hurvich and Tsai's own formula. */
  static Criterion plainAicc(double n) {
    return fit -> {
      double df = fit.degreesOfFreedom();
      return fit.deviance() + 2 * df + 2 * df * (df + 1) / Math.max(n - df - 1, LEAST_ROWS_LEFT);
    };
  }

  /** The extended BIC, which also pays for having had so many columns to choose from. */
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
