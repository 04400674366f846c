package heavylasso.spline;

import heavylasso.data.ErrorQuantiles;
import heavylasso.data.Response;
import heavylasso.data.RowWeights;
import heavylasso.math.Interval;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.ScaleModel;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Prediction errors as a location-scale model on the transformed scale:
 *
 * <pre>error = sqrt((root^2 scale(x, level))^2 + c^2 max(0, unknown(x)^2 - usualUnknown^2)) * e
 * </pre>
 *
 * <p>Here e has the distribution of the held-out errors over their fitted scales. A row in cells
 * that training never saw, such as one with a new label or a later day, has the unknown deviation
 * of their effects on top.
 *
 * @param columns the number of the table's columns; the column after them is the typical value
 * @param root the root of a usual error. It is flat but in format 2, which has it in place of a
 *     scale model, and no less than minRoot.
 * @param usualUnknown the root mean square of the unknown deviation in the held-out rows, which
 *     their errors have in them
 * @param limits the floor and ceiling of the response, in original units
 */
public record VarianceModel(
    int columns,
    Surface root,
    double minRoot,
    double usualUnknown,
    ErrorDistribution errors,
    Interval limits) {

  /**
   * c: the median size of a standard normal variable, which puts a standard deviation on the scale
   * of a usual error.
   */
  private static final double USUAL_SIZE = Response.NORMAL_MAD;

  /**
   * Tabulates held-out errors.
   *
   * @param levels the typical value of each row, on the transformed scale, as are the errors and
   *     the unknown deviations
   * @param all every held-out row, since new rows can be as wrong as those set aside
   */
  static VarianceModel of(
      Basis table,
      ScaleModel scale,
      double[] levels,
      double[] errors,
      double[] unknown,
      RowSubset all,
      Interval limits) {
    double[] scales =
        IntStream.range(0, errors.length)
            .mapToDouble(i -> all.contains(i) ? scale.at(table.row(i), levels[i]) : 1)
            .toArray();
    Quantiles sizes =
        all.quantiles(
            IntStream.range(0, errors.length)
                .mapToDouble(i -> Math.abs(errors[i]) / scales[i])
                .toArray());
    // Most errors can be 0 where the class has a floor.
    double root =
        Math.sqrt(Math.max(Double.MIN_NORMAL, Math.max(sizes.at(0.5), sizes.at(0.9) / 10)));
    double usual = Math.sqrt(all.mean(i -> unknown[i] * unknown[i]));
    double[] standardized =
        Arrays.stream(all.rows())
            .mapToDouble(
                i -> Limits.bounded(errors[i] / scale(root * root * scales[i], unknown[i], usual)))
            .toArray();
    return new VarianceModel(
        table.columns(),
        Surface.flat(root),
        0,
        usual,
        new ErrorDistribution(
            scale, ErrorQuantiles.of(standardized, new RowWeights(all.weights()), 1)),
        limits);
  }

  /** The columns of the table that it reads. */
  IntStream usedColumns() {
    return IntStream.concat(
        root.columns().filter(column -> column < columns), errors.scale().columns());
  }

  private static double scale(double known, double unknown, double usual) {
    return unknown > usual
        ? Math.hypot(known, USUAL_SIZE * Math.sqrt(unknown - usual) * Math.sqrt(unknown + usual))
        : known;
  }

  /**
   * The value that a new row's class stays below with this probability, if its error has a further
   * deviation. Far out, the truth may go on where the prediction has stopped, so {@link
   * Curves#shortfall} is added as another, on its own side.
   */
  public double quantile(
      Curves curves, IntToDoubleFunction row, double probability, double deviation) {
    double level = curves.level(row);
    double usual = Math.max(minRoot, root.at(j -> j == columns ? level : row.applyAsDouble(j)));
    double scale =
        scale(
            usual * usual * errors.scale().at(row, level),
            curves.surface().unknownDeviation(row),
            usualUnknown);
    double typical =
        curves.transform().apply(curves.bounds().nearest(curves.transform().undo(level)));
    double beyond = Math.max(0, Math.signum(probability - 0.5) * curves.shortfall(row));
    double bound =
        typical
            + ErrorDistribution.widened(
                scale * errors.quantiles().at(probability),
                probability,
                Math.hypot(deviation, beyond));
    // A floor or ceiling is a point mass, which a bound just short of it would miss entirely.
    double limit = probability < 0.5 ? limits.low() : limits.high();
    return Math.abs(bound - curves.transform().apply(limit)) < SplineTuning.SNAP_TO_LIMIT * scale
        ? limit
        : limits.nearest(curves.transform().undo(bound));
  }
}
