package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.testing.Sales;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Many labels, fine detail and power laws in HeavySplines, and the note on codes. */
class PoolingTest {
  private static final LassoSettings DEFAULTS = LassoSettings.defaults();

  /** Rows with a label, its parent and a number from 0 to 10. */
  private record Rows(int[] labels, double[] x, double[] truth, double[] y) {
    static Rows of(int count, int kinds, ToDoubleBiFunction<Integer, Double> truth, long seed) {
      Random random = new Random(seed);
      int[] labels = random.ints(count, 0, kinds).toArray();
      double[] x = random.doubles(count, 0, 10).toArray();
      double[] exact =
          IntStream.range(0, count)
              .mapToDouble(i -> truth.applyAsDouble(labels[i], x[i]))
              .toArray();
      return new Rows(
          labels,
          x,
          exact,
          Arrays.stream(exact).map(value -> value + random.nextGaussian()).toArray());
    }

    Table table() {
      return Table.builder()
          .labels("model", names("m", 1))
          .labels("make", names("k", 20))
          .numbers("x", x)
          .numbers("y", y)
          .build();
    }

    private String[] names(String prefix, int together) {
      return Arrays.stream(labels)
          .mapToObj(label -> prefix + label / together)
          .toArray(String[]::new);
    }

    double excess(Model model) {
      return Sales.error(model.predict(table()), y) / Sales.error(truth, y);
    }
  }

  private static double[] effects(int count, double deviation) {
    Random random = new Random(count);
    return DoubleStream.generate(() -> deviation * random.nextGaussian()).limit(count).toArray();
  }

