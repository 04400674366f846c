package heavylasso.solver;

import heavylasso.data.Column;
import heavylasso.data.Design;
import heavylasso.data.Kernels;
import heavylasso.data.Workers;
import java.util.Arrays;

/** Works on the rows, for a working set whose matrix would outweigh the data. */
final class RowCurvature implements Curvature {
  private final Design design;
  private final WorkingSet set;
  private final double[] rowWeights;
  private final double totalWeight;
  private final double[] diagonals;
  private final double[] weightedSums;
  private final double[] startPulls;

  /** The weighted change of the fit, but for the shifts, which would fill in a sparse column. */
  private final double[] moved;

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
    startPulls = new double[set.columns.length];
    moved = new double[design.rows()];
  }

  @Override
  public void extend() {
    for (; size < set.size(); size++) {
      Workers.checkInterrupt();
      Column column = design.column(set.columns[size]);
      double shift = design.shift(set.columns[size]);
      weightedSums[size] = column.dot(rowWeights);
      diagonals[size] =
          column.weightedSquares(rowWeights)
              + shift * (shift * totalWeight - 2 * weightedSums[size]);
    }
  }

  @Override
  public double diagonal(int k) {
    return diagonals[k];
  }

  @Override
  public void begin(double[] pulls) {
    System.arraycopy(pulls, 0, startPulls, 0, size);
    Arrays.fill(moved, 0);
    movedShift = 0;
    movedTotal = 0;
  }

  @Override
  public double pull(int k) {
    int j = set.columns[k];
    double spent = design.column(j).dot(moved) - movedShift * weightedSums[k];
    return startPulls[k] - spent + design.shift(j) * movedTotal;
  }

  @Override
  public void move(int k, double change) {
    int j = set.columns[k];
    design.column(j).addWeightedTo(moved, change, rowWeights);
    movedShift += change * design.shift(j);
    movedTotal += change * (weightedSums[k] - design.shift(j) * totalWeight);
  }
}
