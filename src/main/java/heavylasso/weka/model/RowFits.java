package heavylasso.weka.model;

import heavylasso.data.Workers;
import heavylasso.fit.FittedLasso;
import java.util.Arrays;
import java.util.BitSet;
import weka.core.Instance;
import weka.core.Instances;

/** How each of the caller's rows fits the model that was trained on them. */
public final class RowFits {
  private final Instances data;
  private final FittedLasso fit;
  private final double[] fitted;
  private final BitSet setAside = new BitSet();

  RowFits(Instances data, FittedLasso fit, LinearModel equation) {
    this.data = data;
    this.fit = fit;
    fitted = new double[data.size()];
    for (int i = 0; i < fitted.length; i++) {
      Workers.checkInterrupt();
      fitted[i] = predictionOrNaN(equation, data.get(i));
    }
    Arrays.stream(fit.rowsSetAside()).forEach(setAside::set);
  }

  /** A row that took no part in the fit may hold anything, even infinity. */
  private static double predictionOrNaN(LinearModel equation, Instance row) {
    try {
      return equation.predict(row);
    } catch (IllegalArgumentException infinite) {
      return Double.NaN;
    }
  }

  /** The prediction; NaN if the row was left out and cannot be predicted. */
  public double fitted(int row) {
    return fitted[row];
  }

  /** NaN for a row without a class. */
  public double residual(int row) {
    return data.get(row).classValue() - fitted[row];
  }

  /** How much the row has counted, from 1 down to 0 for one that was set aside. */
  public double weight(int row) {
    return setAside.get(row) ? 0 : fit.rowWeight().applyAsDouble(residual(row));
  }

  /** Whether it lies over so many sigmas off. Up to the usual number, one set aside always does. */
  public boolean isOutlier(int row, double sigmas) {
    return Math.abs(residual(row)) > sigmas * fit.chosen().scale()
        || (setAside.get(row) && sigmas <= RowSummary.OUTLIER_SIGMAS);
  }

  int setAside() {
    return setAside.cardinality();
  }
}
