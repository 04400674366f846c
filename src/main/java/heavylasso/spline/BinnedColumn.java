package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.form.Hinge;
import heavylasso.math.Order;
import java.util.stream.IntStream;

/**
 * One column with its knots. Each stored value has a bin, and a fraction of the way through that
 * bin.
 */
final class BinnedColumn {

  final int index;
  final Column column;

  /** From the least value to the greatest; a constant column has one. */
  final double[] knots;

  /** For each stored value, the index of the knot below it. */
  final short[] bins;

  /** For each stored value, its position from that knot (0) to the next (1). */
  final float[] fractions;

  /** Where the zeros of a sparse column lie. */
  final int zeroBin;

  final double zeroFraction;

  /** Whether no value lies between two knots. */
  final boolean isOnKnots;

  BinnedColumn(int index, Column column, double[] knots) {
    this.index = index;
    this.column = column;
    this.knots = knots;
    double[] values = column.values();
    bins = new short[segments() == 0 ? 0 : values.length];
    fractions = new float[bins.length];
    for (int k = 0; k < bins.length; k++) {
      bins[k] = (short) binOf(values[k]);
      fractions[k] = (float) fractionOf(values[k], bins[k]);
    }
    zeroBin = binOf(0);
    zeroFraction = segments() == 0 ? 0 : fractionOf(0, zeroBin);
    isOnKnots =
        zeroFraction % 1 == 0
            && IntStream.range(0, fractions.length)
                .allMatch(k -> fractions[k] == (int) fractions[k]);
  }

  int segments() {
    return knots.length - 1;
  }

  boolean isTwoValued() {
    return segments() == 1 && isOnKnots;
  }

  private int binOf(double value) {
    return Math.max(0, Math.min(segments() - 1, Order.floor(knots, value)));
  }

  private double fractionOf(double value, int bin) {
    return new Hinge(index, knots[bin], knots[bin + 1]).at(value);
  }

  /** The hinge from a knot to one end of the range. */
  Hinge hinge(int knot, boolean rising) {
    return new Hinge(index, knots[knot], knots[rising ? segments() : 0]);
  }

  /** A step: the hinge from a knot to the next. */
  Hinge stepAt(int knot, boolean rising) {
    return new Hinge(index, knots[knot], knots[rising ? knot + 1 : knot - 1]);
  }

  /** The hinge over the whole range, which is the column itself or its mirror image. */
  Hinge linear(boolean rising) {
    return hinge(rising ? 0 : segments(), rising);
  }
}
