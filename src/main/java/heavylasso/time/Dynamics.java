package heavylasso.time;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How a series may move. All variances are in units of that of its noise:
 *
 * <pre>y = level + swing + season[phase] + noise
 * level' = level + slope + step,   slope' = damping slope + bend,   swing' = memory swing + push
 * </pre>
 *
 * @param step the variance of the level's steps
 * @param slope and the swing are stationary variances
 * @param season the variance of a phase's effect at the start
 * @param turn what that gains with each season
 */
record Dynamics(
    double step,
    double slope,
    double damping,
    double swing,
    double memory,
    double season,
    double turn) {
  /**
   * The level's steps, as the variance that they add up to over the reach. From 1,000 on it is a
   * plain random walk.
   */
  private static final double[] STEPS = {0, 0.1, 0.4, 1.6, 6.4, 25, 100, 1000};

  /**
   * The variance that a slope adds over the reach, against the level's, and its life in reaches.
   */
  private static final double[][] SLOPES = {
    {0, 1},
    {0.3, 1e9},
    {10, 1e9},
    {0.3, 1},
    {3, 1},
    {30, 1},
    {3, 0.25}
  };

  /** The variance of a swing, and its life in reaches. */
  private static final double[][] SWINGS = {{0, 1}, {1, 0.05}, {5, 0.15}, {100, 0.15}};

  /** The variance of the series' own season, and its turn. */
  private static final double[][] SEASONS = {
    {0, 0}, {0.1, 0}, {1, 0}, {30, 0}, {0.1, 0.02}, {1, 0.1}, {3, 0.5}
  };

  /** How many choices each of the four parts has. The first is that it does not move. */
  static int[] sizes(int period) {
    return new int[] {STEPS.length, SLOPES.length, SWINGS.length, period > 1 ? SEASONS.length : 1};
  }

  /** A start that can follow most series. */
  static int[] usual(int period) {
    return new int[] {4, 4, 0, period > 1 ? 2 : 0};
  }

  static int[] stiff(int period) {
    return new int[] {1, 2, 1, period > 1 ? 2 : 0};
  }

  static Dynamics of(int[] choices, int reach) {
    double[] slope = SLOPES[choices[1]];
    double[] swing = SWINGS[choices[2]];
    double[] season = SEASONS[choices[3]];
    double usual = 1 + swing[0];
    double step =
        usual * STEPS[choices[0]] / Math.min(reach, STEPS[choices[0]] < 1000 ? reach : 10);
    double memory = Math.exp(-1 / (1 + swing[1] * reach));
    double surprise = 1 + step + swing[0] * (1 - memory * memory);
    return new Dynamics(
        step,
        slope[0] * (usual + step * reach) / reach / reach,
        Math.exp(-1 / (slope[1] * reach)),
        swing[0],
        memory,
        surprise * season[0],
        surprise * season[1]);
  }

  static List<Dynamics> all(int period, int reach) {
    int[] sizes = sizes(period);
    return IntStream.range(0, sizes[0] * sizes[1] * sizes[2] * sizes[3])
        .mapToObj(
            k ->
                of(
                    new int[] {
                      k % sizes[0],
                      k / sizes[0] % sizes[1],
                      k / sizes[0] / sizes[1] % sizes[2],
                      k / sizes[0] / sizes[1] / sizes[2]
                    },
                    reach))
        .toList();
  }

  /** What a slope of 1 adds over some steps. */
  double rise(double steps) {
    return damping > 1 - 1e-8 ? steps : (1 - Math.pow(damping, steps)) / (1 - damping);
  }

  /** What is left of a swing of 1 after them. */
  double echo(double steps) {
    return Math.pow(memory, steps);
  }
}
