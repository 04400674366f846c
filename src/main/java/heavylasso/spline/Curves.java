package heavylasso.spline;

import java.util.function.IntToDoubleFunction;

/**
 * The whole prediction from a row of columns.
 *
 * @param surface on the scale of the class; it is flat beyond the range of each column
 * @param held the range within which the surface is held, on that scale
 * @param trends what is added beyond the range of the columns that end in a straight line
 * @param bounds the range of any prediction, in the class's own units
 * @param shift what is added on that scale to reach the mean; 0 for the typical value
 */
public record Curves(
    ClassScale scale, Surface surface, Range held, Surface trends, Range bounds, double shift) {

  /** From one number to another; either may be infinite. */
  public record Range(double low, double high) {

    boolean endsAt(double value) {
      return value == low || value == high;
    }

    double nearest(double value) {
      return Math.max(low, Math.min(high, value));
    }
  }

  /** The typical value on the scale of the class. */
  double level(IntToDoubleFunction row) {
    return held.nearest(surface.at(row)) + trends.at(row);
  }

  public double predict(IntToDoubleFunction row) {
    return bounds.nearest(scale.undo(level(row) + shift));
  }

  /** What a value of the surface predicts, inside the range of the columns. */
  public double ownValue(double value) {
    return bounds.nearest(scale.undo(held.nearest(value) + shift));
  }
}
