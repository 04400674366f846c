package heavylasso;

import heavylasso.loss.Loss;
import heavylasso.select.ErrorQuantiles;
import java.util.List;

/** The immutable result of {@link Lasso#fit}. It holds no training data. */
public final class Fit {
  private final int columns;
  private final List<PathPoint> path;
  private final int chosen;
  private final int iterations;
  private final List<String> notes;
  private final Loss loss;
  private final double unit;
  private final ErrorQuantiles errors;

  Fit(
      Model model,
      List<PathPoint> path,
      int chosen,
      int iterations,
      List<String> notes,
      Loss loss,
      ErrorQuantiles errors) {
    this.columns = model.problem().design().predictors();
    this.unit = model.problem().response().unit();
    this.path = List.copyOf(path);
    this.chosen = chosen;
    this.iterations = iterations;
    this.notes = List.copyOf(notes);
    this.loss = loss;
    this.errors = errors;
  }

  /** The point of the path that is the model. */
  public PathPoint chosen() {
    return path.get(chosen);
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
    double[] slopes = new double[columns];
    for (int k = 0; k < equation.terms(); k++) {
      slopes[equation.column(k)] = equation.slope(k);
    }
    return slopes;
  }

  public double predict(double[] row) {
    if (row.length != columns) {
      throw new IllegalArgumentException(
          "The row has " + row.length + " values, but the model has " + columns + " columns.");
    }
    return chosen().equation().predict(row);
  }

  /** How much a row with this residual counts, from 1 for a perfect fit down to 0. */
  public double rowWeight(double residual) {
    double size = Math.min(Math.abs(residual / unit), 1e100);
    return loss.relativeWeight(size);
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
    return iterations;
  }

  /** What a user should know about this fit, in sentences. */
  public List<String> notes() {
    return notes;
  }
}
