package heavylasso;

import heavylasso.data.Line;
import heavylasso.form.LinearForm;
import heavylasso.form.Regression;
import heavylasso.lasso.FittedLasso;
import heavylasso.math.Interval;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The immutable result of {@link Lasso#fit}. It holds no training data. */
public final class Fit {
  private final FittedLasso fitted;
  private final List<PathPoint> path;
  private final List<String> notes;

  Fit(FittedLasso fitted, Interval limits, int rows, List<String> onCells) {
    notes = Stream.concat(onCells.stream(), fitted.notes().stream()).toList();
    this.fitted = fitted;
    Function<Line, Regression> formOf =
        line -> LinearForm.ofArrays(line, fitted.mendings(), limits).build(fitted.noise(rows));
    path = fitted.path().stream().map(point -> new PathPoint(point, formOf)).toList();
  }

  /** The point of the path that is the model. */
  public PathPoint chosen() {
    return path.get(fitted.chosenIndex());
  }

  /** Every point that was fitted, from the largest lambda down. */
  public List<PathPoint> path() {
    return path;
  }

  public double intercept() {
    return chosen().equation().intercept();
  }

  /** One slope for each column, in the data's own units. */
  public double[] coefficients() {
    Equation equation = chosen().equation();
    double[] slopes = new double[fitted.columns()];
    for (int k = 0; k < equation.terms(); k++) {
      slopes[equation.column(k)] = equation.slope(k);
    }
    return slopes;
  }

  /** Under {@link Setting#RESIST_LEVERAGE}, a wild value in the row is mended first. */
  public double predict(double[] row) {
    if (row.length != fitted.columns()) {
      throw new IllegalArgumentException(
          "The row has "
              + row.length
              + " values, but the model has "
              + fitted.columns()
              + " columns.");
    }

    return chosen().equation().predict(row);
  }

  /** The training rows that were found wrong and took no part in the fit, from 0 and rising. */
  public int[] rowsSetAside() {
    return fitted.rowsSetAside().clone();
  }

  /** How much a row with this residual counts, from 1 for a perfect fit down to 0. */
  public double rowWeight(double residual) {
    return fitted.rowWeight().applyAsDouble(residual);
  }

  /**
   * For each column, kept or not, the lower and the upper bound of a debiased interval for its
   * slope; NaN where no interval can be valid.
   *
   * @throws IllegalStateException if the fit was made without {@link Setting#CONFIDENCE}
   */
  public double[][] confidenceIntervals(double level) {
    if (fitted.estimates().size() < fitted.columns()) {
      throw new IllegalStateException(
          "The fit has no confidence intervals. Add Setting.CONFIDENCE, and fit again.");
    }
    return fitted.estimates().stream()
        .map(estimate -> estimate.interval(level))
        .toArray(double[][]::new);
  }

  /** What a user should know about this fit, in sentences. */
  public List<String> notes() {
    return notes;
  }
}
