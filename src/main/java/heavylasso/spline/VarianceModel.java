package heavylasso.spline;

import heavylasso.data.ErrorQuantiles;
import heavylasso.data.RowWeights;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Heteroscedastic prediction errors, as a location-scale model on the transformed scale:
 *
 * <pre>error = max(minRoot, root(x, level))^2 * e</pre>
 *
 * <p>The root is an additive lasso on sqrt|held-out error|, and e has the empirical distribution of
 * the held-out errors over their fitted scales.
 *
 * @param columns the number of the table's columns; the column after them is the typical value
 * @param quantiles those of e
 * @param limits the floor and ceiling of the response, in original units
 */
public record VarianceModel(
    int columns, Surface root, double minRoot, ErrorQuantiles quantiles, Curves.Range limits) {

  /**
   * Fits it to held-out errors.
   *
   * @param levels the typical value of each row, on the transformed scale, as are the errors
   * @param trusted the held-out rows that were not set aside
   * @param all every held-out row, since new rows can be as wrong as those set aside
   */
  static VarianceModel of(
      Basis table,
      double[] levels,
      double[] errors,
      RowSubset trusted,
      RowSubset all,
      Curves.Range limits) {
    double[] roots = Arrays.stream(errors).map(error -> Math.sqrt(Math.abs(error))).toArray();
    double cap = trusted.quantiles(roots).at(SplineTuning.VARIANCE_WINSOR_QUANTILE);
    double meanRoot =
        Math.max(Math.sqrt(Double.MIN_NORMAL), trusted.mean(i -> Math.min(cap, roots[i])));
    Arrays.setAll(roots, i -> Math.min(cap, roots[i]) / meanRoot);
    Basis basis = table.unconstrained(levels);
    ColumnGeneration.Task task = new ColumnGeneration.Task(basis, roots, NoiseModel.NORMAL, 1);
    ColumnGeneration path = new ColumnGeneration(task, trusted, Workers.NONE);
    // The universal threshold sqrt(2 log p), over the penalty factor of a linear term, so that
    // noise seldom admits one.
    double threshold =
        Math.max(
            SplineTuning.VARIANCE_MIN_Z,
            Math.sqrt(2 * Math.log(basis.columns())) / SplineTuning.LINEAR_FACTOR);
    for (int step = SplineTuning.VARIANCE_WARM_STARTS; step > 0; step--) {
      double lambda = step * threshold * path.loss().scale() / Math.sqrt(trusted.count());
      path.step(lambda, List.of());
    }
    Surface root = path.surface().scaled(meanRoot, 0);
    double minRoot = SplineTuning.VARIANCE_FLOOR * meanRoot;
    double[] fitted = basis.values(root);
    double[] standardized = new double[errors.length];
    Arrays.setAll(
        standardized, i -> Limits.bounded(errors[i] / Math.pow(Math.max(minRoot, fitted[i]), 2)));
    ErrorQuantiles quantiles =
        ErrorQuantiles.of(all.gather(standardized), new RowWeights(all.weights()), 1);
    return new VarianceModel(table.columns(), root, minRoot, quantiles, limits);
  }

  /** The value that a new row's class stays below with this probability. */
  public double quantile(Curves curves, IntToDoubleFunction row, double probability) {
    double level = curves.level(row);
    double size = Math.max(minRoot, root.at(j -> j == columns ? level : row.applyAsDouble(j)));
    double typical =
        curves.transform().apply(curves.bounds().nearest(curves.transform().undo(level)));
    double bound = typical + size * size * quantiles.at(probability);
    // A floor or ceiling is a point mass, which a bound just short of it would miss entirely.
    double limit = probability < 0.5 ? limits.low() : limits.high();
    return Math.abs(bound - curves.transform().apply(limit))
            < SplineTuning.SNAP_TO_LIMIT * size * size
        ? limit
        : limits.nearest(curves.transform().undo(bound));
  }
}
