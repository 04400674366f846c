package heavylasso.data;

import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import java.util.Arrays;

/** The response less its median, in units of its robust spread, which is how the solver sees it. */
public final class Response {
  /** The median absolute deviation of a standard normal variable. */
  public static final double NORMAL_MAD = 0.6744897501960817;

  private final double[] values;
  private final double centre;
  private final double unit;
  private final boolean constant;
  private final boolean mostlyTied;

  /**
   * Standardises a copy of y.
   *
   * @param clipped whether absurdly distant values may be moved in, as robust losses allow
   */
  public Response(double[] y, RowWeights weights, boolean centred, boolean clipped) {
    double[] shares = weights.shares();
    double median = Quantiles.median(y, shares);
    centre = centred ? median : 0;
    constant = Arrays.stream(y).allMatch(value -> value == centre);
    // Halves, because the difference of two finite numbers can overflow.
    double[] distances = Arrays.stream(y).map(value -> Math.abs(value / 2 - centre / 2)).toArray();
    double half = Quantiles.median(distances, shares);
    mostlyTied = half == 0 && !constant;
    if (mostlyTied) {
      int[] others = Order.where(y.length, i -> distances[i] > 0);
      half = others.length == 0 ? 0 : NORMAL_MAD * medianOf(others, distances, shares);
    }
    if (!clipped) {
      half = Math.max(half, Arrays.stream(distances).max().orElse(0) / Limits.FARTHEST);
    }
    unit = half == 0 ? 1 : Math.min(Double.MAX_VALUE, half / NORMAL_MAD * 2);
    values = Arrays.stream(y).map(this::standardized).toArray();
  }

  private static double medianOf(int[] rows, double[] values, double[] shares) {
    return Quantiles.median(Kernels.gather(values, rows), Kernels.gather(shares, rows));
  }

  /** The array itself, not a copy. */
  public double[] values() {
    return values;
  }

  public double centre() {
    return centre;
  }

  public double unit() {
    return unit;
  }

  /** Whether the centre alone fits every row. */
  public boolean isConstant() {
    return constant;
  }

  /** Whether over half of the values are equal, so that the unit comes from the others. */
  public boolean isMostlyTied() {
    return mostlyTied;
  }

  /** Another value on the same scale, moved in if it is absurdly distant. */
  public double standardized(double value) {
    return Limits.bounded((value / 2 - centre / 2) / unit * 2);
  }
}
