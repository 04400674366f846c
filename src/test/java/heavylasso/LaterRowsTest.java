package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.testing.Timelines;
import heavylasso.testing.Traps;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated tables whose later rows are known. Each limit comes from the generator's own noise. */
class LaterRowsTest {
  private static final LassoSettings DEFAULTS = LassoSettings.defaults();

  private static Model fit(Traps table) {
    return Splines.fit(table.training(), "y", DEFAULTS);
  }

  private static double distance(Traps table, Model model, String part) {
    double[] predicted = model.predict(table.test());
    return table.mean(part, i -> Math.abs(predicted[i] - table.truth()[i]));
  }

  private static double width(Traps table, Model model, String part) {
    double[][] bounds = model.intervals(table.test(), 0.95);
    return table.mean(part, i -> bounds[i][1] - bounds[i][0]);
  }

  private static String text(Model model) {
    return model.toString().replaceAll("\\s+", " ");
  }

  @ParameterizedTest
  @CsvSource({"14, 1, 2023-12-18", "5, 1, 2023-12-27", "14, 4, 2023-12-18"})
  void aLevelThatHasDoubledIsFollowedAndNamed(int daysAgo, int rowsADay, String day) {
    Traps table = Timelines.levelDoubled(new Random(daysAgo), daysAgo, rowsADay);
    Model model = fit(table);

    assertThat(distance(table, model, "")).isLessThan(5);
    assertThat(table.coverage(model, "")).isGreaterThan(0.8);
    assertThat(width(table, model, "")).isLessThan(30);
    assertThat(text(model))
        .containsPattern("stands at 20\\d, .* jumped up by (9\\d|10\\d) on " + day)
        .contains("none lies far from the fit", "for repeating the last week")
        .doesNotContain("streaks");
  }

  @Test
  void aTypoInTheLastRowIsListedAndNotFollowed() {
    Traps table = Timelines.typoInTheLastRow(new Random(1));
    Model model = fit(table);

    assertThat(distance(table, model, "")).isLessThan(4);
    assertThat(text(model)).contains("row 730 (y) lies far");
  }

  @Test
  void aLevelThatDoesNotMoveGetsNoTermAndNoWiderIntervals() {
    Traps table = Timelines.still(new Random(1));
    Model model = fit(table);

    assertThat(model.importances()).containsOnlyKeys("day");
    assertThat(width(table, model, "")).isCloseTo(2 * 1.96 * 4, within(1.5));
  }

  static Stream<Arguments> specialDays() {
    return Stream.of(
        Arguments.of(Timelines.weekendsHalved(new Random(1)), 5, "Later rows"),
        Arguments.of(Timelines.closedOnSundays(new Random(1)), 0.01, "less on Sundays"),
        Arguments.of(Timelines.movingHolidays(new Random(1), 0), 8, "less on Good Friday"),
        Arguments.of(
            Timelines.movingHolidays(new Random(2), 0.02), 8, "less on the last Monday of May"),
        Arguments.of(
            Timelines.lastWorkingDay(new Random(1)), 4, "more on the last working day of a month"));
  }

