package heavylasso.data;

import heavylasso.math.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An intercept and the non-zero slopes, in the data's own units. The arrays are never changed.
 *
 * @param columns rising
 * @param effects each slope times the standard deviation of its column
 * @param means the weighted mean of each slope's column
 */
@SuppressWarnings("ArrayRecordComponent")
public record Line(
    double intercept, int[] columns, double[] slopes, double[] effects, double[] means)
    implements Serializable {
  public int terms() {
    return columns.length;
  }

  /** The residuals of rows in the data's own units. */
  public double[] residuals(Dataset rows) {
    Workers.checkInterrupt();
    double[] residuals = Arrays.stream(rows.response()).map(y -> y - intercept).toArray();
    for (int k = 0; k < columns.length; k++) {
      rows.columns()[columns[k]].addTo(residuals, -slopes[k]);
    }
    return residuals;
  }

  /** The predictions for such rows. */
  public double[] predictions(Dataset rows) {
    double[] sums = new double[rows.rows()];
    Arrays.fill(sums, intercept);
    for (int k = 0; k < columns.length; k++) {
      rows.columns()[columns[k]].addTo(sums, slopes[k]);
    }
    return sums;
  }

  /** The predictions for the rows of a design. */
  public double[] predictions(Design design) {
    double[] factors = new double[columns.length];
    double level = intercept;
    for (int k = 0; k < columns.length; k++) {
      factors[k] = slopes[k] * design.standardization(columns[k]).divisor();
      level += slopes[k] * design.standardization(columns[k]).centre();
    }
    double[] predictions = new double[design.rows()];
    design.combine(columns, factors, columns.length, predictions);
    design.column(design.predictors()).addTo(predictions, level);
    return predictions;
  }

  /** The same predictions without an intercept, given a column that always holds one value. */
  public Line withInterceptOn(int column, double value) {
    if (intercept == 0) {
      return this;
    }
    int place = -Arrays.binarySearch(columns, column) - 1;
    return new Line(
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
