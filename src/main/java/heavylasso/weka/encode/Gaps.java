package heavylasso.weka.encode;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.Kernels;
import heavylasso.data.Quantiles;
import heavylasso.data.RowWeights;
import heavylasso.data.Standardization;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the missing values of a numeric column become. */
final class Gaps {
  private Gaps() {}

  /** The rows whose value is missing. */
  static int[] rowsOf(Column column) {
    double[] values = column.values();
    return IntStream.range(0, values.length)
        .filter(k -> Double.isNaN(values[k]))
        .map(column::row)
        .toArray();
  }

  /** The weighted mean of the values that are present, or their median. */
  static double fill(Column column, double[] rowWeights, boolean median) {
    double[] stored = column.values();
    double[] values = new double[stored.length + 1];
    double[] weights = new double[stored.length + 1];
    // The last entry stands for the zeros that a sparse column does not store.
    double unstored = Kernels.sum(rowWeights);
    int count = 0;
    for (int k = 0; k < stored.length; k++) {
      values[count] = stored[k];
      weights[count] = rowWeights[column.row(k)];
      unstored -= weights[count];
      count += Double.isNaN(stored[k]) || weights[count] == 0 ? 0 : 1;
    }
    values[count] = 0;
    weights[count] = Math.max(0, unstored);
    count += stored.length < rowWeights.length ? 1 : 0;
    values = Arrays.copyOf(values, count);
    weights = Arrays.copyOf(weights, count);
    if (Kernels.sum(weights) == 0) {
      return 0;
    }
    return median
        ? Quantiles.median(values, weights)
        : Standardization.meanOf(new DenseColumn(values), new RowWeights(weights).shares());
  }
}
