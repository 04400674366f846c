package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.model.Checks;
import heavylasso.model.RowSummary;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Outcomes;
import heavylasso.testing.Outcomes.Slip;
import heavylasso.testing.Traps;
import heavylasso.weka.ModelHolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts, amounts and two labels, on generated tables whose truth is known. */
class FamiliesTest {
  private static final LassoSettings DEFAULTS = LassoSettings.defaults();
  private static final LassoSettings BY_YEARS = DEFAULTS.with(Setting.EXPOSURE, "years");

  private static Model fit(Traps table, LassoSettings settings) {
    return Splines.fit(table.training(), "y", settings);
  }

  private static String text(Model model) {
    return model.toString().replaceAll("\\s+", " ");
  }

  private static double distance(Traps table, Model model) {
    double[] predicted = model.predict(table.test());
    return IntStream.range(0, predicted.length)
        .mapToDouble(i -> Math.abs(predicted[i] - table.truth()[i]))
        .average()
        .orElseThrow();
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }

  /** The predicted total over the true one, in some parts. */
  private static double total(Traps table, Model model, String parts) {
    double[] predicted = model.predict(table.test());
    int[] rows =
        IntStream.range(0, predicted.length)
            .filter(i -> table.parts().get(i).matches(parts))
            .toArray();
    return Arrays.stream(rows).mapToDouble(i -> predicted[i]).sum()
        / Arrays.stream(rows).mapToDouble(i -> table.truth()[i]).sum();
  }

