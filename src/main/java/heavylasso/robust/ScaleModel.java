package heavylasso.robust;

import heavylasso.data.Design;
import heavylasso.math.Order;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * How large a row's error is beside that of a usual row: exp(intercept + the sum of curves), each
 * over one column or over the prediction. The guard and the intervals of every scheme share it.
 * {@link ScaleFitter} learns it.
 */
public record ScaleModel(double intercept, List<Curve> curves) implements Serializable {
  public static final ScaleModel CONSTANT = new ScaleModel(0, List.of());

  /** The column of a curve over the prediction. */
  public static final int PREDICTION = -1;

  /** With the search for its knots. Generated tables of 300 and 1,200 rows then cover 0.95. */
  private static final double DF_A_CURVE = 8;

  /**
   * A piecewise-linear function, which is flat beyond its knots.
   *
   * @param knots rising, in the data's own units
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Curve(int column, double[] knots, double[] values) implements Serializable {
    double at(double x) {
      return interpolate(values, position(knots, x));
    }
  }

  /** The index of the knot below x, plus the share of the way to the next. */
  static double position(double[] knots, double x) {
    int above = Math.min(knots.length - 1, Order.floor(knots, x) + 1);
    // Halves, because the difference of two finite numbers can overflow.
    double share = (x / 2 - knots[above - 1] / 2) / (knots[above] / 2 - knots[above - 1] / 2);
    return above - 1 + (share > 0 ? Math.min(1, share) : 0);
  }

  static double interpolate(double[] values, double position) {
    int below = Math.min(values.length - 2, (int) position);
    return values[below] + (position - below) * (values[below + 1] - values[below]);
  }

  public boolean isConstant() {
    return curves.isEmpty();
  }

  /**
   * The errors of new rows, over their scales, are so many times as large as those of the rows that
   * it was learned on: 1 + df / n, as in Akaike's final prediction error.
   */
  public double optimism(double rows) {
    return 1 + DF_A_CURVE * curves.size() / Math.max(1, rows);
  }

  /** For a row that is given as a function of the column. */
  public double at(IntToDoubleFunction row, double prediction) {
    double sum = intercept;
    for (Curve curve : curves) {
      sum += curve.at(curve.column == PREDICTION ? prediction : row.applyAsDouble(curve.column));
    }
    return Math.exp(sum);
  }

  /** The same for a row of the design that it was learned on. */
  public double at(Design design, int row, double prediction) {
    return at(column -> design.rawValue(column, row), prediction);
  }

  /** The columns that it reads. */
  public IntStream columns() {
    return curves.stream().mapToInt(Curve::column).filter(column -> column != PREDICTION);
  }

  /** The same over columns that are numbered anew. */
  public ScaleModel renumbered(IntUnaryOperator column) {
    return new ScaleModel(
        intercept,
        curves.stream()
            .map(
                curve ->
                    curve.column == PREDICTION
                        ? curve
                        : new Curve(column.applyAsInt(curve.column), curve.knots, curve.values))
            .toList());
  }
}
