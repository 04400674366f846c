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
import org.jspecify.annotations.Nullable;

/**
 * How a pass reads the class of a block, and how much each row counts. It can be sent to another
 * machine.
 *
 * @param divisor turns weights into counts
 * @param heldOut the places of the rows that take no part, rising
 */
@SuppressWarnings("ArrayRecordComponent")
record PassTarget(
    Scaling scaling,
    Cutoffs cutoffs,
    double divisor,
    TimeFit.@Nullable Offsets levels,
    long[] heldOut)
    implements Serializable {
  /** Puts the class on the scale of the fit. */
  interface Scaling extends Serializable {
    double target(double value);

    /** See {@link TransformedResponse#offsets}. */
    default double[] offsets(Columns rows) {
      return new double[0];
    }

    /** What the cutoffs are for. */
    default double error(double value, double eta) {
      return target(value) - eta;
    }
  }

  /**
   * Transforms and standardises a measurement.
   *
   * @param outside stands for a class that has no root or logarithm, as none of the sample did
   */
  record Standardized(ResponseTransform transform, double centre, double unit, double outside)
      implements Scaling {
    @Override
    public double target(double value) {
      double transformed = transform.apply(value);
      return Limits.bounded(
          Double.isFinite(transformed) ? (transformed / 2 - centre / 2) / unit * 2 : outside);
    }
  }

  static Columns columns(Block block) {
    return new Columns(block.toDataset(new int[0]).columns(), block.rows());
  }

  PassTarget withAllRows() {
    return new PassTarget(scaling, cutoffs, divisor, levels, new long[0]);
  }

  private Columns levelled(Block block) {
    Columns columns = columns(block);
    return levels == null ? columns : columns.with(levels.of(columns));
  }

  /**
   * The rows of a block at some unknowns. One that is held out, or wrong there, has the count 0.
   */
  TermMatrix matrix(Block block, Unknowns unknowns) {
    Columns columns = levelled(block);
    double[] counts = Kernels.over(block.weights(), divisor);
    int found = Arrays.binarySearch(heldOut, block.firstRow());
    for (int k = found < 0 ? -found - 1 : found;
        k < heldOut.length && heldOut[k] < block.firstRow() + counts.length;
        k++) {
      counts[(int) (heldOut[k] - block.firstRow())] = 0;
    }
    TermMatrix matrix =
        new TermMatrix(
            columns,
            Arrays.stream(block.response()).map(scaling::target).toArray(),
            scaling.offsets(columns),
            counts,
            i -> block.firstRow() + i,
            Workers.NONE);
    matrix.moveTo(unknowns);
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0
          && cutoffs.isWrong(
              block.response()[i], scaling.error(block.response()[i], matrix.eta()[i]))) {
        counts[i] = 0;
        matrix.setAside.set(i);
      }
    }
    return matrix;
  }

  /** The rows that lie beyond the cutoffs from a surface. */
  RowTest against(Surface surface) {
    return block -> {
      Columns columns = levelled(block);
      double[] values = surface.at(columns);
      double[] offsets = scaling.offsets(columns);
      Kernels.addScaled(values, 1, offsets, 0, offsets.length);
      Arrays.setAll(values, i -> scaling.error(block.response()[i], values[i]));
      return cutoffs.wrongRows(block, values);
    };
  }
}
