package heavylasso.time;

import heavylasso.tuning.SplineTuning;
import heavylasso.tuning.TimeTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tells the far values of a series apart by what follows them. If the next steps stay there, the
 * level has jumped. If the next seasons do, that phase has turned. Otherwise the value is wild, and
 * its weight falls with the fourth power of its distance.
 */
final class Shocks {
  /** The standard deviation of a normal error over its mean size. */
  private static final double NORMAL = 1.2533;

  private Shocks() {}

  /** The series with its breaks marked, and its wild values discounted. */
  static Series marked(Series given, Dynamics dynamics) {
    double[] sizes =
        Arrays.stream(KalmanFilter.track(given, dynamics).innovations())
            .map(Math::abs)
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    Series series =
        new Series(
            given.period(),
            given.phase(),
            given.values(),
            given.weights().clone(),
            new BitSet(),
            new BitSet(),
            given.closed());
    // A wild value spoils the predictions after it, so the first scale errs on the small side.
    double usual =
        sizes.length == 0 ? 0 : Math.max(NORMAL * sizes[sizes.length / 2], SplineTuning.MIN_SCALE);
    double running = usual;
    double beforeJump = Double.NaN;
    KalmanFilter filter = new KalmanFilter(series, dynamics);
    for (int t = 0; t < series.length() && usual > 0; t++) {
      filter.advance();
      if (series.has(t) && filter.knows()) {
        double error = series.values()[t] - filter.mean();
        double size = Math.abs(error) / Math.sqrt(filter.variance() + 1 / series.weights()[t]);
        double limit = TimeTuning.SHOCK * Math.max(usual, running);
        running += TimeTuning.SCALE_RATE * (NORMAL * Math.min(size, limit) - running);
        if (size > limit) {
          // A return to where the level stood needs less proof than a new level.
          boolean returns = Math.abs(filter.level + error - beforeJump) < Math.abs(error) / 2;
          boolean jumps = witnesses(series, filter, t, 1, error) >= (returns ? 1 : 2);
          if (jumps
              || (series.period() > 1
                  && witnesses(series, filter, t, series.period(), error) >= 2)) {
            beforeJump = jumps ? filter.level : beforeJump;
            (jumps ? series.jumps() : series.turns()).set(t);
            filter.restart();
          } else {
            double spread =
                (filter.variance() + 1 / series.weights()[t]) * Math.pow(size / limit, 4);
            series.weights()[t] = 1 / (spread - filter.variance());
          }
        }
      }
      filter.update();
    }
    return series;
  }

  /**
   * How many of the next values at some stride have about the same error; 0 unless all do. A
   * season's are each taken against the values around them, since the level may have moved
   * meanwhile.
   */
  private static int witnesses(
      Series series, KalmanFilter filter, int step, int stride, double error) {
    IntToDoubleFunction off = t -> series.values()[t] - filter.season[series.phase(t)];
    int found = 0;
    for (int t = step + stride; t < series.length() && found < TimeTuning.WITNESSES; t += stride) {
      if (series.has(t)) {
        double share =
            stride == 1
                ? (off.applyAsDouble(t) - filter.level - filter.swing) / error
                : (off.applyAsDouble(t) - around(series, t, off)) / error;
        if (!(share > 0.5) || (found == 0 && share > 2)) {
          return 0;
        }
        found++;
      }
    }
    return found;
  }

  /** The median of the season that ends at a step. */
  private static double around(Series series, int step, IntToDoubleFunction value) {
    double[] values =
        IntStream.rangeClosed(step - series.period() + 1, step)
            .filter(series::has)
            .mapToDouble(value)
            .sorted()
            .toArray();
    return values[values.length / 2];
  }
}
