package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.study.Accuracy;
import heavylasso.study.Cell;
import heavylasso.study.Certainty;
import heavylasso.study.RealErrors;
import heavylasso.study.Study;
import heavylasso.study.WrongClassSuite;
import heavylasso.study.support.Schemes;
import heavylasso.testing.Console;
import heavylasso.testing.RealData;
import heavylasso.testing.Slow;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Utils;

/** The accuracy targets, on the same runs as the accuracy command. */
@Slow
class AccuracyTest {
  private static final int RUNS = 50;

  private static double geometricMean(double[] values) {
    return Math.exp(Arrays.stream(values).map(Math::log).average().orElseThrow());
  }

  private static double[] ratios(
      Stream<Cell> cells, String options, ToDoubleFunction<Cell> published) {
    return cells
        .mapToDouble(cell -> cell.errors(options, RUNS).squared() / published.applyAsDouble(cell))
        .toArray();
  }

  @Test
  void aiccBeatsThePapersHeavyLasso() {
    double[] ratios =
        ratios(
            Cell.comparable().stream(),
            "-selection aicc",
            cell -> cell.published("student", "l2_squared"));

    assertThat(geometricMean(ratios)).isLessThanOrEqualTo(0.75);
    assertThat(Arrays.stream(ratios)).allMatch(ratio -> ratio <= 1.25);
  }

  @Test
  void relaxingBeatsThePapersBestMethod() {
    double[] ratios = ratios(Cell.comparable().stream(), "-relax 0.25", Cell::bestPublished);

    assertThat(geometricMean(ratios)).isLessThanOrEqualTo(0.65);
    assertThat(Arrays.stream(ratios).filter(ratio -> ratio < 1).count()).isGreaterThanOrEqualTo(14);
  }

  @Test
  void mcpNearsTheOracle() {
    Stream<Cell> cells =
        Cell.comparable().stream()
            .filter(cell -> cell.n() == 300 && !cell.noise().equals("gauss3"));
    double[] ratios = ratios(cells, "-penalty mcp -selection ebic", Cell::bestPublished);

    assertThat(geometricMean(ratios)).isLessThanOrEqualTo(0.2);
    assertThat(Arrays.stream(ratios)).allMatch(ratio -> ratio <= 0.4);
  }

  @Test
  void resistingLeverageSurvivesWildRowsAndCostsLittle() {
    Cell cell = new Cell(300, 500, 0.5, "t3");
    double clean = cell.errors("", RUNS).squared();

    assertThat(cell.errors("-resist-leverage", RUNS, Accuracy.wildRows(0, 10)).squared())
        .isLessThanOrEqualTo(2 * clean);
    assertThat(cell.errors("-resist-leverage", RUNS).squared()).isLessThanOrEqualTo(1.15 * clean);
  }

  @Test
  void theShortPathChoosesAsTheFullOneDoes() {
    assertThat(Accuracy.agreement("", 20)).isGreaterThanOrEqualTo(0.98);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gauss", "outlier", "gauss3", "t3", "cauchy"})
  void intervalsCover(String noise) {
    assertThat(Accuracy.coverage("", noise, RUNS)).isBetween(0.92, 0.98);
  }

  @Test
  void realDataBeatsGlmnetAndLinearRegression() {
    RealData.require();
    List<double[]> ratios = Accuracy.realRatios("", false);

    assertThat(Accuracy.mean(ratios, 0)).isLessThanOrEqualTo(0.95);
    assertThat(Accuracy.mean(ratios, 2)).isLessThanOrEqualTo(0.85);
    assertThat(ratios).allMatch(row -> row[0] <= 1.25);
  }

  @Test
  void nci60BeatsThePaper() {
    RealData.require();
    assertThat(Utils.mean(RealErrors.nci60("", 100))).isLessThanOrEqualTo(5.0);
  }

  @Test
  void theGiantStarsDoNotTurnTheSlope() {
    // Without its four giants, least squares gives this sample a slope of 2.05.
    assertThat(Schemes.fit("-resist-leverage", RealData.named("starsCYG")).coefficients()[0])
        .isGreaterThan(1.5);
  }

  @Test
  void theQuickStudyPrintsEveryCellAndLoss() {
    String tables = Console.of(() -> Study.main(new String[] {"--quick"})).out();

    assertThat(
            tables.lines().filter(line -> line.matches("\\| (gauss|outlier|gauss3|t3|cauchy) .*")))
        .hasSize(20 * 6);
    assertThat(tables).contains("(9.6)", "NCI-60").doesNotContain("| - ");
  }

  @Test
  void theSamplerBeatsThePaperAndListsFewFalseTerms() {
    Cell cell = Cell.comparable().get(10);
    List<Certainty.Outcome> runs = Certainty.outcomes(cell, 10);
    assertThat(Certainty.mean(runs, Certainty.Outcome::squaredError))
        .isLessThan(0.38 * cell.bestPublished());
    assertThat(Certainty.mean(runs, Certainty.Outcome::falseShare)).isLessThan(0.13);
    assertThat(Certainty.mean(runs, Certainty.Outcome::coverage)).isGreaterThan(0.9);
  }

  @Test
  void wrongRowsDoNotWreckTheSampler() {
    assertThat(WrongClassSuite.wrecked(WrongClassSuite.ratios(Certainty.BAYES, 4, 5)))
        .isLessThanOrEqualTo(3);
  }
}
