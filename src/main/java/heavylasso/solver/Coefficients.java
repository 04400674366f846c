package heavylasso.solver;

import heavylasso.data.Design;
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
    int[] kept = IntStream.range(0, all.length).filter(j -> all[j] != 0).toArray();
    return new Coefficients(kept, Arrays.stream(kept).mapToDouble(j -> all[j]).toArray());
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
    int[] all =
        IntStream.concat(Arrays.stream(columns), IntStream.of(j).filter(unused -> change != 0))
            .distinct()
            .sorted()
            .toArray();
    return new Coefficients(
        all, Arrays.stream(all).mapToDouble(k -> of(k) + (k == j ? change : 0)).toArray());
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
}
