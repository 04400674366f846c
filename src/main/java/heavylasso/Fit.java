package heavylasso;

import heavylasso.robust.Mending;
import heavylasso.robust.Repairs;
import heavylasso.select.ErrorQuantiles;
import java.util.List;

/** The immutable result of {@link Lasso#fit}. It holds no training data. */
public final class Fit {
  private final int columns;
  private final FittedPath fitted;
  private final int[] rowsSetAside;
  private final List<String> notes;
  private final ErrorQuantiles errors;
  private final Repairs repairs;

  Fit(
      int columns,
      FittedPath fitted,
      int[] rowsSetAside,
      List<String> notes,
      ErrorQuantiles errors,
      Repairs repairs) {
    this.columns = columns;
    this.fitted = fitted;
    this.rowsSetAside = rowsSetAside;
    this.notes = List.copyOf(notes);
    this.errors = errors;
    this.repairs = repairs;
  }

  Fit with(Repairs other) {
    return new Fit(columns, fitted, rowsSetAside, notes, errors, other);
  }

  Fit withInterceptOn(OwnIntercept own) {
    List<PathPoint> points =
        path().stream()
            .map(point -> point.with(point.equation().withInterceptOn(own.column(), own.value())))
            .toList();
    return new Fit(columns, fitted.withPoints(points), rowsSetAside, notes, errors, repairs);
  }

  /** The point of the path that is the model. */
  public PathPoint chosen() {
    return path().get(fitted.chosen());
  }

  /** Every point that was fitted, from the largest lambda down. */
  public List<PathPoint> path() {
    return fitted.points();
  }

  public double intercept() {
    return chosen().equation().intercept();
  }

  /** One slope for each column, in the data's own units. */
  public double[] coefficients() {
    Equation equation = chosen().equation();
    double[] slopes = new double[columns];
    for (int k = 0; k < equation.terms(); k++) {
      slopes[equation.column(k)] = equation.slope(k);
    }
    return slopes;
  }

  /** Under {@link Setting#RESIST_LEVERAGE}, a wild value in the row is mended first. */
  public double predict(double[] row) {
    if (row.length != columns) {
      throw new IllegalArgumentException(
          "The row has " + row.length + " values, but the model has " + columns + " columns.");
    }
    return chosen()
        .equation()
        .predict(repairs.mendings().isEmpty() ? row : Mending.mended(repairs.mendings(), row));
  }

  /** The training rows that were found wrong and took no part in the fit, from 0 and rising. */
  public int[] rowsSetAside() {
    return rowsSetAside.clone();
  }

  /** How much a row with this residual counts, from 1 for a perfect fit down to 0. */
  public double rowWeight(double residual) {
    double size = Math.min(Math.abs(residual / fitted.unit()), 1e100);
    return fitted.loss().relativeWeight(size);
  }

  /**
   * A quantile of the error on a new row, from approximate leave-one-out residuals. A prediction
   * plus the 0.025 and the 0.975 quantile is a 95% prediction interval.
   */
  public double errorQuantile(double probability) {
    return errors.at(probability);
  }

  /** The EM iterations of the whole path, without those of cross-validation. */
  public int iterations() {
    return fitted.iterations();
  }

  /** What a user should know about this fit, in sentences. */
  public List<String> notes() {
    return notes;
  }

  /** For the Weka adapter. Like {@link Repairs}, it is not public API. */
  public Repairs repairs() {
    return repairs;
  }
}
