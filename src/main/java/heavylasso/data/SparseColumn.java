package heavylasso.data;

import heavylasso.math.Kernels;
import java.util.Arrays;

/** A column that stores only its non-zero entries. */
public final class SparseColumn implements Column {
  /** Above this share of entries a dense column is faster, and centres without losing digits. */
  private static final double DENSE_SHARE = 0.5;

  private final int[] rows;
  private final double[] values;

  private SparseColumn(int[] rows, double[] values) {
    this.rows = rows;
    this.values = values;
  }

  /** Takes ownership of the entries, in rising row order; stores them densely if they are many. */
  public static Column of(int[] rows, double[] values, int rowCount) {
    SparseColumn sparse = new SparseColumn(rows, values);
    return isBetterDense(values.length, rowCount) ? sparse.toDense(rowCount) : sparse;
  }

  /** Takes ownership of a value for each row. */
  public static Column of(double[] dense) {
    int count = 0;
    for (double value : dense) {
      count += value != 0 ? 1 : 0;
    }
    if (isBetterDense(count, dense.length)) {
      return new DenseColumn(dense);
    }
    int[] rows = new int[count];
    double[] values = new double[count];
    for (int i = 0, k = 0; k < count; i++) {
      rows[k] = i;
      values[k] = dense[i];
      k += dense[i] != 0 ? 1 : 0;
    }
    return new SparseColumn(rows, values);
  }

  static boolean isBetterDense(int entries, int rows) {
    return entries > DENSE_SHARE * rows;
  }

  public DenseColumn toDense(int rowCount) {
    double[] dense = new double[rowCount];
    addTo(dense, 1);
    return new DenseColumn(dense);
  }

  /** Of a number for each row, those of the entries. */
  double[] gather(double[] ofRows) {
    return Kernels.gather(ofRows, rows);
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public int row(int entry) {
    return rows[entry];
  }

  @Override
  public double value(int row) {
    int entry = Arrays.binarySearch(rows, row);
    return entry < 0 ? 0 : values[entry];
  }

  @Override
  public Column keepRows(int[] newRow, int keptRows) {
    int[] newRows = new int[rows.length];
    double[] newValues = new double[rows.length];
    int count = 0;
    for (int k = 0; k < rows.length; k++) {
      if (newRow[rows[k]] >= 0) {
        newRows[count] = newRow[rows[k]];
        newValues[count++] = values[k];
      }
    }
    return of(Arrays.copyOf(newRows, count), Arrays.copyOf(newValues, count), keptRows);
  }

  @Override
  public double dot(double[] vector) {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += values[k] * vector[rows[k]];
    }
    return sum;
  }

  @Override
  public double weightedSquares(double[] weights) {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += values[k] * values[k] * weights[rows[k]];
    }
    return sum;
  }

  @Override
  public void addTo(double[] target, double factor) {
    for (int k = 0; k < rows.length; k++) {
      target[rows[k]] += factor * values[k];
    }
  }

  @Override
  public void addWeightedTo(double[] target, double factor, double[] weights) {
    for (int k = 0; k < rows.length; k++) {
      target[rows[k]] += factor * weights[rows[k]] * values[k];
    }
  }
}
