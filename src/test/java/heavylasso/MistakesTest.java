package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.Robustness;
import heavylasso.testing.Mistakes;
import heavylasso.testing.Mistakes.Slip;
import heavylasso.testing.RealData;
import heavylasso.testing.Traps;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With no options, wrong cells do no harm and right ones stay, on tables whose truth is known. */
class MistakesTest {
  private static final Slip TWO_TYPOS = Slip.in(i -> i == 40 || i == 300, area -> 100 * area);

  private static Model fit(String kind, Traps traps) {
    return TrueFiguresTest.fit(kind, traps, LassoSettings.defaults());
  }

  /** The mean absolute error in one part, over the true model's. */
  private static double excess(Model model, Traps traps, String part) {
    double[] y = traps.test().numbers("y");
    double[] predictions = model.predict(traps.test());
    return traps.mean(part, i -> Math.abs(y[i] - predictions[i]))
        / traps.mean(part, i -> Math.abs(y[i] - traps.truth()[i]));
  }

  private static double width(Model model, Traps traps, String part) {
    double[][] bounds = model.intervals(traps.test(), 0.95);
    return traps.mean(part, i -> bounds[i][1] - bounds[i][0]);
  }

  @TrueFiguresTest.EveryKindAndSeed
  void wrongAreasAreTakenForGapsAndNamed(String kind, int seed) {
    Slip squareFeet = Slip.in(i -> i % 33 == 5, area -> 10.76 * area);
    for (Slip slip : List.of(TWO_TYPOS, squareFeet, Slip.in(i -> i % 10 == 0, area -> -9999))) {
      Traps traps = Mistakes.houses(new Random(seed), 500, slip, Slip.NONE);
      Model model = fit(kind, traps);

      assertThat(excess(model, traps, "")).isLessThan(1.1);
      assertThat(traps.coverage(model, "")).isGreaterThan(0.9);
      // The noise needs 2 * 1.96 * 10.
      assertThat(width(model, traps, "")).isLessThan(48);
      assertThat(model.notes()).anyMatch(note -> note.contains("taken for gaps, in 'area'"));
    }
  }

  @TrueFiguresTest.EveryKindAndSeed
  void aNewRowsValueIsAGapIfItIsLikeTheWrongOnes(String kind, int seed) {
    Model model = fit(kind, Mistakes.houses(new Random(seed), 500, TWO_TYPOS, Slip.NONE));
    Table rows =
        Table.builder()
            .numbers("area", 13_000, Double.NaN, 230)
            .numbers("age", 10, 10, 10)
            .labels("town", "t0", "t0", "t0")
            .build();

    assertThat(model.predict(rows)[0]).isEqualTo(model.predict(rows)[1]);
    assertThat(model.predict(rows)[2]).isCloseTo(60 + 2 * 230 - 10, within(12.0));
    assertThat(model.remarks(rows).get(0)).contains("wild value taken for a gap in area");
    if (kind.equals("splines")) {
      assertThat(model.toString())
          .containsPattern("Taken for missing: area above \\d{3,4}\\.")
          .doesNotContain("e308");
    }
  }

  @TrueFiguresTest.EveryKindAndSeed
  void hugeFirmsThatFollowTheFitStay(String kind, int seed) {
    for (boolean alone : List.of(true, false)) {
      Traps traps = Mistakes.firms(new Random(seed), alone, staff -> 500 + 30 * staff, Slip.NONE);
      Model model = fit(kind, traps);
      double[] predictions = model.predict(traps.test());

      assertThat(model.toString()).doesNotContain("set aside", "taken for");
      assertThat(traps.mean("large", i -> Math.abs(predictions[i] / traps.truth()[i] - 1)))
          .isLessThan(0.05);
    }
  }

  @TrueFiguresTest.EveryKindAndSeed
  void aRowThatIsSetAsideLeavesTheIntervals(String kind, int seed) {
    Traps traps =
        Mistakes.houses(
            new Random(seed), 60, Slip.NONE, Slip.in(i -> i == 17, price -> 100 * price));
    Model model = fit(kind, traps);

    assertThat(model.toString()).contains("1 row was set aside");
    assertThat(width(model, traps, "")).isLessThan(70);
    assertThat(traps.coverage(model, "")).isGreaterThan(0.85);
  }

