package heavylasso.data;

import heavylasso.math.Kernels;

/** A column with an entry for every row. */
public final class DenseColumn implements Column {
  private final double[] values;

  /** Takes ownership of the array. */
  public DenseColumn(double[] values) {
    this.values = values;
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public int row(int entry) {
    return entry;
  }

  @Override
  public double value(int row) {
    return values[row];
  }

  @Override
  public Column keepRows(int[] newRow, int keptRows) {
    return new DenseColumn(Dataset.keep(values, newRow, keptRows));
  }

  @Override
  public double dot(double[] vector) {
    return Kernels.dot(values, vector);
  }

  @Override
  public double weightedSquares(double[] weights) {
    return Kernels.weightedSquares(values, weights, 0);
  }

  @Override
  public void addTo(double[] target, double factor) {
    Kernels.addScaled(target, factor, values, 0, values.length);
  }

  @Override
  public void addWeightedTo(double[] target, double factor, double[] weights) {
    double[] x = values;
    for (int i = 0; i < x.length; i++) {
      target[i] += factor * weights[i] * x[i];
    }
  }
}
