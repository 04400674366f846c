package heavylasso;

import heavylasso.spline.FittedSplines;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The immutable result of {@link Splines#fit}. It holds no training data. */
public final class SplineFit {

  private final FittedSplines fitted;

  SplineFit(FittedSplines fitted) {
    this.fitted = fitted;
  }

  public double predict(double[] row) {
    return fitted.curves().predict(checked(row));
  }

  /**
   * The value that a new row's response stays below with this probability. The 0.025 and the 0.975
   * quantile are a 95% prediction interval.
   */
  public double quantile(double[] row, double probability) {
    return fitted.errors().quantile(fitted.curves(), checked(row), probability);
  }

  private IntToDoubleFunction checked(double[] row) {
    int columns = fitted.errors().columns();
    if (row.length != columns || !Arrays.stream(row).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "A row must hold " + columns + " finite numbers, one for each column of the model.");
    }
    return column -> row[column];
  }

  /** For each column, how far it moves a usual prediction, its interactions included. */
  public double[] importances() {
    double[] importances = new double[fitted.errors().columns()];
    fitted.singles().forEach(part -> importances[part.attributes().get(0)] = part.size());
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