  @TrueFiguresTest.EveryKindAndSeed
  void aCodeInMostOfALabelIsNotItsEffect(String kind, int seed) {
    Traps traps =
        Mistakes.houses(
            new Random(seed),
            600,
            Slip.NONE,
            (i, town, price) -> town == 3 && i % 5 < 3 ? -999 : price);

    assertThat(excess(fit(kind, traps), traps, "third")).isLessThan(1.25);
  }

  /** Were only some diesels' compressions taken for gaps, the others would be predicted wildly. */
  @Test
  void aTightClusterOfFarCellsGetsOneVerdict() {
    RealData.require();

    assertThat(Robustness.typoRatios("HeavySplines", List.of("autoHorse"), 3)[0]).isLessThan(1.5);
  }

  @TrueFiguresTest.EveryKindAndSeed
  void gapsThatHaveAReasonAreCovered(String kind, int seed) {
    Traps traps =
        Mistakes.houses(
            new Random(seed), 500, (i, town, area) -> area > 180 ? Double.NaN : area, Slip.NONE);
    Table rows =
        Table.builder().numbers("area", Double.NaN).numbers("age", 40).labels("town", "t0").build();
    double[] bounds = fit(kind, traps).intervals(rows, 0.95)[0];

    // The missing areas are 200 on average.
    assertThat(60 + 2 * 200 - 40.0).isBetween(bounds[0], bounds[1]);
  }

  @TrueFiguresTest.EveryKindAndSeed
  void patientsAreNotToldApartByTheirMeasures(String kind, int seed) {
    Traps traps = Mistakes.casesWithoutId(new Random(seed));
    Model model = fit(kind, traps);

    assertThat(excess(model, traps, "")).isLessThan(1.3);
    assertThat(model.notes()).noneMatch(note -> note.contains("act like codes"));
    assertThat(model.toString()).doesNotContain("interactions, where");
    assertThat(traps.coverage(model, "")).isGreaterThan(0.85);
  }

  @TrueFiguresTest.EveryKindAndSeed
  void intervalsWidenWhereTheTopSixthIsNoisy(String kind, int seed) {
    Traps traps = Mistakes.noisyTop(new Random(seed), 1500, 4);

    assertThat(traps.coverage(fit(kind, traps), "top")).isGreaterThan(0.87);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theBestSettingsArePredictedAboveEveryTrainingRow(int seed) {
    Traps traps = Mistakes.bestSettings(new Random(seed));
    Model model = fit("splines", traps);
    double[] predictions = model.predict(traps.test());

    assertThat(traps.mean("", i -> Math.abs(predictions[i] - traps.truth()[i]))).isLessThan(5);
    assertThat(traps.mean("", i -> predictions[i]))
        .isGreaterThan(Arrays.stream(traps.training().numbers("y")).max().orElseThrow());
    assertThat(traps.coverage(model, "")).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aValueBetweenTheCellsOfAFineTableIsUnsure(int seed) {
    Traps traps = Mistakes.codes(new Random(seed));
    Model model = fit("splines", traps);

    assertThat(traps.coverage(model, "between")).isGreaterThan(0.85);
    assertThat(width(model, traps, "")).isLessThan(6);
  }

  @Test
  void plainArraysAreJudgedToo() {
    Table table = Mistakes.houses(new Random(1), 500, TWO_TYPOS, Slip.NONE).training();
    double[] area = table.numbers("area");
    double[] age = table.numbers("age");
    double[][] x =
        IntStream.range(0, area.length)
            .mapToObj(i -> new double[] {area[i], age[i]})
            .toArray(double[][]::new);
    LassoSettings settings = LassoSettings.defaults();

    assertThat(Lasso.fit(x, table.numbers("y"), settings).coefficients()[0])
        .isCloseTo(2, within(0.1));
    assertThat(Bayes.fit(x, table.numbers("y"), settings).coefficients()[0])
        .isCloseTo(2, within(0.1));
    // The towns add 40 on average.
    assertThat(Splines.fit(x, table.numbers("y"), settings).predict(new double[] {200, 40}))
        .isCloseTo(460, within(10.0));
    assertThat(
            Lasso.fit(x, table.numbers("y"), settings.with(Setting.FIT_ALL_ROWS, true))
                .coefficients()[0])
        .isLessThan(0.1);
  }
}
