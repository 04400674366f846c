package heavylasso.form;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.mixed.Columns;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A hinge function, scaled to [0, 1]: h(x) = min(1, max(0, (x - knot) / (end - knot))). It falls if
 * the end lies below the knot. For a 0/1 column, the two hinges are the column and its complement.
 */
public record Hinge(int column, double knot, double end) implements Serializable {

  public double at(double x) {
    double share = ramp(x);
    return share <= 0 ? 0 : share < 1 ? share : 1;
  }

  /** The line that is 0 at the knot and 1 at the end. */
  public double ramp(double x) {
    // Halves, because the difference of two finite numbers can overflow.
    return (x / 2 - knot / 2) / (end / 2 - knot / 2);
  }

  /** Multiplies each row's value by this hinge. */
  public void multiply(Columns table, double[] target) {
    Column own = table.column(column);
    double[] x = own.values();
    if (own instanceof DenseColumn) {
      double start = knot / 2;
      double slope = 1 / (end / 2 - start);
      for (int i = 0; i < x.length; i++) {
        target[i] *= Math.max(0, Math.min(1, (x[i] / 2 - start) * slope));
      }
      return;
    }
    double[] stored = new double[x.length];
    Arrays.setAll(stored, k -> target[own.row(k)] * at(x[k]));
    double atZero = at(0);
    for (int i = 0; i < target.length; i++) {
      target[i] *= atZero;
    }
    for (int k = 0; k < x.length; k++) {
      target[own.row(k)] = stored[k];
    }
  }

  public boolean rises() {
    return end > knot;
  }
}
