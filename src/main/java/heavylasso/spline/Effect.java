package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;
import heavylasso.model.Influence;
import heavylasso.table.Attribute;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one attribute does to the prediction, with the other attributes averaged out.
 *
 * @param importance how far one standard deviation of its terms, interactions included, moves the
 *     median response
 * @param predictions one for each grid point
 * @param whenMissing the prediction if a gap has an effect of its own, and otherwise NaN
 * @param cycles for a date, the cycles that it acts through; the grid then shows its trend alone
 * @param histogram for a number, a histogram: the shares of the rows in equal bins over the grid
 */
public record Effect(
    Attribute input,
    double importance,
    List<GridPoint> grid,
    List<Double> predictions,
    double whenMissing,
    List<Float> histogram,
    List<CycleEffect> cycles) {

  /** The least |net change| / total variation of a curve that counts as rising or falling. */
  private static final double MIN_NET_CHANGE = 0.8;

  public boolean isOfLabels() {
    return input.kind() == Attribute.Kind.LABEL;
  }

  /** The mean of the predictions over the rows. */
  public double average() {
    return GridPoint.average(grid, predictions);
  }

  /**
   * 1 if the prediction on the whole rises with a number, -1 if it falls, and 0 if it does both.
   */
  int direction() {
    double totalVariation =
        IntStream.range(1, predictions.size())
            .mapToDouble(k -> Math.abs(predictions.get(k) - predictions.get(k - 1)))
            .sum();
    double netChange =
        predictions.isEmpty() ? 0 : predictions.get(predictions.size() - 1) - predictions.get(0);
    boolean mainlyCycles = !cycles.isEmpty() && Math.abs(netChange) < importance;
    return isOfLabels() || mainlyCycles || Math.abs(netChange) < MIN_NET_CHANGE * totalVariation
        ? 0
        : (int) Math.signum(netChange);
  }

  /**
   * The root mean square distance of a number's effect from a straight line, on a transformed
   * scale; 0 for labels and dates.
   */
  double bend(ResponseTransform transform) {
    if (isOfLabels() || input.isDate()) {
      return 0;
    }
    double[] shares =
        new RowWeights(grid.stream().mapToDouble(GridPoint::share).toArray()).shares();
    double[] x = grid.stream().mapToDouble(GridPoint::number).toArray();
    double[] y = predictions.stream().mapToDouble(transform::apply).toArray();
    double meanX = Kernels.dot(x, shares);
    double meanY = Kernels.dot(y, shares);
    double covariance =
        IntStream.range(0, x.length)
            .mapToDouble(k -> shares[k] * (x[k] - meanX) * (y[k] - meanY))
            .sum();
    double variance =
        Kernels.weightedSquares(y, shares, meanY)
            - covariance / Kernels.weightedSquares(x, shares, meanX) * covariance;
    return Double.isFinite(variance) ? Math.sqrt(Math.max(0, variance)) : 0;
  }

  Influence influence() {
    return new Influence(input, importance, direction());
  }
}
