package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.form.Influence;
import heavylasso.form.ResponseTransform;
import heavylasso.math.Kernels;
import heavylasso.table.Attribute;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one attribute does to the prediction.
 *
 * @param own over its values; for a date, its trend alone
 * @param importance how far one standard deviation of its effect moves the median response: see
 *     {@link Importance}
 * @param whenMissing the prediction if a gap has an effect of its own, and otherwise NaN
 * @param histogram for a number, the shares of the rows in equal bins over the grid
 * @param cycles for a date, the cycles that it acts through
 * @param interacts whether it is part of a clear interaction
 */
public record Effect(
    Profile own,
    double importance,
    double whenMissing,
    List<Float> histogram,
    List<Profile> cycles,
    boolean interacts) {
  public Attribute input() {
    return own.variable().input();
  }

  public boolean isOfLabels() {
    return input().kind() == Attribute.Kind.LABEL;
  }

  /** Whether a gap clearly differs from the average. */
  public boolean gapCounts() {
    return !Double.isNaN(whenMissing)
        && !(own.band().isKnown() && own.simultaneous(own.grid().size()).contains(own.average()));
  }

  /** Whether the data show that it matters in any way. */
  public boolean isClear() {
    return own.band().isClear()
        || interacts
        || gapCounts()
        || cycles.stream().anyMatch(cycle -> cycle.band().isClear());
  }

  /** 1 if the prediction rises with a number and nowhere falls, -1 for the opposite, and else 0. */
  private int direction() {
    boolean mainlyCycles = !cycles.isEmpty() && own.height() < importance;
    return isOfLabels() || mainlyCycles || !own.band().isClear() || own.grid().size() < 2
        ? 0
        : new Shape(own).direction();
  }

  /**
   * The root mean square distance of a number's effect from a straight line, on a transformed
   * scale; 0 for labels and dates. The mean square of its standard errors is taken off, since
   * fitted noise gives a straight effect that much.
   */
  double bend(ResponseTransform transform) {
    if (isOfLabels() || input().isDate()) {
      return 0;
    }
    double[] shares =
        new RowWeights(own.grid().stream().mapToDouble(GridPoint::share).toArray()).shares();
    double[] x = own.grid().stream().mapToDouble(GridPoint::number).toArray();
    double[] y = own.predictions().stream().mapToDouble(transform::apply).toArray();
    double meanX = Kernels.dot(x, shares);
    double meanY = Kernels.dot(y, shares);
    double covariance =
        IntStream.range(0, x.length)
            .mapToDouble(k -> shares[k] * (x[k] - meanX) * (y[k] - meanY))
            .sum();
    double variance =
        Kernels.weightedSquares(y, shares, meanY)
            - covariance / Kernels.weightedSquares(x, shares, meanX) * covariance;
    double[] errors =
        IntStream.range(0, x.length)
            .mapToDouble(
                k ->
                    (transform.apply(own.interval(k).high())
                            - transform.apply(own.interval(k).low()))
                        / (2 * 1.96))
            .toArray();
    return Double.isFinite(variance + Kernels.sum(errors))
        ? Math.sqrt(Math.max(0, variance - Kernels.weightedSquares(errors, shares, 0)))
        : 0;
  }

  Influence influence() {
    return new Influence(input(), importance, direction());
  }
}