  private static double figure(Model model, String pattern) {
    return Double.parseDouble(
        Pattern.compile(pattern).matcher(text(model)).results().findFirst().orElseThrow().group(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void twoLabelsGetTheirChance(int seed) {
    Traps table = Outcomes.leaving(new Random(seed), 1500, true, Slip.NONE);
    Model model = fit(table, DEFAULTS);
    double[] chances = model.predict(table.test());

    assertThat(model.family()).isEqualTo(FamilyKind.BINOMIAL);
    assertThat(model.labels()).containsExactly("no", "yes");
    assertThat(distance(table, model)).isLessThan(0.03);
    assertThat(Arrays.stream(chances)).allMatch(chance -> chance > 0 && chance < 1);
    assertThat(model.classify(table.test()))
        .isEqualTo(Arrays.stream(chances).mapToObj(chance -> chance > 0.5 ? "yes" : "no").toList());
    assertThat(figure(model, "Gets right: ([\\d.]+)%"))
        .isCloseTo(
            100 * table.mean("", i -> Math.max(table.truth()[i], 1 - table.truth()[i])),
            within(3.0));
    assertThat(text(model))
        .contains("for always guessing no", "no label looks wrong", "months (more lowers yes)")
        .containsPattern("basic \\+\\d\\d points");
    assertThat(model.explain(table.test()).get(0).sum())
        .isCloseTo(Math.log(chances[0] / (1 - chances[0])), within(1e-9));
  }

  /** Taken for real, they would add a fifth to the total. */
  @ParameterizedTest
  @CsvSource({"201,0.6,11", "202,1.5,11", "203,4,10"})
  void countsWithOneDigitTooManyLeaveTheTotal(int seed, double usual, double factor) {
    Random random = new Random(seed);
    double[] x = DoubleStream.generate(random::nextGaussian).limit(3000).toArray();
    double[] right =
        Arrays.stream(x)
            .map(
                value ->
                    PoissonDistribution.of(usual * Math.exp(value / 2))
                        .inverseCumulativeProbability(random.nextDouble()))
            .toArray();
    double[] typed =
        IntStream.range(0, x.length)
            .mapToDouble(i -> right[i] * (i % 50 == 0 ? factor : 1))
            .toArray();
    Table table = Table.builder().numbers("x", x).numbers("y", typed).build();
    Model model = Splines.fit(table, "y", DEFAULTS.with(Setting.FAMILY, FamilyKind.POISSON));

    assertThat(sum(model.predict(table)) / sum(right)).isCloseTo(1, within(0.04));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void flippedLabelsDoNotBendTheChance(int seed) {
    Traps table =
        Outcomes.leaving(new Random(seed), 2000, true, (row, y) -> row % 33 == 0 ? 1 - y : y);

    assertThat(distance(table, fit(table, DEFAULTS))).isLessThan(0.045);
  }

  @Test
  void theRowsToCheckAreFlippedLabelsAndNoRareYes() {
    Random random = new Random(1);
    double[] x = random.doubles(3000, -1, 1).toArray();
    Function<IntPredicate, RowSummary> checked =
        yes ->
            ModelHolder.of(
                    Schemes.trained(
                        "HeavySplines",
                        Tables.of(x.length, i -> new double[] {x[i], yes.test(i) ? 1 : 0})))
                .model()
                .rows();

    Checks flipped = checked.apply(i -> (x[i] > 0) != (i % 40 == 0)).checks();
    assertThat(flipped.worst().stream().filter(check -> check.row() % 40 == 1).count())
        .isGreaterThan(65)
        .isGreaterThan((long) (0.9 * flipped.count()));
    assertThat(
            checked
                .apply(i -> random.nextDouble() < 0.03 + 0.2 * Math.max(0, x[i]))
                .checks()
                .count())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"splines, 11", "splines, 2", "splines, -999", "lasso, 11", "lasso, 999", "bayes, 11"})
  void aTypoAmongZerosAndOnesChangesNothing(String kind, double typo) {
    Function<Slip, double[]> chances =
        slip -> {
          Traps table = Outcomes.leaving(new Random(1), 1500, false, slip);
          Model model =
              kind.equals("splines")
                  ? fit(table, DEFAULTS)
                  : kind.equals("lasso")
                      ? Lasso.fit(table.training(), "y", DEFAULTS)
                      : Bayes.fit(table.training(), "y", DEFAULTS);
          return model.predict(table.test());
        };

    assertThat(chances.apply((row, y) -> row == 7 ? typo : y))
        .containsExactly(chances.apply((row, y) -> row == 7 ? Double.NaN : y), within(0.03));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void claimsFollowTheirExposure(int seed) {
    Traps table = Outcomes.counts(new Random(seed), 6000, Slip.NONE);
    Model model = fit(table, BY_YEARS);

    assertThat(total(table, model, ".")).isCloseTo(1, within(0.06));
    for (String zone : List.of("A", "B", "C", "D")) {
      assertThat(total(table, model, zone)).isCloseTo(1, within(0.15));
      assertThat(table.coverage(model, zone)).isGreaterThan(0.93);
    }
    assertThat(distance(table, model)).isLessThan(0.1 * sum(table.truth()) / table.truth().length);
    assertThat(Arrays.stream(model.intervals(table.test(), 0.9)).flatMapToDouble(Arrays::stream))
        .allMatch(bound -> bound == Math.rint(bound));
    // The zones' factors average 4.15 / 4.
    assertThat(figure(model, " A ([\\d.]+) times")).isCloseTo(1.9 * 4 / 4.15, within(0.15));
    assertThat(text(model))
        .contains("poisson (a count, in proportion to years)", "the predictions add up to");
    Table two =
        Table.builder()
            .numbers("age", 30, 30)
            .labels("zone", "A", "A")
            .numbers("years", 1, 50)
            .build();
    assertThat(model.predict(two)[1]).isCloseTo(50 * model.predict(two)[0], withinPercentage(1e-9));
    assertThat(model.explain(two).get(1).contributions().get("years"))
        .isCloseTo(Math.log(50), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void mostlyZeroCostsAddUp(int seed) {
    Traps table = Outcomes.costs(new Random(seed), 6000, 0.8, Slip.NONE);
    Model model = fit(table, DEFAULTS);
    double[] fitted = model.predict(table.training());
    double[] actual = table.training().numbers("y");
    List<String> zones = table.training().texts("zone");

    assertThat(model.family()).isEqualTo(FamilyKind.TWEEDIE);
    assertThat(total(table, model, ".")).isCloseTo(1, within(0.1));
    assertThat(distance(table, model)).isLessThan(0.2 * sum(table.truth()) / table.truth().length);
    assertThat(sum(fitted)).isCloseTo(sum(actual), withinPercentage(0.5));
    for (String zone : List.of("A", "B", "C", "D")) {
      ToDoubleFunction<double[]> own =
          values ->
              IntStream.range(0, values.length)
                  .filter(i -> zones.get(i).equals(zone))
                  .mapToDouble(i -> values[i])
                  .sum();
      assertThat(own.applyAsDouble(fitted))
          .isCloseTo(own.applyAsDouble(actual), withinPercentage(5));
      assertThat(total(table, model, zone)).isCloseTo(1, within(0.25));
      assertThat(table.coverage(model, zone)).isBetween(0.93, 0.995);
    }
    assertThat(Lasso.fit(table.training(), "y", DEFAULTS).notes())
        .anyMatch(note -> note.contains("will not add up") && note.contains("HeavySplines"));
  }

  static Stream<Arguments> typos() {
    return Stream.of(
        Arguments.of(false, (Slip) (row, y) -> row == 5 ? 100 : y),
        Arguments.of(false, (Slip) (row, y) -> row % 50 == 5 ? 100 * y : y),
        Arguments.of(false, (Slip) (row, y) -> row % 25 == 5 ? 999 : y),
        Arguments.of(false, (Slip) (row, y) -> row % 50 == 5 ? -999 : y),
        Arguments.of(false, (Slip) (row, y) -> row < 4 ? Math.pow(1000, row + 1) : y),
        Arguments.of(true, (Slip) (row, y) -> row == 5 ? 999_999 : y),
        Arguments.of(true, (Slip) (row, y) -> row % 50 == 5 ? 1000 * y : y));
  }

  @ParameterizedTest
  @MethodSource("typos")
  void typosInCountsAndAmountsAreSetAside(boolean isAmount, Slip slip) {
    Traps table =
        isAmount
            ? Outcomes.costs(new Random(1), 4000, 0.8, slip)
            : Outcomes.counts(new Random(1), 4000, slip);
    Model model = fit(table, BY_YEARS);

    assertThat(total(table, model, ".")).isCloseTo(1, within(0.1));
    assertThat(text(model)).containsPattern("set aside, because");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void largeRealClaimsAndSmallGroupsKeepTheirWeight(int seed) {
    Random random = new Random(seed);
    Traps group = Outcomes.smallGroup(random);
    for (Traps table :
        List.of(
            group,
            Outcomes.costs(random, 3000, 1.8, Slip.NONE),
            Outcomes.claims(
                random, 3000, () -> Math.pow(random.nextDouble(), -1 / 1.6), 1, Slip.NONE))) {
      assertThat(sum(fit(table, DEFAULTS).predict(table.training())))
          .isCloseTo(sum(table.training().numbers("y")), withinPercentage(1));
    }
    assertThat(total(group, fit(group, DEFAULTS), "mall")).isCloseTo(1, within(0.15));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLabelThatSeparatesTheClassHasAFiniteAndClearEffect(boolean fitsAllRows) {
    String[] kinds =
        IntStream.range(0, 300)
            .mapToObj(i -> "abc".substring(i % 3, i % 3 + 1))
            .toArray(String[]::new);
    Table table =
        Table.builder()
            .labels("kind", kinds)
            .numbers("x", new Random(1).doubles(300).toArray())
            .labels(
                "y",
                Stream.of(kinds)
                    .map(kind -> kind.equals("a") ? "sick" : "well")
                    .toArray(String[]::new))
            .build();
    Model model = Splines.fit(table, "y", DEFAULTS.with(Setting.FIT_ALL_ROWS, fitsAllRows));

    assertThat(model.classify(table)).isEqualTo(table.texts("y"));
    assertThat(Arrays.stream(model.predict(table))).allMatch(chance -> chance > 0 && chance < 1);
    assertThat(model.coefficients().values()).allMatch(value -> Math.abs(value) < 50);
    assertThat(text(model)).contains("a +67 points", "'kind' alone all but gives the class");
  }

  /** The chances are the shares of yes in each group. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rowsThatAreEqualByChanceGiveTheirShares(boolean asCounts) {
    double[] counts = {30, 270, 150, 150, 240, 60};
    int[] rows =
        IntStream.range(0, 6)
            .flatMap(k -> IntStream.generate(() -> k).limit(asCounts ? 1 : (long) counts[k]))
            .toArray();
    Table table =
        Table.builder()
            .labels("group", Arrays.stream(rows).mapToObj(k -> "g" + k / 2).toArray(String[]::new))
            .labels(
                "y",
                Arrays.stream(rows).mapToObj(k -> k % 2 == 0 ? "yes" : "no").toArray(String[]::new))
            .weights(Arrays.stream(rows).mapToDouble(k -> asCounts ? counts[k] : 1).toArray())
            .build();
    Model model = Splines.fit(table, "y", DEFAULTS);

    assertThat(model.predict(Table.builder().labels("group", "g0", "g1", "g2").build()))
        .containsExactly(new double[] {0.1, 0.5, 0.8}, within(0.025));
    assertThat(text(model)).containsPattern("g2 \\+3\\d points");
  }

  @Test
  void aDirectionHoldsUnderEachFamily() {
    Table ages =
        Table.builder()
            .numbers("age", IntStream.range(0, 100).asDoubleStream().toArray())
            .numbers("months", IntStream.range(0, 100).asDoubleStream().toArray())
            .labels("zone", Stream.generate(() -> "A").limit(100).toArray(String[]::new))
            .labels("plan", Stream.generate(() -> "full").limit(100).toArray(String[]::new))
            .numbers("years", DoubleStream.generate(() -> 1).limit(100).toArray())
            .build();
    Random random = new Random(1);
    for (Traps table :
        List.of(
            Outcomes.leaving(random, 500, true, Slip.NONE),
            Outcomes.counts(random, 1000, Slip.NONE),
            Outcomes.costs(random, 1000, 0.8, Slip.NONE))) {
      // The true effect falls.
      assertThat(fit(table, DEFAULTS.with(Setting.INCREASING, "1")).predict(ages)).isSorted();
    }
  }

  @Test
  void aRowToPredictNeedsItsExposure() {
    Model model = fit(Outcomes.counts(new Random(1), 300, Slip.NONE), BY_YEARS);
    Supplier<Table.Builder> row = () -> Table.builder().numbers("age", 30).labels("zone", "A");

    assertThatThrownBy(() -> model.predict(row.get().build()))
        .hasMessageContaining("lacks 'years'");
    assertThatThrownBy(() -> model.predict(row.get().numbers("years", Double.NaN).build()))
        .hasMessageContaining("'years' is missing");
  }

  /** Few rows, rare values and extreme units must give finite answers that survive saving. */
  @ParameterizedTest
  @EnumSource(
      value = FamilyKind.class,
      names = {"BINOMIAL", "POISSON", "TWEEDIE"})
  void smallTablesGiveSoundAnswers(FamilyKind family) throws IOException {
    Random random = new Random(1);
    for (int run = 0; run < 40; run++) {
      int rows = 2 + random.nextInt(run + 1);
      double unit = family == FamilyKind.TWEEDIE ? Math.pow(10, random.nextInt(-30, 30)) : 1;
      double share = random.nextDouble();
      double[] y =
          IntStream.range(0, rows)
              .mapToDouble(
                  i ->
                      i < 2
                          ? i * unit
                          : random.nextDouble() < share
                              ? 0
                              : family == FamilyKind.BINOMIAL
                                  ? 1
                                  : unit * Math.ceil(Math.exp(2 * random.nextGaussian())))
              .toArray();
      Table table =
          Table.builder()
              .numbers("x", random.doubles(rows).toArray())
              .labels("g", random.ints(rows, 0, 3).mapToObj(k -> "g" + k).toArray(String[]::new))
              .numbers("y", y)
              .weights(random.doubles(rows, 0.1, 3).toArray())
              .build();
      Model model = Splines.fit(table, "y", DEFAULTS.with(Setting.FAMILY, family));
      ByteArrayOutputStream saved = new ByteArrayOutputStream();
      model.save(saved);
      Model loaded = Model.load(new ByteArrayInputStream(saved.toByteArray()));

      assertThat(Arrays.stream(model.predict(table)))
          .as("run %d", run)
          .allMatch(mean -> mean > 0 && Double.isFinite(mean));
      assertThat(Arrays.stream(model.intervals(table, 0.95)))
          .as("run %d", run)
          .allMatch(
              bounds -> bounds[0] >= 0 && bounds[0] <= bounds[1] && Double.isFinite(bounds[1]));
      assertThat(loaded.intervals(table, 0.8)).isEqualTo(model.intervals(table, 0.8));
      assertThat(loaded.toString()).isEqualTo(model.toString()).doesNotContain("NaN", "Infinity");
    }
  }
}
