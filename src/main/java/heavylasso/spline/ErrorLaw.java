package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.select.ErrorQuantiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * How far a new row's class lies from its typical value, on the scale of the class.
 *
 * @param root the square root of the errors' size; the column after the table's own is the typical
 *     value
 * @param leastRoot what the root is never below
 * @param quantiles of the errors, each over its size
 * @param walls the range that no class leaves, in its own units
 */
public record ErrorLaw(
    int columns, Surface root, double leastRoot, ErrorQuantiles quantiles, Curves.Range walls) {

  /** No row is predicted with under this share of the usual root, squared. */
  private static final double LEAST_SHARE = 0.4;

  /** Errors count towards their size up to this quantile. */
  private static final double COUNTED = 0.98;

  /** A term of the size must stand so many standard errors clear of chance, at its usual price. */
  private static final double STANDARD_ERRORS = 2.5;

  /** A bound within this share of an error's size from a wall moves to it. */
  private static final double NEAR_WALL = 0.5;

  /** Lambda comes down to that from so many times as high. */
  private static final int STEPS = 3;

  /**
   * Fits the size of the errors of held-out rows, by curves in the attributes and the prediction.
   *
   * @param levels the typical value of each row
   * @param trusted the held-out rows that were not set aside
   * @param all those with the ones that were, for new rows can be as wrong
   */
  static ErrorLaw of(
      Basis table,
      double[] levels,
      double[] errors,
      Sample trusted,
      Sample all,
      Curves.Range walls) {
    double[] roots = Arrays.stream(errors).map(error -> Math.sqrt(Math.abs(error))).toArray();
    double cap = trusted.quantiles(roots).at(COUNTED);
    double usual =
        Math.max(Math.sqrt(Double.MIN_NORMAL), trusted.mean(i -> Math.min(cap, roots[i])));
    Arrays.setAll(roots, i -> Math.min(cap, roots[i]) / usual);
    Basis basis = table.unconstrained(levels);
    Growth.Task task = new Growth.Task(basis, roots, Noise.NORMAL, 1);
    Growth growth = new Growth(task, trusted, Workers.NONE);
    double chance =
        Math.max(STANDARD_ERRORS, Math.sqrt(2 * Math.log(basis.columns())) / Prices.LINE);
    for (int step = STEPS; step > 0; step--) {
      double lambda = step * chance * growth.loss().scale() / Math.sqrt(trusted.count());
      growth.step(lambda, List.of());
    }
    Surface root = growth.surface().scaled(usual, 0);
    double least = LEAST_SHARE * usual;
    double[] fitted = basis.values(root);
    double[] relative = new double[errors.length];
    Arrays.setAll(
        relative, i -> Limits.bounded(errors[i] / Math.pow(Math.max(least, fitted[i]), 2)));
    ErrorQuantiles quantiles =
        ErrorQuantiles.of(all.gather(relative), new RowWeights(all.weights()), 1);
    return new ErrorLaw(table.columns(), root, least, quantiles, walls);
  }

  /** The value that a new row's class stays below with this probability. */
  public double quantile(Curves curves, IntToDoubleFunction row, double probability) {
    double level = curves.level(row);
    double size = Math.max(leastRoot, root.at(j -> j == columns ? level : row.applyAsDouble(j)));
    double typical = curves.scale().apply(curves.bounds().nearest(curves.scale().undo(level)));
    double bound = typical + size * size * quantiles.at(probability);
    // Rows pile up at a wall, so a bound that stops just short of it would lose them all.
    double wall = probability < 0.5 ? walls.low() : walls.high();
    return Math.abs(bound - curves.scale().apply(wall)) < NEAR_WALL * size * size
        ? wall
        : walls.nearest(curves.scale().undo(bound));
  }
}
