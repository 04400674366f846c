package heavylasso;

import heavylasso.data.ClassValues;
import heavylasso.lasso.FittedLasso;
import heavylasso.lasso.LassoFitter;
import heavylasso.lasso.PenaltyFactors;
import heavylasso.model.ArrayRows;
import heavylasso.model.TrainingTable;
import heavylasso.scheme.ModelKind;
import java.util.Arrays;

/**
 * Fits a robust lasso. An interrupt of the calling thread ends a fit with a {@link
 * java.util.concurrent.CancellationException}; bad input is an {@link IllegalArgumentException}.
 */
public final class Lasso {
  private Lasso() {}

  /** Learns to predict the named column of a table from its other columns. */
  public static Model fit(Table table, String target, LassoSettings settings) {
    return Model.fit(ModelKind.LASSO, table, target, settings);
  }

  /** Fits rows x to responses y. The arrays are not changed. */
  public static Fit fit(double[][] x, double[] y, LassoSettings settings) {
    double[] ones = new double[y.length];
    Arrays.fill(ones, 1);
    return fit(x, y, ones, settings);
  }

  /**
   * The same with weights, which {@link Setting#WEIGHTS} explains. A row of weight 0 is left out.
   */
  public static Fit fit(double[][] x, double[] y, double[] weights, LassoSettings settings) {
    ArrayRows rows = ArrayRows.of(x, y, weights, settings);
    FittedLasso fitted =
        LassoFitter.fit(
            rows.source(),
            PenaltyFactors.forArrays(TrainingTable.forClass(settings, ClassValues.of(y)), x),
            message -> {});
    return new Fit(
        fitted,
        TrainingTable.limits(settings, y, weights, fitted.rowsSetAside()),
        y.length,
        rows.notes());
  }
}
