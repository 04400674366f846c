package heavylasso.solver;

import heavylasso.data.Column;
import heavylasso.data.Design;
import heavylasso.data.SparseColumn;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import java.util.Arrays;

/**
 * Glmnet's naive updates (Friedman, Hastie and Tibshirani, 2010), for a working set whose Gram
 * matrix would outweigh the data. A standardised column is x_k - s_k, with x_k as stored and s_k
 * its shift. After steps d, the negative gradient of column k is
 *
 * <pre>start_k - (x_k - s_k)' H sum_j d_j (x_j - s_j)</pre>
 *
 * <p>Subtracting s_j from every row would make a sparse column dense, so the shifts are summed
 * apart.
 */
final class RowCurvature implements Curvature {
  private final Design design;
  private final WorkingSet set;
  private final double[] rowWeights;
  private final double totalWeight;
  private final double[] diagonals;

  /** For each column, x_k' H 1. */
  private final double[] weightedSums;

  private final double[] startGradient;

  /** H sum_j d_j x_j, by row. */
  private final double[] moved;

  // A copy of the sparse columns in one array (compressed columns), so that a sweep reads memory in
  // order.
  private final int[] starts;
  private final double[] shifts;
  private int[] rows = new int[0];
  private double[] values = new double[0];

  /** The sums over j of d_j s_j, and of d_j 1' H (x_j - s_j). */
  private double movedShift;

  private double movedTotal;
  private int size;

  RowCurvature(Design design, WorkingSet set, double[] rowWeights) {
    this.design = design;
    this.set = set;
    this.rowWeights = rowWeights;
    totalWeight = Kernels.sum(rowWeights);
    diagonals = new double[set.columns.length];
    weightedSums = new double[set.columns.length];
    startGradient = new double[set.columns.length];
    moved = new double[design.rows()];
    starts = new int[set.columns.length + 1];
    shifts = new double[set.columns.length];
  }

  @Override
  public void extend() {
    for (; size < set.size(); size++) {
      Workers.checkInterrupt();
      Column column = design.column(set.columns[size]);
      double shift = design.shift(set.columns[size]);
      shifts[size] = shift;
      pack(column);
      weightedSums[size] = column.dot(rowWeights);
      diagonals[size] =
          column.weightedSquares(rowWeights)
              + shift * (shift * totalWeight - 2 * weightedSums[size]);
    }
  }

  private void pack(Column column) {
    int from = starts[size];
    int count = column instanceof SparseColumn ? column.values().length : 0;
    starts[size + 1] = from + count;
    if (from + count > rows.length) {
      rows = Arrays.copyOf(rows, from + count + from / 4);
      values = Arrays.copyOf(values, rows.length);
    }
    for (int k = 0; k < count; k++) {
      rows[from + k] = column.row(k);
      values[from + k] = column.values()[k];
    }
  }

  @Override
  public int cost() {
    return 4;
  }

  @Override
  public double diagonal(int k) {
    return diagonals[k];
  }

  @Override
  public void begin(double[] negGradients) {
    System.arraycopy(negGradients, 0, startGradient, 0, size);
    Arrays.fill(moved, 0);
    movedShift = 0;
    movedTotal = 0;
  }

  @Override
  public double negGradient(int k) {
    double change = starts[k] == starts[k + 1] ? design.column(set.columns[k]).dot(moved) : 0;
    for (int at = starts[k]; at < starts[k + 1]; at++) {
      change += values[at] * moved[rows[at]];
    }
    return startGradient[k] - change + movedShift * weightedSums[k] + shifts[k] * movedTotal;
  }

  @Override
  public void move(int k, double change) {
    if (starts[k] == starts[k + 1]) {
      design.column(set.columns[k]).addWeightedTo(moved, change, rowWeights);
    }
    for (int at = starts[k]; at < starts[k + 1]; at++) {
      moved[rows[at]] += change * rowWeights[rows[at]] * values[at];
    }
    movedShift += change * shifts[k];
    movedTotal += change * (weightedSums[k] - shifts[k] * totalWeight);
  }
}
