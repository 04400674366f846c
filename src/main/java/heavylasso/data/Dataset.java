package heavylasso.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finite predictors, responses and positive weights in the data's own units, by column. */
public final class Dataset {
  private final Column[] columns;
  private final double[] response;
  private final double[] weights;
  private final int[] groups;

  /**
   * Takes ownership of every array: a fit standardises the columns in place, so that it needs only
   * one copy of the data.
   *
   * @param groups for each column, the attribute that it comes from, in rising order
   */
  public Dataset(Column[] columns, double[] response, double[] weights, int[] groups) {
    this.columns = columns;
    this.response = response;
    this.weights = weights;
    this.groups = groups;
  }

  /** Checks and copies plain arrays, leaving out the rows of weight 0. */
  public static Dataset ofRows(double[][] x, double[] y, double[] weights) {
    if (x.length != y.length || weights.length != y.length) {
      throw new IllegalArgumentException(
          "There are "
              + x.length
              + " rows of predictors, "
              + y.length
              + " responses and "
              + weights.length
              + " weights. Give one of each for every row.");
    }
    if (y.length == 0) {
      throw new IllegalArgumentException("There are no rows to learn from.");
    }
    double[] counts = asCounts(weights);
    int[] kept = IntStream.range(0, y.length).filter(i -> counts[i] > 0).toArray();
    int width = x[0].length;
    double[][] values = new double[width][kept.length];
    for (int k = 0; k < kept.length; k++) {
      checkRow(x[kept[k]], y[kept[k]], kept[k], width);
      for (int j = 0; j < width; j++) {
        values[j][k] = x[kept[k]][j];
      }
    }
    return new Dataset(
        Arrays.stream(values).map(DenseColumn::new).toArray(Column[]::new),
        Arrays.stream(kept).mapToDouble(i -> y[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> counts[i]).toArray(),
        IntStream.range(0, width).toArray());
  }

  private static void checkRow(double[] row, double response, int index, int width) {
    Workers.checkInterrupt();
    if (row.length != width) {
      throw new IllegalArgumentException(
          "x[" + index + "] has " + row.length + " values, but x[0] has " + width + ".");
    }
    for (int j = 0; j <= width; j++) {
      double value = j < width ? row[j] : response;
      if (!Double.isFinite(value)) {
        String cell = j < width ? "x[" + index + "][" + j + "]" : "y[" + index + "]";
        throw new IllegalArgumentException(
            cell + " is " + value + ". Fill in a finite number, or give the row weight 0.");
      }
    }
  }

  /** Checks weights, and scales them up if the positive ones average less than 1. */
  public static double[] asCounts(double[] weights) {
    int positive = 0;
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] >= 0) || Double.isInfinite(weights[i])) {
        throw new IllegalArgumentException(
            "Row "
                + (i + 1)
                + " has the weight "
                + weights[i]
                + ". Instance weights must be finite numbers of 0 or more.");
      }
      positive += weights[i] > 0 ? 1 : 0;
    }
    if (positive == 0) {
      throw new IllegalArgumentException(
          "All instance weights are 0. Give at least one row a weight above 0.");
    }
    double total = Kernels.sum(weights);
    if (total > 1e100) {
      throw new IllegalArgumentException(
          "The instance weights add up to more than 1e100. Weights are counts: scale them down.");
    }
    double divisor = Math.min(1, total / positive);
    // A weight too small to survive being squared is no weight.
    return Arrays.stream(weights).map(w -> w / total < 1e-150 ? 0 : w / divisor).toArray();
  }

  /** The columns themselves, not a copy. */
  public Column[] columns() {
    return columns;
  }

  public double[] response() {
    return response;
  }

  public double[] weights() {
    return weights;
  }

  public int[] groups() {
    return groups;
  }

  public int rows() {
    return response.length;
  }

  /** Multiplies the weights by factors, and drops rows that end at 0. It uses this dataset up. */
  public Dataset reweighted(double[] factors) {
    double[] products = new double[rows()];
    Arrays.setAll(products, i -> weights[i] * factors[i]);
    int[] newRow = renumber(i -> products[i] > 0);
    int kept = keptRows(newRow);
    if (kept < rows()) {
      Arrays.setAll(columns, j -> columns[j].keepRows(newRow, kept));
    }
    return new Dataset(columns, keep(response, newRow, kept), keep(products, newRow, kept), groups);
  }

  /** A copy of some of the rows. */
  Dataset subset(IntPredicate wanted) {
    int[] newRow = renumber(wanted);
    int kept = keptRows(newRow);
    Column[] copies = new Column[columns.length];
    for (int j = 0; j < copies.length; j++) {
      Workers.checkInterrupt();
      copies[j] = columns[j].keepRows(newRow, kept);
    }
    return new Dataset(copies, keep(response, newRow, kept), keep(weights, newRow, kept), groups);
  }

  private int[] renumber(IntPredicate wanted) {
    int[] newRow = new int[rows()];
    int next = 0;
    for (int i = 0; i < newRow.length; i++) {
      newRow[i] = wanted.test(i) ? next++ : -1;
    }
    return newRow;
  }

  private static int keptRows(int[] newRow) {
    return Arrays.stream(newRow).max().orElse(-1) + 1;
  }

  static double[] keep(double[] values, int[] newRow, int keptRows) {
    double[] kept = new double[keptRows];
    for (int i = 0; i < values.length; i++) {
      if (newRow[i] >= 0) {
        kept[newRow[i]] = values[i];
      }
    }
    return kept;
  }
}
