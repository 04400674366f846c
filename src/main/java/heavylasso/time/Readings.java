package heavylasso.time;

import heavylasso.form.Timeline;
import heavylasso.loss.MeanFamily;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.tuning.TimeTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a level is fitted to. All is on the standardised scale of the fit.
 *
 * @param bases the part of each row's sum that other terms give
 * @param floor the least that a measurement can be
 * @param family null for a measurement, whose target is on the scale of the sum already
 * @param isRobust whether a value can be wild
 */
@SuppressWarnings("ArrayRecordComponent")
public record Readings(
    Timeline timeline,
    int[] cells,
    double[] targets,
    double[] bases,
    double[] weights,
    double floor,
    @Nullable MeanFamily family,
    boolean isRobust) {
  /**
   * What the bases leave. For a family that is the working response near some level of each cell.
   */
  Panel left(double[] levels) {
    double[] values = new double[cells.length];
    double[] precisions = weights.clone();
    for (int i = 0; i < values.length; i++) {
      if (family == null) {
        values[i] = targets[i] - bases[i];
      } else {
        double mean = family.mean(bases[i] + levels[cells[i]]);
        double slope = family.slope(mean);
        values[i] = levels[cells[i]] + (targets[i] - mean) / slope;
        precisions[i] *= slope * slope / family.variance(mean);
      }
    }
    Panel all = Panel.of(timeline, cells, values, precisions, isRobust);
    BitSet above = new BitSet();
    IntStream.range(0, cells.length)
        .filter(i -> targets[i] != floor)
        .forEach(i -> above.set(cells[i]));
    return Arrays.stream(targets).noneMatch(target -> target == floor)
        ? all
        : new Panel(
            IntStream.range(0, timeline.size())
                .mapToObj(
                    s -> all.series().get(s).closedAt(t -> !above.get(timeline.starts()[s] + t)))
                .toList());
  }

  /** The mean of some values in each cell. */
  Panel means(double[] values) {
    return Panel.of(timeline, cells, values, weights, false);
  }

  /** The same by cell, and 0 where that has no row. */
  double[] cellMeans(double[] values) {
    return means(values).cells(Series::values);
  }

  /** For a measurement, the mean distance of a row from the mean of its cell. */
  public double scatter() {
    double[] means = left(new double[0]).cells(Series::values);
    return IntStream.range(0, cells.length)
        .mapToDouble(i -> Math.abs(targets[i] - means[cells[i]]))
        .average()
        .orElse(0);
  }

  /** A step of Fisher scoring from some levels towards others, which far steps would overshoot. */
  static double[] towards(double[] levels, double[] others) {
    return IntStream.range(0, levels.length)
        .mapToDouble(c -> levels[c] + Math.max(-2, Math.min(1.5, others[c] - levels[c])))
        .toArray();
  }

  /**
   * For each cell, the level at which its series adds up to its total. For a measurement it plays
   * no part.
   */
  double[] start() {
    double[] levels = new double[timeline.cells()];
    for (int round = 0; family != null && round < 2 * TimeTuning.SCORING_ROUNDS; round++) {
      levels =
          towards(
              levels,
              left(levels)
                  .cells(
                      series -> {
                        double[] mean = new double[series.length()];
                        Arrays.fill(
                            mean,
                            Kernels.dot(series.values(), series.weights())
                                / Math.max(Limits.TIE, Kernels.sum(series.weights())));
                        return mean;
                      }));
    }
    return levels;
  }
}
