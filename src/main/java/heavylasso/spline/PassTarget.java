package heavylasso.spline;

import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.mixed.Columns;
import heavylasso.pass.Block;
import heavylasso.pass.Cutoffs;
import heavylasso.pass.RowTest;
import heavylasso.tuning.PoolingTuning;
import java.io.Serializable;
import java.util.Arrays;

/**
 * How a pass reads the class of a block, and how much each row counts. It can be sent to another
 * machine.
 *
 * @param centre and the unit standardise the transformed class
 * @param outside stands for a class that has no root or logarithm, as none of the sample did
 * @param divisor turns weights into counts
 * @param heldOut the places of the rows that take no part, rising
 */
@SuppressWarnings("ArrayRecordComponent")
record PassTarget(
    ResponseTransform transform,
    double centre,
    double unit,
    double outside,
    Cutoffs cutoffs,
    double divisor,
    long[] heldOut)
    implements Serializable {
  static Columns columns(Block block) {
    return new Columns(block.toDataset(new int[0]).columns(), block.rows());
  }

  PassTarget withAllRows() {
    return new PassTarget(transform, centre, unit, outside, cutoffs, divisor, new long[0]);
  }

  /** The standardised class less some fitted values. */
  double[] residuals(Block block, double[] fitted) {
    double[] residuals = new double[fitted.length];
    for (int i = 0; i < residuals.length; i++) {
      double value = transform.apply(block.response()[i]);
      residuals[i] =
          Limits.bounded(
              (Double.isFinite(value) ? (value / 2 - centre / 2) / unit * 2 : outside) - fitted[i]);
    }
    return residuals;
  }

  /** 0 for a row that is held out. */
  double[] counts(Block block) {
    double[] counts = Kernels.over(block.weights(), divisor);
    int found = Arrays.binarySearch(heldOut, block.firstRow());
    for (int k = found < 0 ? -found - 1 : found;
        k < heldOut.length && heldOut[k] < block.firstRow() + counts.length;
        k++) {
      counts[(int) (heldOut[k] - block.firstRow())] = 0;
    }

    return counts;
  }

  /** The rows that lie beyond the cutoffs from a surface. */
  RowTest against(Surface surface) {
    return block -> cutoffs.wrongRows(block, residuals(block, surface.at(columns(block))));
  }

  /** The loss of the fit in memory: Huber's where there are tables, and otherwise Student's. */
  record RowLoss(boolean isHuber, double nu, double sigma) implements Serializable {
    double weight(double residual) {
      double size = Math.abs(residual) / sigma;
      return Double.isInfinite(nu)
          ? 1
          : isHuber
              ? Math.min(1, PoolingTuning.HUBER_THRESHOLD / size)
              : 1 / (1 + size * size / nu);
    }
  }

  /** Each row's count times its weight under the loss; 0 for a wrong row. */
  double[] weights(Block block, double[] counts, double[] residuals, RowLoss loss) {
    double[] weights = new double[counts.length];
    Arrays.setAll(
        weights,
        i ->
            cutoffs.isWrong(block.response()[i], residuals[i])
                ? 0
                : counts[i] * loss.weight(residuals[i]));
    return weights;
  }
}