  @ParameterizedTest
  @MethodSource("specialDays")
  void specialDaysComeAgain(Traps table, double limit, String words) {
    Model model = fit(table);

    assertThat(distance(table, model, "special")).isLessThan(limit);
    assertThat(distance(table, model, "")).isLessThan(4);
    assertThat(text(model)).contains(words);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRecordDecemberIsForeseenAndTold(int seed) {
    Traps table = Timelines.recordDecember(new Random(seed));
    Model model = fit(table);

    assertThat(distance(table, model, "")).isLessThan(60);
    assertThat(text(model)).contains("more in December", "heading up");
  }

  @Test
  void eachProductKeepsItsGrowthAndTheLevelIsOnePart() {
    Traps table = Timelines.ownGrowth(new Random(1));
    Model model = fit(table);
    double[] predicted = model.predict(table.test());
    Explanation last = model.explain(table.test()).get(95);

    assertThat(table.mean("", i -> Math.abs(predicted[i] / table.truth()[i] - 1)))
        .isLessThan(0.025);
    assertThat(table.coverage(model, "")).isGreaterThan(0.85);
    assertThat(last.contributions()).containsOnlyKeys("product", "month", "month (level)");
    assertThat(
            last.baseline()
                + last.contributions().values().stream().mapToDouble(part -> part).sum())
        .isCloseTo(Math.log(predicted[95]), within(1e-9));
  }

  /** With steps of 3 and a noise of 5, right intervals are 29 wide on day 2, and 74 on day 35. */
  @Test
  void intervalsWidenAsARandomWalkDoes() {
    Traps table = Timelines.driftingShops(new Random(1), 30, 120);
    Model model = fit(table);

    assertThat(distance(table, model, "near")).isLessThan(4);
    assertThat(table.coverage(model, "near")).isGreaterThan(0.88);
    assertThat(table.coverage(model, "far")).isGreaterThan(0.85);
    assertThat(width(table, model, "near")).isBetween(24.0, 40.0);
    assertThat(width(table, model, "far")).isBetween(55.0, 105.0);
    assertThat(text(model))
        .containsPattern("price \\S+ falls by (9\\.\\d|10) for each 1 ")
        .doesNotContain("interactions");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLinearSchemesWidenTooAndKeepTheirEquation(boolean bayes) {
    Traps table = Timelines.driftingShops(new Random(2), 10, 120);
    Model model =
        bayes
            ? Bayes.fit(table.training(), "y", DEFAULTS)
            : Lasso.fit(table.training(), "y", DEFAULTS);

    assertThat(table.coverage(model, "far")).isGreaterThan(0.85);
    assertThat(width(table, model, "far")).isGreaterThan(1.2 * width(table, model, "near"));
    assertThat(model.coefficients().keySet()).noneMatch(name -> name.contains("level"));
    assertThat(model.forecast(2).rowCount()).isEqualTo(20);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRandomWalkIsToldNoSeason(int seed) {
    assertThat(text(fit(Traps.driftingLevel(new Random(seed), 2))))
        .contains("Level over time")
        .doesNotContain("highest in", "interactions");
  }

  @Test
  void countsAndChancesFollowTheirLevel() {
    Traps sales = Timelines.rareSales(new Random(1));
    Traps chance = Timelines.risingChance(new Random(1));
    Model counts = fit(sales);

    assertThat(counts.family()).isEqualTo(FamilyKind.POISSON);
    // The mean of each part's past would be 0.85 off.
    assertThat(distance(sales, counts, "")).isLessThan(0.45);
    assertThat(sales.coverage(counts, "")).isGreaterThan(0.93);
    assertThat(distance(chance, fit(chance), "")).isLessThan(0.12);
  }

  /**
   * Shop 0 has ended early, shop 1 has started late, a fifth of the rows are lacking, and the rest
   * are shuffled.
   */
  @Test
  void raggedSeriesInAnyOrderAreForecast() {
    Traps table = Timelines.driftingShops(new Random(3), 6, 200);
    Random random = new Random(1);
    List<Integer> rows =
        IntStream.range(0, 1200)
            .filter(
                i ->
                    (i % 6 == 0 ? i < 600 : i % 6 != 1 || i > 900)
                        && (i >= 1194 || random.nextDouble() < 0.8))
            .boxed()
            .collect(Collectors.toList());
    Collections.shuffle(rows, random);
    Function<String, double[]> numbers =
        name -> rows.stream().mapToDouble(i -> table.training().numbers(name)[i]).toArray();
    Model model =
        Splines.fit(
            Table.builder()
                .dates(
                    "day",
                    rows.stream()
                        .map(i -> LocalDate.of(2024, 1, 1).plusDays(i / 6 - 200))
                        .toArray(LocalDate[]::new))
                .labels("shop", rows.stream().map(i -> "shop " + i % 6).toArray(String[]::new))
                .numbers("price", numbers.apply("price"))
                .numbers("y", numbers.apply("y"))
                .build(),
            "y",
            DEFAULTS);
    double[] predicted = model.predict(table.test());
    Table future = model.forecast(3);
    Table stranger =
        Table.builder()
            .dates("day", LocalDate.of(2024, 1, 1))
            .labels("shop", "shop 9")
            .numbers("price", 10)
            .build();

    assertThat(
            IntStream.range(1, 6)
                .mapToDouble(i -> Math.abs(predicted[i] - table.truth()[i]))
                .average()
                .orElseThrow())
        .isLessThan(6);
    assertThat(model.remarks(table.test()).subList(0, 2))
        .containsExactly("its series has ended long ago", "");
    assertThat(future.texts("shop")).hasSize(15).doesNotContain("shop 0");
    assertThat(future.texts("day")).startsWith("2024-01-01").endsWith("2024-01-03");
    assertThat(future.texts("remark")).containsOnly("no value for price");
    assertThat(model.predict(future)).containsExactly(future.numbers("predicted"));
    assertThat(model.remarks(stranger).get(0)).contains("new series");
    assertThat(model.intervals(stranger, 0.95)[0])
        .satisfies(bounds -> assertThat(bounds[1] - bounds[0]).isGreaterThan(300));
  }
}
