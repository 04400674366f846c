package heavylasso.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.math.Cholesky;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The filter and the smoother against the equations that they solve. */
class SmootherTest {
  private static final int STEPS = 40;

  /** Every seventh step has no value, and the others have two weights. */
  private static Series series() {
    return new Series(
        1,
        0,
        new Random(1).doubles(STEPS).toArray(),
        IntStream.range(0, STEPS).mapToDouble(t -> t % 7 == 3 ? 0 : 1 + t % 2).toArray(),
        new BitSet(),
        new BitSet(),
        new BitSet());
  }

  /** A walking level minimises sum w (y - l)^2 + sum (l' - l)^2 / q. */
  @Test
  void aWalkingLevelSolvesItsBandedEquations() {
    Series series = series();
    Smoother smoother = new Smoother(new Panel(List.of(series)), new int[] {3, 0, 0, 0}, 4, true);
    double stiffness = 1 / smoother.dynamics().step();
    double[][] matrix = new double[STEPS][STEPS];
    for (int t = 0; t < STEPS; t++) {
      matrix[t][t] = series.weights()[t] + (t == 0 || t == STEPS - 1 ? 1 : 2) * stiffness;
      if (t > 0) {
        matrix[t - 1][t] = -stiffness;
      }
    }
    double[] levels =
        IntStream.range(0, STEPS)
            .mapToDouble(t -> series.weights()[t] * series.values()[t])
            .toArray();
    new Cholesky(matrix).solve(levels);

    assertThat(smoother.levels(series, true)).containsExactly(levels, within(1e-5));
  }

  /** Kriging: the mean of a later value is c' C^-1 y, with C the covariances of the values. */
  @Test
  void aSlopeAndASwingAreForecastAsTheirCovariancesSay() {
    Series series = series();
    Dynamics dynamics = new Dynamics(0.3, 0.2, 0.9, 2, 0.6, 0, 0);
    ToDoubleBiFunction<Integer, Integer> covariance =
        (s, t) ->
            1e6
                + 0.3 * Math.min(s, t)
                + 2 * Math.pow(0.6, Math.abs(s - t))
                + IntStream.rangeClosed(0, s)
                    .mapToDouble(
                        i ->
                            IntStream.rangeClosed(0, t)
                                .mapToDouble(j -> 0.2 * Math.pow(0.9, Math.abs(i - j)))
                                .sum())
                    .sum();
    int[] seen = IntStream.range(0, STEPS).filter(series::has).toArray();
    double[] solved = Arrays.stream(seen).mapToDouble(t -> series.values()[t]).toArray();
    new Cholesky(
            Arrays.stream(seen)
                .mapToObj(
                    s ->
                        Arrays.stream(seen)
                            .mapToDouble(
                                t ->
                                    covariance.applyAsDouble(s, t)
                                        + (s == t ? 1 / series.weights()[s] : 0))
                            .toArray())
                .toArray(double[][]::new))
        .solve(solved);

    assertThat(new RollingOrigins(series, new int[] {1}).run(dynamics).end().ahead(5))
        .isCloseTo(
            IntStream.range(0, seen.length)
                .mapToDouble(k -> solved[k] * covariance.applyAsDouble(seen[k], STEPS + 4))
                .sum(),
            within(1e-4));
  }
}
