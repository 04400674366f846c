package heavylasso;

import heavylasso.spline.FittedSplines;
import heavylasso.table.Encoding;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The immutable result of {@link Splines#fit}. It holds no training data. */
public final class SplineFit {

  private final FittedSplines fitted;

  private final Encoding encoding;
  private final int columns;

  SplineFit(FittedSplines fitted, Encoding encoding, int columns) {
    this.fitted = fitted;
    this.encoding = encoding;
    this.columns = columns;
  }

  public double predict(double[] row) {
    return fitted.curves().predict(checked(row));
  }

  /**
   * The value that a new row's response stays below with this probability. The 0.025 and the 0.975
   * quantile are a 95% prediction interval.
   */
  public double quantile(double[] row, double probability) {
    return fitted.errors().quantile(fitted.curves(), checked(row), probability, 0);
  }

  private IntToDoubleFunction checked(double[] row) {

    if (row.length != columns || !Arrays.stream(row).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "A row must hold " + columns + " finite numbers, one for each column of the model.");
    }
    return column -> encoding.of(column).of(row[encoding.of(column).attribute().index()]);
  }

  /** For each column, how far it moves a usual prediction, its interactions included. */
  public double[] importances() {
    double[] importances = new double[columns];
    fitted
        .singles()
        .forEach(part -> importances[part.variables().get(0).input().index()] = part.size());
    return importances;
  }

  /** The number of terms in the equation, without the constant. */
  public int terms() {
    return fitted.curves().surface().size();
  }

  /** The scale on which the response was fitted; never automatic. */
  public Transform transform() {
    return fitted.curves().transform().kind();
  }

  /** The training rows that were found wrong and took no part in the fit, from 0 and rising. */
  public int[] rowsSetAside() {
    return fitted.rowsSetAside().clone();
  }

  /** What a user should know about this fit, in sentences. */
  public List<String> notes() {
    return fitted.notes();
  }
}
