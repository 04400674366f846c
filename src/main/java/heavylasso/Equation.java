package heavylasso;

import heavylasso.robust.Line;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable linear model in the data's own units, holding only its non-zero terms. */
public final class Equation {
  private final double intercept;
  private final int[] columns;
  private final double[] slopes;
  private final double[] effects;
  private final double[] means;

  Equation(double intercept, int[] columns, double[] slopes, double[] effects, double[] means) {
    this.means = means;
    this.intercept = intercept;
    this.columns = columns;
    this.slopes = slopes;
    this.effects = effects;
  }

  public double intercept() {
    return intercept;
  }

  /** The number of non-zero slopes. */
  public int terms() {
    return columns.length;
  }

  /** The column of a term, from 0; columns rise with the term. */
  public int column(int term) {
    return columns[term];
  }

  public double slope(int term) {
    return slopes[term];
  }

  /** The slope times its column's standard deviation, by which terms can be compared. */
  public double standardizedSlope(int term) {
    return effects[term];
  }

  /** The weighted mean of a term's column in the training data. */
  public double columnMean(int term) {
    return means[term];
  }

  /** The prediction for a row that has a value for every column. */
  public double predict(double[] row) {
    double sum = intercept;
    for (int k = 0; k < columns.length; k++) {
      sum += slopes[k] * row[columns[k]];
    }
    return sum;
  }

  Line line() {
    return new Line(intercept, columns, slopes);
  }

  /** The same predictions without an intercept, given a column that always holds one value. */
  Equation withInterceptOn(int column, double value) {
    if (intercept == 0) {
      return this;
    }
    int place = -Arrays.binarySearch(columns, column) - 1;
    return new Equation(
        0,
        IntStream.concat(Arrays.stream(columns), IntStream.of(column)).sorted().toArray(),
        inserted(slopes, place, intercept / value),
        inserted(effects, place, 0),
        inserted(means, place, value));
  }

  private static double[] inserted(double[] values, int place, double value) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    System.arraycopy(values, place, longer, place + 1, values.length - place);
    longer[place] = value;
    return longer;
  }
}
