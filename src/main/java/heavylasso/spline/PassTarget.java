package heavylasso.spline;

import heavylasso.form.ResponseTransform;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.mixed.Columns;
import heavylasso.pass.Block;
import heavylasso.pass.Cutoffs;
import heavylasso.pass.RowTest;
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

  /** The class, transformed and standardised. */
  private double[] response(Block block) {
    return Arrays.stream(block.response())
        .map(transform::apply)
        .map(
            value ->
                Limits.bounded(
                    Double.isFinite(value) ? (value / 2 - centre / 2) / unit * 2 : outside))
        .toArray();
  }

  /**
   * The rows of a block at some unknowns. One that is held out, or wrong there, has the count 0.
   */
  TermMatrix matrix(Block block, Unknowns unknowns) {
    double[] response = response(block);
    double[] counts = Kernels.over(block.weights(), divisor);
    int found = Arrays.binarySearch(heldOut, block.firstRow());
    for (int k = found < 0 ? -found - 1 : found;
        k < heldOut.length && heldOut[k] < block.firstRow() + counts.length;
        k++) {
      counts[(int) (heldOut[k] - block.firstRow())] = 0;
    }
    TermMatrix matrix =
        new TermMatrix(columns(block), response, counts, i -> block.firstRow() + i, Workers.NONE);
    matrix.moveTo(unknowns);
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0 && cutoffs.isWrong(block.response()[i], response[i] - matrix.eta()[i])) {
        counts[i] = 0;
        matrix.setAside.set(i);
      }
    }
    return matrix;
  }

  /** The rows that lie beyond the cutoffs from a surface. */
  RowTest against(Surface surface) {
    return block -> {
      double[] residuals = response(block);
      Kernels.addScaled(residuals, -1, surface.at(columns(block)), 0, residuals.length);
      return cutoffs.wrongRows(block, residuals);
    };
  }
}
