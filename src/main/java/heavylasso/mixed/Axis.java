package heavylasso.mixed;

import heavylasso.math.Order;
import java.io.Serializable;

/**
 * One side of a table of effects: it places a column's value among cells that are numbered from 0.
 * A value between two cells belongs to both, by linear interpolation (a B-spline basis of degree
 * 1).
 */
public sealed interface Axis extends Serializable {
  int column();

  /** The number of cells. */
  int size();

  /** A cell's number, with a fraction towards the next; negative if the value has no cell. */
  double coordinate(double value);

  /** One cell for each whole number from 0, such as the index of a label. */
  record Levels(int column, int size) implements Axis {
    @Override
    public double coordinate(double value) {
      return value < size ? value : -1;
    }
  }

  /** Equally spaced cells over a period, of which the last is followed by the first. */
  record Circle(int column, int size, double period) implements Axis {
    @Override
    public double coordinate(double value) {
      return value < 0 ? -1 : value * size / period % size;
    }
  }

  /** A cell at each of some rising knots. The first and the last also hold beyond them. */
  @SuppressWarnings("ArrayRecordComponent")
  record Line(int column, double[] knots) implements Axis {
    @Override
    public int size() {
      return knots.length;
    }

    @Override
    public double coordinate(double value) {
      int below = Order.floor(knots, value);
      if (below == knots.length - 1 || !(value > knots[below])) {
        return below;
      }
      // Halves, because the difference of two finite numbers can overflow.
      return below + (value / 2 - knots[below] / 2) / (knots[below + 1] / 2 - knots[below] / 2);
    }
  }
}