  /**
   * With n rows a label, the best predictor has the error sqrt(1 + 1 / (n + 1 / tau^2)), here about
   * 1.06.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void hundredsOfLabelsAndABend(int seed) {
    double[] own = effects(600, 1.5);
    ToDoubleBiFunction<Integer, Double> truth = (label, x) -> own[label] + 3 * Math.sin(x);
    Model model = Splines.fit(Rows.of(5000, 600, truth, seed).table(), "y", DEFAULTS);
    assertThat(Rows.of(3000, 600, truth, 9).excess(model)).isLessThan(1.1);
    assertThat(model.toString().replaceAll("\\s+", " "))
        .containsPattern(
            "8 in 10 of its \\d+ labels lie between -[12].\\d and \\+[12].\\d; highest: m\\d+");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 1000})
  void aNewLabelGetsItsParentsEffectAndAWiderInterval(int labels) {
    double[] own = effects(labels, 2);
    double[] parents = effects(50, 6);
    ToDoubleBiFunction<Integer, Double> truth = (label, x) -> own[label] + parents[label / 20];
    Model model = Splines.fit(Rows.of(8 * labels, labels, truth, 1).table(), "y", DEFAULTS);
    Rows test = Rows.of(2000, labels, truth, 2);
    Table renamed =
        Table.builder()
            .labels("model", test.names("new", 1))
            .labels("make", test.names("k", 20))
            .numbers("x", test.x)
            .build();

    // Without its own effect, a row's error has the deviation sqrt(1 + 2^2).
    assertThat(Sales.error(model.predict(renamed), test.y) / Sales.error(test.truth, test.y))
        .isCloseTo(Math.sqrt(5), withinPercentage(10));
    double[][] intervals = model.intervals(renamed, 0.95);
    assertThat(
            IntStream.range(0, 2000)
                    .filter(i -> intervals[i][0] <= test.y[i] && test.y[i] <= intervals[i][1])
                    .count()
                / 2000.0)
        .isBetween(0.87, 0.99);
  }

  @Test
  void aLabelWithOneWrongRowDoesNotTakeItsValue() {
    double[] own = effects(1000, 2);
    Rows rows = Rows.of(3000, 1000, (label, x) -> own[label], 1);
    IntStream.range(0, 30).forEach(i -> rows.y[i] += 200);
    assertThat(Arrays.copyOf(Splines.fit(rows.table(), "y", DEFAULTS).predict(rows.table()), 30))
        .containsExactly(Arrays.copyOf(rows.truth, 30), within(8.0));
  }

  @Test
  void eachLabelGetsItsOwnCurveUnlessAnOptionForbidsIt() {
    double[] slopes = effects(100, 1);
    double[] bends = effects(101, 2);
    ToDoubleBiFunction<Integer, Double> truth =
        (label, x) -> slopes[label] * (x - 5) + bends[label] * Math.sin(x / 2) + x;
    Table table = Rows.of(4000, 100, truth, 1).table();
    assertThat(Rows.of(2000, 100, truth, 2).excess(Splines.fit(table, "y", DEFAULTS)))
        .isLessThan(1.15);

    Table square =
        new Rows(new int[] {1, 1, 2, 2}, new double[] {1, 9, 1, 9}, new double[4], new double[4])
            .table();
    double[] additive =
        Splines.fit(table, "y", DEFAULTS.with(Setting.INTERACTIONS, 1)).predict(square);
    assertThat(additive[1] - additive[0]).isCloseTo(additive[3] - additive[2], within(1e-9));
    assertThat(Splines.fit(table, "y", DEFAULTS.with(Setting.MAX_TERMS, 10)).coefficients())
        .hasSizeLessThanOrEqualTo(11);
    Model rising = Splines.fit(table, "y", DEFAULTS.with(Setting.INCREASING, "3"));
    for (int label = 0; label < 100; label++) {
      int[] same = new int[50];
      Arrays.fill(same, label);
      assertThat(
              rising.predict(
                  new Rows(
                          same,
                          IntStream.range(0, 50).mapToDouble(k -> k / 4.0).toArray(),
                          new double[50],
                          new double[50])
                      .table()))
          .isSorted();
    }
  }

  @Test
  void moreRowsGiveMoreDetailThanTheKnotsHave() {
    ToDoubleBiFunction<Integer, Double> truth = (label, x) -> 5 * Math.sin(10 * x);
    assertThat(
            Rows.of(2000, 1, truth, 2)
                .excess(Splines.fit(Rows.of(6000, 1, truth, 1).table(), "y", DEFAULTS)))
        .isLessThan(1.1);
  }

  @Test
  void theOrderOfTheRowsAndTheThreadsDoNotMatter() {
    double[] own = effects(300, 2);
    Rows rows = Rows.of(1500, 300, (label, x) -> own[label] + x, 1);
    Rows reversed =
        new Rows(
            IntStream.range(0, 1500).map(i -> rows.labels[1499 - i]).toArray(),
            IntStream.range(0, 1500).mapToDouble(i -> rows.x[1499 - i]).toArray(),
            rows.truth,
            IntStream.range(0, 1500).mapToDouble(i -> rows.y[1499 - i]).toArray());
    Model model = Splines.fit(rows.table(), "y", DEFAULTS.with(Setting.EQUATION, true));
    assertThat(model.toString()).contains("table 1");
    assertThat(
            Splines.fit(reversed.table(), "y", DEFAULTS.with(Setting.NUM_SLOTS, 2))
                .predict(rows.table()))
        .containsExactly(model.predict(rows.table()), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aPowerLawHoldsInTheLongTail(int seed) {
    Random random = new Random(seed);
    double[] sizes =
        DoubleStream.generate(() -> Math.exp(8 + 1.5 * random.nextGaussian()))
            .limit(1000)
            .toArray();
    double[] y =
        Arrays.stream(sizes)
            .map(size -> Math.pow(size, 0.75) * Math.exp(0.1 * random.nextGaussian()))
            .toArray();
    Model model =
        Splines.fit(Table.builder().numbers("size", sizes).numbers("y", y).build(), "y", DEFAULTS);
    assertThat(model.predict(Table.builder().numbers("size", 100_000).build())[0])
        .isCloseTo(Math.pow(100_000, 0.75), withinPercentage(6));
    double least = Math.pow(Arrays.stream(sizes).min().orElseThrow(), 0.75);
    assertThat(model.predict(Table.builder().numbers("size", 0, -1).build()))
        .containsExactly(new double[] {least, least}, within(0.3 * least));
    // 2^0.75 is 1.68.
    assertThat(model.toString()).containsPattern("rises by 6[6-9]% each time that it doubles");
  }

  @ParameterizedTest
  @CsvSource({"lasso,12", "lasso,200", "bayes,8", "splines,12", "splines,200"})
  void codesGetANoteAndAmountsDoNot(String scheme, int values) {
    Random random = new Random(values);
    double[] own = effects(values, 3);
    double[][] x =
        Stream.generate(() -> random.ints(2000, 0, values).asDoubleStream().toArray())
            .limit(4)
            .toArray(double[][]::new);
    double[] y =
        IntStream.range(0, 2000)
            .mapToDouble(
                i ->
                    own[(int) x[0][i]]
                        + 6 * Math.sin(6 * x[1][i] / values)
                        + (2 * x[2][i] >= values ? 5 : 0)
                        + random.nextGaussian())
            .toArray();
    Table table =
        Table.builder()
            .numbers("store", x[0])
            .numbers("wave", x[1])
            .numbers("step", x[2])
            .numbers("idle", x[3])
            .numbers("y", y)
            .build();
    Model model =
        switch (scheme) {
          case "lasso" -> Lasso.fit(table, "y", DEFAULTS);
          case "bayes" -> Bayes.fit(table, "y", DEFAULTS);
          default -> Splines.fit(table, "y", DEFAULTS);
        };
    assertThat(model.notes())
        .filteredOn(note -> note.contains("act like codes"))
        .singleElement()
        .asString()
        .contains("store", scheme.equals("splines") ? "-nominal" : "was read as labels")
        .doesNotContain("wave", "step", "idle");
  }
}
