package heavylasso.spline;

import heavylasso.table.Cycle;
import java.util.List;

/**
 * What one cycle of a date does to the prediction, with its trend and all else averaged out.
 *
 * @param grid the positions in the cycle that have rows, rising
 * @param predictions one for each grid point
 */
public record CycleEffect(Cycle cycle, List<GridPoint> grid, List<Double> predictions) {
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
}
