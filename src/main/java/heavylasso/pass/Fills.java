package heavylasso.pass;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.Line;
import heavylasso.data.SparseColumn;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The value that fills each column's gaps, by which a pass knows them. It is a mean, which a real
 * cell hardly ever equals.
 *
 * @param values NaN for a column without gaps
 */
@SuppressWarnings("ArrayRecordComponent")
public record Fills(double[] values) implements Serializable {
  /** For so many columns without gaps. */
  public static Fills none(int width) {
    return new Fills(DoubleStream.generate(() -> Double.NaN).limit(width).toArray());
  }

  /** The same rows, with the indicators of their gaps. */
  public Dataset marked(Dataset data) {
    Map<Integer, Column> gaps = new HashMap<>();
    for (int j = 0; j < values.length; j++) {
      if (!Double.isNaN(values[j])) {
        double fill = values[j];
        Column column = data.columns()[j];
        gaps.put(
            j,
            SparseColumn.of(
                IntStream.range(0, data.rows())
                    .mapToDouble(i -> column.value(i) == fill ? 1 : 0)
                    .toArray()));
      }
    }
    return new Dataset(
        data.columns(), data.response(), data.weights(), data.groups(), data.splits(), gaps);
  }

  /** For each row, the variance that its gaps hide from a line; empty if no term has gaps. */
  double[] variances(Block block, Line line) {
    if (Arrays.stream(line.columns()).allMatch(j -> Double.isNaN(values[j]))) {
      return new double[0];
    }
    double[] costs = new double[values.length];
    IntStream.range(0, line.terms())
        .forEach(k -> costs[line.columns()[k]] = line.effects()[k] * line.effects()[k]);
    double[] sums = new double[block.rows()];
    Block.Predictors x = block.predictors();
    for (int d = 0; d < x.dense().length; d++) {
      int j = x.denseColumns()[d];
      for (int i = 0; i < sums.length && !Double.isNaN(values[j]); i++) {
        sums[i] += x.dense()[d][block.offset() + i] == values[j] ? costs[j] : 0;
      }
    }
    for (int i = 0; i < sums.length; i++) {
      for (int k = block.start(i); k < block.start(i + 1); k++) {
        sums[i] += x.values()[k] == values[x.columns()[k]] ? costs[x.columns()[k]] : 0;
      }
    }
    return sums;
  }
}
