package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.penalty.Penalty;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The non-zero coefficients of standardised columns, the intercept's among them. */
public final class Coefficients {
  private final int[] columns;
  private final double[] values;

  /** Takes ownership of the arrays; the columns rise. */
  public Coefficients(int[] columns, double[] values) {
    this.columns = columns;
    this.values = values;
  }

  /** From a coefficient for every column. */
  public static Coefficients of(double[] all) {
    int[] kept = Order.where(all.length, j -> all[j] != 0);
    return new Coefficients(kept, Kernels.gather(all, kept));
  }

  public int count() {
    return columns.length;
  }

  /** The column of the k-th coefficient; columns rise with k. */
  public int column(int k) {
    return columns[k];
  }

  public double value(int k) {
    return values[k];
  }

  /** The coefficient of column j, which is 0 for most. */
  public double of(int j) {
    int k = Arrays.binarySearch(columns, j);
    return k < 0 ? 0 : values[k];
  }

  /** A copy with something added to the coefficient of column j. */
  public Coefficients plus(int j, double change) {
    double[] all =
        new double[1 + Math.max(j, columns.length == 0 ? 0 : columns[columns.length - 1])];
    IntStream.range(0, columns.length).forEach(k -> all[columns[k]] = values[k]);
    all[j] += change;
    return of(all);
  }

  /** The Euclidean norm of the penalised quantities of column j's group. */
  public double groupSize(int j, Penalty penalty) {
    int first = penalty.groups().first(j);
    double squares = 0;
    for (int member = first; member < first + penalty.groups().length(j); member++) {
      double size = of(member) * penalty.scale(member);
      squares += size * size;
    }
    return Math.sqrt(squares);
  }

  /** The fitted value of every row of the design. */
  public double[] fitted(Design design) {
    double[] fitted = new double[design.rows()];
    design.combine(columns, values, columns.length, fitted);
    return fitted;
  }

  public double[] residuals(Design design, double[] response) {
    double[] residuals = new double[response.length];
    Kernels.subtract(response, 1, fitted(design), residuals);
    return residuals;
  }
}
