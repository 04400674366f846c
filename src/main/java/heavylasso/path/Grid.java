package heavylasso.path;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Falling lambdas, in standardised units. */
public final class Grid {
  /** An automatic grid may go on down to this share of its last regular lambda. */
  private static final double LOWEST_SHARE = 1e-9;

  /** A lambda copied from the model text differs by this share from its point of the grid. */
  private static final double SAME_LAMBDA = 1e-4;

  private final double[] lambdas;
  private final int regular;
  private final int columns;

  private Grid(double[] lambdas, int regular, int columns) {
    this.columns = columns;
    this.lambdas = lambdas;
    this.regular = regular;
  }

  /** The given lambdas, largest first and each once. */
  public static Grid of(double... given) {
    double[] falling = Arrays.stream(given).map(v -> -v).sorted().distinct().map(v -> -v).toArray();
    return new Grid(falling, falling.length, 0);
  }

  /**
   * Lambdas evenly spaced in the logarithm.
   *
   * @param extensible whether the grid may go on past its last point, in the same steps
   */
  public static Grid geometric(double largest, double ratio, int count, boolean extensible) {
    if (largest == 0 || count == 1) {
      return of(largest);
    }
    double step = Math.log(ratio) / (count - 1);
    int length =
        extensible ? Math.max(count, 1 + (int) (Math.log(LOWEST_SHARE * ratio) / step)) : count;
    double[] lambdas = new double[length];
    Arrays.setAll(lambdas, k -> largest * Math.exp(step * k));
    return new Grid(lambdas, count, 0);
  }

  /** A copy whose extension past the regular points is searched until this many columns enter. */
  public Grid expecting(int count) {
    return new Grid(lambdas, regular, count);
  }

  /** Whether a model of this size has left a column out, or held it back, that could yet enter. */
  boolean expectsMoreThan(double degreesOfFreedom) {
    return degreesOfFreedom < columns - 0.5;
  }

  /** The points above a lambda, and then that lambda. */
  public Grid downTo(double lambda) {
    DoubleStream above =
        Arrays.stream(lambdas, 0, regular).filter(v -> v > lambda * (1 + SAME_LAMBDA));
    return of(DoubleStream.concat(above, DoubleStream.of(lambda)).toArray());
  }

  public int length() {
    return lambdas.length;
  }

  /** The number of points that were asked for. */
  public int regularLength() {
    return regular;
  }

  public double lambda(int k) {
    return lambdas[k];
  }
}
