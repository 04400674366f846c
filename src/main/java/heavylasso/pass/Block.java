package heavylasso.pass;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.Line;
import heavylasso.data.RowEntries;
import heavylasso.data.SparseColumn;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Some rows in the data's own units, which no pass changes. Columns that are mostly filled are held
 * by column, and the entries of the others by row. A row of weight 0 counts for nothing.
 *
 * @param width the number of predictors
 * @param offset the place of the first row in the predictors, which slices share
 * @param firstRow the place of the first row in its table
 */
@SuppressWarnings("ArrayRecordComponent")
public record Block(
    int width,
    Predictors predictors,
    int offset,
    long firstRow,
    double[] response,
    double[] weights)
    implements Serializable {
  /** A block of this many rows stays in the cache while a pass works on it. */
  public static final int ROWS = 2048;

  /**
   * The predictors.
   *
   * @param denseColumns which predictor each dense array holds
   * @param starts for each row, and one more, the place of its first sparse entry; empty if there
   *     are no entries
   */
  public record Predictors(
      int[] denseColumns, double[][] dense, int[] starts, int[] columns, double[] values)
      implements Serializable {}

  /** Shares the dataset's dense columns. */
  public static Block of(Dataset data) {
    Column[] all = data.columns();
    int[] dense = Order.where(all.length, j -> all[j] instanceof DenseColumn);
    RowEntries sparse = RowEntries.of(all, j -> all[j] instanceof SparseColumn, data.rows());
    double[][] values =
        Arrays.stream(dense).mapToObj(j -> all[j].values()).toArray(double[][]::new);
    Predictors predictors =
        new Predictors(dense, values, sparse.starts(), sparse.columns(), sparse.values());
    return new Block(all.length, predictors, 0, 0, data.response(), data.weights());
  }

  public int rows() {
    return response.length;
  }

  /** The number of stored predictors. */
  public long entries() {
    return (long) rows() * predictors.dense.length + start(rows()) - start(0);
  }

  /** The place of a row's first sparse entry. */
  int start(int row) {
    return predictors.starts.length == 0 ? 0 : predictors.starts[offset + row];
  }

  /** Hands over a range of rows in blocks, each of which is valid only until the next. */
  public void inSlices(int from, int to, Consumer<Block> reader) {
    double[] someResponses = new double[0];
    double[] someWeights = someResponses;
    for (int first = from; first < to; first += ROWS) {
      Workers.checkInterrupt();
      int count = Math.min(ROWS, to - first);
      someResponses = Kernels.sized(someResponses, count);
      someWeights = Kernels.sized(someWeights, count);
      System.arraycopy(response, first, someResponses, 0, count);
      System.arraycopy(weights, first, someWeights, 0, count);
      reader.accept(
          new Block(
              width, predictors, offset + first, firstRow + first, someResponses, someWeights));
    }
  }

  /** The same with the wrong rows at weight 0. */
  Block without(RowTest rule) {
    double[] kept = weights.clone();
    rule.wrongRows(this).stream().forEach(row -> kept[row] = 0);
    return new Block(width, predictors, offset, firstRow, response, kept);
  }

  public Block startingAt(long row) {
    return new Block(width, predictors, offset, row, response, weights);
  }

  /** Takes from each row's value the sum of slope times (predictor less centre). */
  void subtract(double[] slopes, double[] centres, double[] values) {
    int[] used = Order.where(predictors.dense.length, d -> slopes[predictors.denseColumns[d]] != 0);
    for (int k = 0; k < used.length; k += 2) {
      int one = used[k];
      int other = used[Math.min(k + 1, used.length - 1)];
      double[] a = predictors.dense[one];
      double[] b = predictors.dense[other];
      double slopeA = slopes[predictors.denseColumns[one]];
      double slopeB = other == one ? 0 : slopes[predictors.denseColumns[other]];
      double centreA = centres[predictors.denseColumns[one]];
      double centreB = centres[predictors.denseColumns[other]];
      for (int i = 0; i < values.length; i++) {
        values[i] -= slopeA * (a[offset + i] - centreA) + slopeB * (b[offset + i] - centreB);
      }
    }
    if (predictors.dense.length < width) {
      double shift = Kernels.dot(slopes, ofSparse(centres));
      for (int i = 0; i < values.length; i++) {
        double sum = -shift;
        for (int k = start(i), end = start(i + 1); k < end; k++) {
          sum += slopes[predictors.columns[k]] * predictors.values[k];
        }
        values[i] -= sum;
      }
    }
  }

  /** A copy with 0 for each dense column. */
  double[] ofSparse(double[] numbers) {
    double[] copy = Arrays.copyOf(numbers, width);
    Arrays.stream(predictors.denseColumns).forEach(j -> copy[j] = 0);
    return copy;
  }

  /** For each predictor less its centre, the dot product with a vector. */
  double[] dots(double[] vector, double[] centres) {
    double[] dots = new double[width];
    Kernels.addScaled(dots, -Kernels.sum(vector), centres, 0, width);
    for (int i = 0; i < vector.length && predictors.values.length > 0; i++) {
      for (int k = start(i), end = start(i + 1); k < end; k++) {
        dots[predictors.columns[k]] += vector[i] * predictors.values[k];
      }
    }
    for (int first = 0; first < predictors.dense.length; first += 4) {
      dotFour(first, vector, centres, dots);
    }
    return dots;
  }

  private void dotFour(int first, double[] vector, double[] centres, double[] dots) {
    int last = predictors.dense.length - 1;
    int[] four = {
      first, Math.min(last, first + 1), Math.min(last, first + 2), Math.min(last, first + 3)
    };
    double[] a = predictors.dense[four[0]];
    double[] b = predictors.dense[four[1]];
    double[] c = predictors.dense[four[2]];
    double[] d = predictors.dense[four[3]];
    Arrays.setAll(four, lane -> predictors.denseColumns[four[lane]]);
    double centreA = centres[four[0]];
    double centreB = centres[four[1]];
    double centreC = centres[four[2]];
    double centreD = centres[four[3]];
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int i = 0; i < vector.length; i++) {
      sumA += vector[i] * (a[offset + i] - centreA);
      sumB += vector[i] * (b[offset + i] - centreB);
      sumC += vector[i] * (c[offset + i] - centreC);
      sumD += vector[i] * (d[offset + i] - centreD);
    }
    dots[four[0]] = sumA;
    dots[four[1]] = sumB;
    dots[four[2]] = sumC;
    dots[four[3]] = sumD;
  }

  /** The response less the line's prediction. */
  public double[] residuals(Line line) {
    double[] slopes = new double[width];
    double[] centres = new double[width];
    for (int k = 0; k < line.terms(); k++) {
      slopes[line.columns()[k]] = line.slopes()[k];
      centres[line.columns()[k]] = line.means()[k];
    }
    double middle = line.intercept() + Kernels.dot(line.slopes(), line.means());
    double[] residuals = new double[rows()];
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = response[i] - middle;
    }
    subtract(slopes, centres, residuals);
    return residuals;
  }

  double value(int row, int column) {
    int dense = Arrays.binarySearch(predictors.denseColumns, column);
    if (dense >= 0) {
      return predictors.dense[dense][offset + row];
    }
    for (int k = start(row); k < start(row + 1); k++) {
      if (predictors.columns[k] == column) {
        return predictors.values[k];
      }
    }
    return 0;
  }

  /** The columns that a row stores, in an array that must not be changed. */
  int[] columnsOf(int row) {
    return start(row) == start(row + 1)
        ? predictors.denseColumns
        : IntStream.concat(
                Arrays.stream(predictors.denseColumns),
                Arrays.stream(predictors.columns, start(row), start(row + 1)))
            .toArray();
  }

  /** Its values in those. */
  double[] valuesOf(int row) {
    int dense = predictors.dense.length;
    double[] values = new double[dense + start(row + 1) - start(row)];
    for (int d = 0; d < dense; d++) {
      values[d] = predictors.dense[d][offset + row];
    }
    System.arraycopy(predictors.values, start(row), values, dense, values.length - dense);
    return values;
  }

  /** A copy by columns, for a fit to use up. */
  public Dataset toDataset(int[] groups) {
    Column[] all =
        new RowEntries(predictors.starts, predictors.columns, predictors.values)
            .toColumns(offset, rows(), width);
    for (int d = 0; d < predictors.dense.length; d++) {
      all[predictors.denseColumns[d]] =
          new DenseColumn(Arrays.copyOfRange(predictors.dense[d], offset, offset + rows()));
    }
    return new Dataset(all, response, weights, groups);
  }
}
