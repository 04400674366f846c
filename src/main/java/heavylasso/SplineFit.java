package heavylasso;

import heavylasso.form.HingeTerm;
import heavylasso.form.Regression;
import heavylasso.spline.FittedSplines;
import heavylasso.table.Row;
import heavylasso.table.RowRoles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The immutable result of {@link Splines#fit}. It holds no training data. */
public final class SplineFit {

  private final Regression form;
  private final double[] importances;
  private final int[] rowsSetAside;
  private final List<String> notes;

  SplineFit(FittedSplines fitted, Regression form, double[] importances, Optional<String> onCells) {
    rowsSetAside = fitted.rowsSetAside();
    notes = Stream.concat(onCells.stream(), fitted.notes().stream()).toList();
    this.form = form;
    this.importances = importances;
  }

  public double predict(double[] row) {
    return form.predict(checked(row));
  }

  /**
   * The value that a new row's response stays below with this probability. The 0.025 and the 0.975
   * quantile are a 95% prediction interval.
   */
  public double quantile(double[] row, double probability) {
    return form.quantile(checked(row), probability, 0);
  }

  private Row checked(double[] row) {

    if (row.length != importances.length || !Arrays.stream(row).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "A row must hold "
              + importances.length
              + " finite numbers, one for each column of the model.");
    }
    form.exposure().ifPresent(input -> RowRoles.usableExposure(input, row[input.index()], 0));
    return Row.of(row);
  }

  /** For each column, how far it moves a usual prediction, its interactions included. */
  public double[] importances() {
    return importances.clone();
  }

  /** The number of terms in the equation, without the constant. */
  public int terms() {
    return form.terms(HingeTerm.class).size();
  }

  /** The scale on which the response was fitted; never automatic. */
  public Transform transform() {
    return form.link().transform().kind();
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
