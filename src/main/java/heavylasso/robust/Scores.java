package heavylasso.robust;

import heavylasso.data.Design;
import heavylasso.data.Line;
import heavylasso.data.Response;
import heavylasso.math.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The residuals of a fit on all rows, as distances from their bulk in its scales.
 *
 * @param fitted the fitted values, but for a constant
 * @param scale in units of the standardised response
 * @param largeTerms the terms on thin columns that move some row by a gross amount
 */
@SuppressWarnings("ArrayRecordComponent")
record Scores(double[] values, double[] fitted, double scale, List<Term> largeTerms) {

  static Scores of(
      Design design,
      Response response,
      Bulk classBulk,
      double leastScale,
      Line fit,
      double leverage) {
    int[] columns = fit.columns();
    double[] slopes = new double[columns.length];
    Arrays.setAll(
        slopes,
        k -> fit.slopes()[k] * (design.standardization(columns[k]).divisor() / response.unit()));
    double[] fitted = new double[design.rows()];
    design.combine(columns, slopes, columns.length, fitted);
    Scores scores = of(design, response, classBulk, leastScale, fitted, leverage);
    for (int k = 0; k < columns.length; k++) {
      Term term = Term.ifThin(design, columns[k], slopes[k] / scores.scale);
      if (term != null && term.largestMove() > Bulk.GROSS) {
        scores.largeTerms.add(term);
      }
    }
    return scores;
  }

  /** From fitted values, which it takes over, and without their terms. */
  static Scores of(
      Design design,
      Response response,
      Bulk classBulk,
      double leastScale,
      double[] fitted,
      double leverage) {
    double[] y = response.values();
    double[] residuals = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      fitted[i] = Limits.bounded(fitted[i]);
      residuals[i] = y[i] - fitted[i];
    }
    Bulk own = Bulk.of(residuals, design.weights().shares(), leastScale);
    // A model with many terms can fit many rows exactly, so its own residuals prove little.
    double scale = Math.max(own.scale() / (1 - leverage), leverage * classBulk.scale() / 2);
    return new Scores(
        new Bulk(own.centre(), scale).scores(residuals), fitted, scale, new ArrayList<>());
  }

  double size(int row) {
    return Math.abs(values[row]);
  }

  BitSet rows(IntPredicate wanted) {
    BitSet rows = new BitSet();
    for (int i = 0; i < values.length; i++) {
      if (wanted.test(i)) {
        rows.set(i);
      }
    }
    return rows;
  }
}
