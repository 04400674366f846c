package heavylasso.spline;

import heavylasso.math.Interval;
import heavylasso.table.Cycle;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * The prediction over the values of one variable.
 *
 * @param predictions one for each grid point
 */
public record Profile(
    PartialDependence.Variable variable,
    List<GridPoint> grid,
    List<Double> predictions,
    Band band) {
  public Cycle cycle() {
    return Objects.requireNonNull(variable.cycle());
  }

  /** The mean of the predictions over the rows. */
  public double average() {
    return GridPoint.average(grid, predictions);
  }

  /** The standard deviation of the predictions over the rows. */
  public double deviation() {
    double average = average();
    return Math.sqrt(
        GridPoint.average(
            grid,
            predictions.stream().map(prediction -> Math.pow(prediction - average, 2)).toList()));
  }

  /** From the least prediction to the greatest. */
  public double height() {
    return predictions.isEmpty() ? 0 : Collections.max(predictions) - Collections.min(predictions);
  }

  /** The 95% interval at a grid point; without a band, the prediction alone. */
  public Interval interval(int point) {
    return band.isKnown()
        ? band.pointwise().get(point)
        : new Interval(predictions.get(point), predictions.get(point));
  }

  /** The same from the simultaneous band. */
  public Interval simultaneous(int point) {
    return band.isKnown() ? band.simultaneous().get(point) : interval(point);
  }
}
