package heavylasso.time;

import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.tuning.TimeTuning;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A first level, beside which the other terms are then fitted. It alternates between a {@link
 * Smoother} and a {@link PilotRegression}, so that the level leaves the columns their effects.
 */
public final class Pilot {
  private final Readings readings;
  private final List<Regressor> regressors;
  private double[] sums;
  private Smoother smoother;

  /**
   * A column by its values in the rows. Those of one group are neighbours, and are kept or left out
   * together.
   */
  public record Regressor(int group, Supplier<double[]> values) {}

  /** Fits once. */
  public Pilot(Readings readings, List<Regressor> regressors) {
    this.readings = readings;
    this.regressors = regressors;
    sums = readings.start();
    // A level that could follow a yearly wave would hide it, so the first one is stiff.
    smoother = Smoother.of(readings.left(sums).map(Series::adjusted), readings.isRobust()).stiff();
    refit();
  }

  private void refit() {
    Panel values = readings.left(sums);
    IntFunction<double[]> columns = j -> readings.cellMeans(regressors.get(j).values.get());
    double[] slopes =
        PilotRegression.slopes(
            smoother,
            values,
            readings.timeline(),
            columns,
            regressors.stream().mapToInt(Regressor::group).toArray());
    double[] effects = new double[sums.length];
    IntStream.range(0, slopes.length)
        .filter(j -> slopes[j] != 0)
        .forEach(j -> Kernels.addScaled(effects, slopes[j], columns.apply(j), 0, effects.length));
    smoother = Smoother.of(values.less(effects), readings.isRobust());
    if (readings.family() != null) {
      Kernels.addScaled(
          effects,
          1,
          smoother.panel().cells(series -> smoother.levels(series, true)),
          0,
          effects.length);
      sums = Readings.towards(sums, effects);
    }
  }

  /**
   * Minus the log-likelihood of the class in its own units, given the logarithm of each row's
   * Jacobian.
   */
  public double loss(double[] jacobians) {
    return smoother.loss(readings.means(jacobians));
  }

  /** Fits on, and tells whether the level clearly moves. */
  public boolean settlesMoving() {
    for (int round = 1;
        round < (readings.family() == null ? TimeTuning.PILOT_ROUNDS : TimeTuning.SCORING_ROUNDS);
        round++) {
      refit();
    }
    return smoother.moves();
  }

  /** 0 if the level has none. */
  public double largestJump() {
    return smoother.panel().series().stream()
        .mapToDouble(
            series -> {
              double[] levels = smoother.levels(series, true);
              return series.jumps().stream()
                  .mapToDouble(t -> Math.abs(levels[t] - levels[t - 1]))
                  .max()
                  .orElse(0);
            })
        .max()
        .orElse(0);
  }

  /**
   * For each cell, the level as its neighbours tell it, so that a row's error is that of filling
   * in. It lacks each series' mean and usual season, which last, and so are left to the other
   * terms.
   */
  public double[] offsets() {
    return smoother
        .panel()
        .cells(
            series -> {
              Series levels = series.with(smoother.levels(series, false)).opened();
              boolean hasSeason =
                  smoother.dynamics().season() > 0
                      || !series.turns().isEmpty()
                      || !series.closed().isEmpty();
              double[] offsets = (hasSeason ? levels.adjusted() : levels).values();
              double mean =
                  Kernels.dot(offsets, levels.weights())
                      / Math.max(Limits.TIE, Kernels.sum(levels.weights()));
              return Arrays.stream(offsets).map(offset -> offset - mean).toArray();
            });
  }
}
