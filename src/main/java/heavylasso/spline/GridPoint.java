package heavylasso.spline;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A value of an attribute, or a position in a cycle, at which a partial dependence is tabulated.
 *
 * @param label empty for a number; for a position, its name
 * @param number NaN for a label
 * @param share of the training rows that have this value, or lie nearest to it
 */
public record GridPoint(String label, double number, float share) {
  static final GridPoint MISSING = new GridPoint("", Double.NaN, -1);

  /** The mean over the rows of a value for each point. */
  static double average(List<GridPoint> grid, List<Double> values) {
    double total = grid.stream().mapToDouble(GridPoint::share).sum();
    return IntStream.range(0, grid.size())
        .mapToDouble(k -> grid.get(k).share() / total * values.get(k))
        .sum();
  }
}
