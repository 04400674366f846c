package heavylasso.spline;

import heavylasso.data.ErrorQuantiles;
import heavylasso.data.RowWeights;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.table.Feature;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Heteroscedastic prediction errors, as a location-scale model on the transformed scale:
 *
 * <pre>error = sqrt(max(minRoot, root(x, level))^4 + c^2 max(0, unknown(x)^2 - usualUnknown^2)) * e
 * </pre>
 *
 * <p>The root is an additive lasso on sqrt|held-out error|, and e has the empirical distribution of
 * the held-out errors over their fitted scales. A row in cells that training never saw, such as one
 * with a new label or a later day, has the unknown deviation of their effects on top.
 *
 * @param columns the number of the table's columns; the column after them is the typical value
 * @param usualUnknown the root mean square of the unknown deviation in the held-out rows, which the
 *     root has in it
 * @param labelDeviations by the column of an attribute's level, the standard deviation of its
 *     terms, which a new label lacks too
 * @param quantiles those of e
 * @param limits the floor and ceiling of the response, in original units
 */
public record VarianceModel(
    int columns,
    Surface root,
    double minRoot,
    double usualUnknown,
    Map<Integer, Double> labelDeviations,
    ErrorQuantiles quantiles,
    Curves.Range limits) {
  /**
   * c: (E sqrt|z|)^2 for standard normal z, which puts a standard deviation on the scale of root^2.
   */
  private static final double SQUARED_MEAN_ROOT = 0.676;

  /**
   * Fits it to held-out errors.
   *
   * @param levels the typical value of each row, on the transformed scale, as are the errors and
   *     the unknown deviations
   * @param trusted the held-out rows that were not set aside
   * @param all every held-out row, since new rows can be as wrong as those set aside
   */
  static VarianceModel of(
      Basis table,
      double[] levels,
      double[] errors,
      double[] unknown,
      RowSubset trusted,
      RowSubset all,
      Curves.Range limits) {
    double[] roots = Arrays.stream(errors).map(error -> Math.sqrt(Math.abs(error))).toArray();
    double cap = trusted.quantiles(roots).at(SplineTuning.VARIANCE_WINSOR_QUANTILE);
    double meanRoot =
        Math.max(Math.sqrt(Double.MIN_NORMAL), trusted.mean(i -> Math.min(cap, roots[i])));
    Arrays.setAll(roots, i -> Math.min(cap, roots[i]) / meanRoot);
    Basis basis = table.withoutLogs().unconstrained(levels);
    ColumnGeneration.Task task = new ColumnGeneration.Task(basis, roots, NoiseModel.NORMAL, 1);
    ColumnGeneration path = new ColumnGeneration(task, trusted, Workers.NONE);
    // The universal threshold sqrt(2 log p), over the penalty factor of a linear term, so that
    // noise seldom admits one.
    double threshold =
        Math.max(
            SplineTuning.VARIANCE_MIN_Z,
            Math.sqrt(2 * Math.log(Math.max(1, basis.varyingColumns())))
                / SplineTuning.LINEAR_FACTOR);
    for (int step = SplineTuning.VARIANCE_WARM_STARTS; step > 0; step--) {
      double lambda = step * threshold * path.loss().scale() / Math.sqrt(trusted.count());
      path.step(lambda, List.of());
    }
    Surface root = path.surface().scaled(meanRoot, 0);
    double minRoot = SplineTuning.VARIANCE_FLOOR * meanRoot;
    double[] fitted = basis.values(root);
    double usual = Math.sqrt(all.mean(i -> unknown[i] * unknown[i]));
    double[] standardized = new double[errors.length];
    Arrays.setAll(
        standardized,
        i -> Limits.bounded(errors[i] / scale(Math.max(minRoot, fitted[i]), unknown[i], usual)));
    ErrorQuantiles quantiles =
        ErrorQuantiles.of(all.gather(standardized), new RowWeights(all.weights()), 1);
    return new VarianceModel(table.columns(), root, minRoot, usual, Map.of(), quantiles, limits);
  }

  VarianceModel with(Map<Integer, Double> deviations) {
    return new VarianceModel(columns, root, minRoot, usualUnknown, deviations, quantiles, limits);
  }

  /** The columns of the table that it reads. */
  IntStream usedColumns() {
    return IntStream.concat(
        root.columns().filter(column -> column < columns),
        labelDeviations.keySet().stream().mapToInt(column -> column));
  }

  private double unknownDeviation(Curves curves, IntToDoubleFunction row) {
    return labelDeviations.entrySet().stream()
        .filter(label -> row.applyAsDouble(label.getKey()) == Feature.NOWHERE)
        .mapToDouble(Map.Entry::getValue)
        .reduce(curves.surface().unknownDeviation(row), Math::hypot);
  }

  private static double scale(double root, double unknown, double usual) {
    return unknown > usual
        ? Math.hypot(
            root * root,
            SQUARED_MEAN_ROOT * Math.sqrt(unknown - usual) * Math.sqrt(unknown + usual))
        : root * root;
  }

  /** The value that a new row's class stays below with this probability. */
  public double quantile(Curves curves, IntToDoubleFunction row, double probability) {
    double level = curves.level(row);
    double scale =
        scale(
            Math.max(minRoot, root.at(j -> j == columns ? level : row.applyAsDouble(j))),
            unknownDeviation(curves, row),
            usualUnknown);
    double typical =
        curves.transform().apply(curves.bounds().nearest(curves.transform().undo(level)));
    double bound = typical + scale * quantiles.at(probability);
    // A floor or ceiling is a point mass, which a bound just short of it would miss entirely.
    double limit = probability < 0.5 ? limits.low() : limits.high();
    return Math.abs(bound - curves.transform().apply(limit)) < SplineTuning.SNAP_TO_LIMIT * scale
        ? limit
        : limits.nearest(curves.transform().undo(bound));
  }
}
