package heavylasso.mixed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {

  private static Sample sample(double[] response, double[]... columns) {
    return new Sample(
        table(columns),
        IntStream.range(0, response.length).toArray(),
        response,
        DoubleStream.generate(() -> 1).limit(response.length).toArray());
  }

  private static Columns table(double[]... columns) {
    return new Columns(
        Arrays.stream(columns).map(DenseColumn::new).toArray(Column[]::new), columns[0].length);
  }

  @Test
  void theSearchFindsAPureInteractionAndNothingInNoise() {
    Random random = new Random(1);
    double[][] columns =
        Stream.generate(() -> random.ints(3000, 0, 10).asDoubleStream().toArray())
            .limit(5)
            .toArray(double[][]::new);
    List<Axis> axes = IntStream.range(0, 5).<Axis>mapToObj(j -> new Axis.Levels(j, 10)).toList();
    double[] noise = DoubleStream.generate(random::nextGaussian).limit(3000).toArray();
    double[] checkered =
        IntStream.range(0, 3000)
            .mapToDouble(i -> noise[i] + (columns[1][i] + columns[3][i]) % 2 - 0.5)
            .toArray();
    BiFunction<double[], Integer, List<CellGrid>> found =
        (y, order) ->
            new GridSearch(axes, grid -> grid.axes().size() <= order, table(columns), Workers.NONE)
                .find(List.of(), y, new double[3000]);

    assertThat(found.apply(checkered, 3).get(0).columns()).containsExactly(1, 3);
    assertThat(found.apply(checkered, 1)).isEmpty();
    assertThat(found.apply(noise, 3)).isEmpty();
  }

  @Test
  void aScanGivesTheScoreTestOverAllPairsOfRows() {
    Random random = new Random(1);
    int[] parent = random.ints(600, 0, 7).toArray();
    int[] child = random.ints(600, 0, 120).toArray();
    double[] g =
        IntStream.range(0, 600)
            .mapToDouble(i -> random.nextGaussian() + (parent[i] + child[i]) % 3 - 1)
            .toArray();
    double[] h = random.doubles(600, -1, 1).toArray();
    double[] sums = new double[4];
    for (int i = 0; i < g.length; i++) {
      for (int j = 0; j < i; j++) {
        double same = parent[i] == parent[j] && child[i] == child[j] ? 1 : 0;
        sums[0] += same * g[i] * g[j];
        sums[1] += same * Math.pow(g[i] * g[j], 2);
        sums[2] += same * h[i] * h[j];
        sums[3] += same * Math.pow(h[i] * h[j], 2);
      }
    }
    CellScan scan =
        new CellScan(
            CellGrid.POINT.with(new Axis.Levels(0, 7)),
            axis -> parent,
            CellScan.quantized(IntStream.range(0, 600).toArray(), g, h));

    assertThat(scan.z(child, 120))
        .isCloseTo(
            Math.max(
                sums[0] / Math.sqrt(sums[1]), (sums[0] - sums[2]) / Math.sqrt(sums[1] + sums[3])),
            withinPercentage(1));
  }

  @Test
  void aTableInterpolatesAndAveragesAsByHand() {
    CellGrid grid =
        new CellGrid(List.of(new Axis.Line(0, new double[] {0, 10}), new Axis.Circle(1, 2, 24)));
    RandomEffect table =
        new RandomEffect(grid, new long[] {0, 1, 2, 3}, new double[] {1, 2, 4, 8}, 0);
    // At 21:00, a quarter is of noon and three quarters of the next midnight.
    assertThat(table.at(column -> column == 0 ? 5 : 21))
        .isEqualTo(0.5 * (0.75 * 1 + 0.25 * 2) + 0.5 * (0.75 * 4 + 0.25 * 8));
    assertThat(table.at(column -> column == 0 ? 99 : 12)).isEqualTo(8);
    RandomEffect averaged =
        table.averagedOver(
            column -> column == 0, table(new double[] {0, 10}), new double[] {0.75, 0.25});
    assertThat(averaged.values()).containsExactly(0.75 * 1 + 0.25 * 4, 0.75 * 2 + 0.25 * 8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void farRowsThatShareACellAreExceptionalAndScatteredOnesAreNot(int seed) {
    Random random = new Random(seed);
    double[] days = IntStream.range(0, 4 * 365).mapToDouble(i -> i % 365).toArray();
    List<Axis> axes = List.of(new Axis.Levels(0, 365));
    double[] holiday =
        Arrays.stream(days).map(day -> random.nextGaussian() - (day == 358 ? 20 : 0)).toArray();
    double[] typos =
        Arrays.stream(days)
            .map(day -> random.nextGaussian() + (random.nextInt(20) == 0 ? 50 : 0))
            .toArray();

    RandomEffect found =
        ExceptionalCells.of(sample(holiday, days), axes, axis -> true, (one, other) -> true).get(0);
    assertThat(found.keys()).containsExactly(358);
    assertThat(found.values()[0]).isCloseTo(-20, within(2.0));
    assertThat(ExceptionalCells.of(sample(typos, days), axes, axis -> true, (one, other) -> true))
        .isEmpty();
  }
}
