package heavylasso.spline;

import heavylasso.math.Interval;
import heavylasso.math.Limits;
import heavylasso.mixed.Columns;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The regression function: with g the transform,
 *
 * <pre>prediction = bounds(g^-1(clamp(surface(x)) + extrapolation(x) + shift))</pre>
 *
 * @param surface on the transformed scale; it is flat beyond the range of each column
 * @param clamp the range that the surface is held in, on that scale
 * @param extrapolation hinges that continue linear effects beyond the training range
 * @param bounds the range of any prediction, in original units
 * @param shift from the typical value to the mean; 0 unless the mean is predicted
 */
public record Curves(
    ResponseTransform transform,
    Surface surface,
    Interval clamp,
    Surface extrapolation,
    Interval bounds,
    double shift)
    implements Serializable {

  /** The columns that a prediction reads, each once and rising. */
  public IntStream columns() {
    return IntStream.concat(surface.columns(), extrapolation.columns()).distinct().sorted();
  }

  /** The typical value on the transformed scale. */
  double level(IntToDoubleFunction row) {
    return clamp.nearest(surface.at(row)) + extrapolation.at(row);
  }

  public double predict(IntToDoubleFunction row) {
    return bounds.nearest(transform.undo(level(row) + shift));
  }

  /** The same for every row. */
  double[] predict(Columns rows) {
    double[] values = surface.at(rows);
    double[] beyond = extrapolation.at(rows);
    Arrays.setAll(
        values, i -> bounds.nearest(transform.undo(clamp.nearest(values[i]) + beyond[i] + shift)));
    return values;
  }

  /**
   * How far the prediction falls short, on the transformed scale, of what the effects that go on
   * would give if they and the prediction had no bounds. It is negative if they would give less.
   */
  double shortfall(IntToDoubleFunction row) {
    double beyond = 0;
    for (Map.Entry<Product, Double> term : extrapolation.terms().entrySet()) {
      Hinge side = term.getKey().hinges().get(0);
      double widths = side.ramp(row.applyAsDouble(side.column()));
      beyond += widths > 0 ? term.getValue() * widths : 0;
    }
    if (beyond == 0) {
      return 0;
    }
    double unbounded = clamp.nearest(surface.at(row)) + beyond + shift;
    return Limits.bounded(unbounded - transform.apply(predict(row)));
  }

  /** What a value of the surface predicts, inside the range of the columns. */
  public double predictionOf(double value) {
    return bounds.nearest(transform.undo(clamp.nearest(value) + shift));
  }
}
