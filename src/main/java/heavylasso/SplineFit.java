package heavylasso;

import heavylasso.spline.Curves;
import heavylasso.spline.FittedSplines;
import heavylasso.spline.VarianceModel;
import heavylasso.table.Encoding;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The immutable result of {@link Splines#fit}. It holds no training data. */
public final class SplineFit {

  private final Curves curves;
  private final VarianceModel errors;
  private final Encoding encoding;
  private final double[] importances;
  private final int[] rowsSetAside;
  private final List<String> notes;

  SplineFit(FittedSplines fitted, Encoding encoding, double[] importances) {
    curves = fitted.curves();
    errors = fitted.errors();
    rowsSetAside = fitted.rowsSetAside();
    notes = fitted.notes();
    this.encoding = encoding;
    this.importances = importances;
  }

  public double predict(double[] row) {
    return curves.predict(checked(row));
  }

  /**
   * The value that a new row's response stays below with this probability. The 0.025 and the 0.975
   * quantile are a 95% prediction interval.
   */
  public double quantile(double[] row, double probability) {
    return errors.quantile(curves, checked(row), probability, 0);
  }

  private IntToDoubleFunction checked(double[] row) {

    if (row.length != importances.length || !Arrays.stream(row).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "A row must hold "
              + importances.length
              + " finite numbers, one for each column of the model.");
    }
    return column -> encoding.of(column).of(row[encoding.of(column).attribute().index()]);
  }

  /** For each column, how far it moves a usual prediction, its interactions included. */
  public double[] importances() {
    return importances.clone();
  }

  /** The number of terms in the equation, without the constant. */
  public int terms() {
    return curves.surface().size();
  }

  /** The scale on which the response was fitted; never automatic. */
  public Transform transform() {
    return curves.transform().kind();
  }

  /** The training rows that were found wrong and took no part in the fit, from 0 and rising. */
  public int[] rowsSetAside() {
    return rowsSetAside.clone();
  }

  /** What a user should know about this fit, in sentences. */
  public List<String> notes() {
    return notes;
  }
}
