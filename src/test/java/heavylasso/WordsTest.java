package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.Words;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.EveryKind;
import heavylasso.testing.RealData;
import heavylasso.testing.Sales;
import heavylasso.testing.Slow;
import heavylasso.text.TextTable;
import heavylasso.weka.ConfiguredScheme;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** The bands, words and text of HeavySplines, on tables whose truth is known. */
class WordsTest {
  @TempDir Path folder;

  private static List<List<String>> effects(ConfiguredScheme<?> model) {
    TextTable table = ModelHolder.of(model).trained().effects().orElseThrow();
    return IntStream.range(0, table.rows()).mapToObj(table.row()).toList();
  }

  private static double cell(List<String> line, int place) {
    return Double.parseDouble(line.get(place));
  }

  @Test
  void bandsHoldKnownCurvesAndAreNoWiderThanTwiceMgcvs() {
    Map<String, DoubleUnaryOperator> curves =
        Map.of(
            "x1",
            x -> 2 * Math.sin(2 * Math.PI * x),
            "x2",
            x -> Math.exp(2 * x),
            "x3",
            x -> 2 * x,
            "x4",
            x -> 4 * Math.max(0, x - 0.6));
    DoubleSummaryStatistics held = new DoubleSummaryStatistics();
    DoubleSummaryStatistics widths = new DoubleSummaryStatistics();
    for (int seed = 1; seed <= 5; seed++) {
      Instances data =
          Tables.uniform(
              1000,
              4,
              x ->
                  IntStream.range(0, 4)
                      .mapToDouble(j -> curves.get("x" + (j + 1)).applyAsDouble(x[j]))
                      .sum(),
              1,
              seed);
      for (List<String> line : effects(Schemes.trained("HeavySplines", data))) {
        DoubleUnaryOperator curve = curves.get(line.get(0));
        double truth =
            curve.applyAsDouble(cell(line, 1))
                - Arrays.stream(data.attributeToDoubleArray(data.attribute(line.get(0)).index()))
                    .map(curve)
                    .average()
                    .orElseThrow();
        assertThat(cell(line, 2)).isBetween(cell(line, 3), cell(line, 4));
        held.accept(cell(line, 3) <= truth && truth <= cell(line, 4) ? 1 : 0);
        widths.accept(cell(line, 4) - cell(line, 3));
      }
    }
    assertThat(held.getAverage()).isGreaterThan(0.9);
    // On 1,000 rows, mgcv's bands of these four curves are 0.38, 0.31, 0.20 and 0.29 wide.
    assertThat(widths.getAverage()).isLessThan(2 * 0.295);
  }

  @Test
  void aLabelsBandIsThatOfItsMean() throws IOException {
    Random random = new Random(1);
    Path table =
        Files.write(
            folder.resolve("a.csv"),
            Stream.concat(
                    Stream.of("kind,y"),
                    IntStream.range(0, 1200)
                        .mapToObj(i -> "k" + i % 3 + "," + (3 * (i % 3) + random.nextGaussian())))
                .toList());
    Path file = folder.resolve("effects.csv");
    Console.scheme("HeavySplines", "-t", table, "-no-cv", "-effects-csv", file);
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSize(4).startsWith("attribute,value,effect,lower,upper");
    List<String> top = List.of(lines.get(1).split(",", -1));
    assertThat(top).startsWith("kind", "k2");
    assertThat(cell(top, 2)).isCloseTo(3, within(0.15));
    assertThat(cell(top, 4) - cell(top, 3))
        .isCloseTo(2 * 1.96 / Math.sqrt(400), withinPercentage(20));
    assertThat(Console.heavyLasso("-t", table, "-effects-csv", folder.resolve("b.csv")).err())
        .contains("HeavySplines", "-coefficients-csv");
  }

  @Test
  @Slow
  void everyRiseIsToldAndNothingFalse() {
    List<String> texts =
        IntStream.rangeClosed(201, 220)
            .mapToObj(
                seed ->
                    Schemes.trained("HeavySplines", Words.rising(500, 0.5, 1.3, seed)).toString())
            .toList();
    assertThat(texts)
        .allMatch(text -> Words.risesTold(text) == 5)
        .anyMatch(text -> text.contains("no clear effect"));
    assertThat(texts)
        .filteredOn(text -> !Words.falseStatements(text).isEmpty())
        .hasSizeLessThanOrEqualTo(1);
  }

  @Test
  void aTrueTurnAndATrueInteractionAreTold() {
    ConfiguredScheme<?> model = Schemes.trained("HeavySplines", Tables.friedman(600, 7, 1, 1));
    assertThat(Words.of(model).get("x3")).matches("falls .*then rises .*");
    assertThat(Words.of(model).get("x4")).matches("rises by (0.9\\d?|1|1.1) for each 0.1");
    assertThat(model.toString()).containsOnlyOnce(" and x").contains("  x1 and x2 ");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 21})
  @Slow
  void seedsAgreeOnConcreteAndItsTextIsShort(int first) {
    Instances data = RealData.named("concrete");
    List<ConfiguredScheme<?>> models =
        IntStream.range(first, first + 5)
            .<ConfiguredScheme<?>>mapToObj(seed -> Schemes.trained("HeavySplines -S " + seed, data))
            .toList();
    assertThat(Words.contradictions(models, data)).isEmpty();
    assertThat(models.get(0).toString().lines())
        .hasSizeLessThanOrEqualTo(80)
        .allMatch(line -> line.length() <= 100);
  }

  @Test
  void nearCopiesThatCancelAreNotInflated() {
    Random random = new Random(1);
    Instances data =
        Tables.of(
            500,
            i -> {
              double x = random.nextGaussian();
              double difference = 0.1 * random.nextGaussian();
              double z = random.nextGaussian();
              return new double[] {
                x, x + difference, z, 10 * difference + 2 * z + 0.3 * random.nextGaussian()
              };
            });
    Map<String, Double> importances = Schemes.trained("HeavySplines", data).model().importances();
    assertThat(importances.keySet()).startsWith("x3");
    assertThat(importances.get("x1")).isCloseTo(1, within(0.25));
  }

  @Test
  void aLongTextIsCutUnlessTheEquationIsAskedFor() throws Exception {
    Instances data = Tables.generated("-n 500 -p 70 -sparsity 70 -noise gauss");
    Path saved = folder.resolve("a.model");
    ConfiguredScheme<?> model = Schemes.trained("HeavySplines -interactions 1", data);
    SerializationHelper.write(saved.toString(), model);
    assertThat(model.toString().lines())
        .hasSizeLessThanOrEqualTo(80)
        .allMatch(line -> line.length() <= 100);
    assertThat(model.toString()).contains("lesser attributes", "-equation").doesNotContain("sum =");
    assertThat(Console.scheme("HeavySplines", "-l", saved, "-equation").out())
        .contains("sum =")
        .doesNotContain("lesser attributes");
    assertThat(model.model().report()).contains("sum =");
  }

  @EveryKind
  void notesWrap(String scheme) {
    Instances data = Tables.mixed(1);
    data.addAll(List.copyOf(data));
    String text = Schemes.trained(scheme, data).toString();
    assertThat(text).containsPattern("\nNote: .*copies.*\n      \\S");
    assertThat(text.lines()).allMatch(line -> line.length() <= 100);
  }

  @Test
  void aMeanIsJudgedByItsSquaredError() {
    Random random = new Random(1);
    // Most rows are 0, so no mean can beat a guess of 0 in absolute error.
    Instances data =
        Tables.uniform(
            2000, 2, x -> random.nextDouble() < 0.5 * x[0] ? 10 + random.nextGaussian() : 0, 0, 1);
    String text =
        Schemes.trained("HeavySplines -predict mean -family student", data)
            .toString()
            .replaceAll("\\s+", " ");
    MatchResult errors =
        Pattern.compile("root mean squared error, (\\S+) on unseen rows, against (\\S+) for")
            .matcher(text)
            .results()
            .findFirst()
            .orElseThrow();
    // With p = x / 2, the variances are 101 E[p] - 100 E[p^2], and 101 E[p] - 100 E[p]^2.
    assertThat(Double.parseDouble(errors.group(1)))
        .isCloseTo(Math.sqrt(101 / 4.0 - 100 / 12.0), withinPercentage(5));
    assertThat(Double.parseDouble(errors.group(2)))
        .isCloseTo(Math.sqrt(101 / 4.0 - 100 / 16.0), withinPercentage(5));
    assertThat(text).doesNotContain("no better");
  }

  @Test
  void aUserCanRuleOutBendsAndInteractionsByName() {
    Instances data =
        Tables.uniform(
            1500,
            4,
            x -> Math.exp(3 * x[0]) + 8 * x[1] * x[2] + 8 * x[0] * x[3] + 8 * x[2] * x[3],
            0.3,
            1);
    data.renameAttribute(0, "Floor area");
    ConfiguredScheme<?> model =
        Schemes.trained(
            "HeavySplines -linear \"Floor area\" -no-interactions X2 -increasing \"x3, 4\"", data);
    ToDoubleFunction<double[]> at =
        x -> {
          Instance row = new DenseInstance(1, Arrays.copyOf(x, 5));
          row.setDataset(data);
          return model.classifyInstance(row);
        };
    double step =
        at.applyAsDouble(new double[] {0.5, 0.5, 0.5, 0.5})
            - at.applyAsDouble(new double[] {0.3, 0.5, 0.5, 0.5});
    assertThat(step)
        .isPositive()
        .isCloseTo(
            at.applyAsDouble(new double[] {0.8, 0.4, 0.2, 0.9})
                - at.applyAsDouble(new double[] {0.6, 0.4, 0.2, 0.9}),
            within(1e-9));
    assertThat(
            at.applyAsDouble(new double[] {0.5, 0.9, 0.1, 0.5})
                - at.applyAsDouble(new double[] {0.5, 0.2, 0.1, 0.5}))
        .isCloseTo(
            at.applyAsDouble(new double[] {0.5, 0.9, 0.9, 0.5})
                - at.applyAsDouble(new double[] {0.5, 0.2, 0.9, 0.5}),
            within(1e-9));
    assertThat(model.toString()).contains("  x3 and x4 ");
    assertThatThrownBy(() -> Schemes.trained("HeavySplines -linear \"Flor area\"", data))
        .hasMessageContainingAll("-linear", "'Floor area'");
    assertThatThrownBy(() -> Schemes.trained("HeavySplines -linear colour", Tables.mixed(1)))
        .hasMessageContaining("no order");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFloorOrAClassOfTwoValuesGivesNoiseNoEffect(boolean twoValues) {
    for (int seed = 1; seed <= 3; seed++) {
      Random random = new Random(-seed);
      Instances data =
          Tables.uniform(
              1000,
              3,
              x ->
                  twoValues
                      ? (random.nextDouble() < 1 / (1 + Math.exp(10 - 20 * x[0])) ? 1 : 0)
                      : Math.max(0, 20 * x[0] - 8 + random.nextGaussian()),
              0,
              seed);
      Map<String, String> words = new HashMap<>(Words.of(Schemes.trained("HeavySplines", data)));
      assertThat(words.remove("x1")).contains("rises");
      assertThat(words.values()).allMatch("no clear effect"::equals);
    }
  }

  @Test
  void aStrongInteractionDoesNotBendAStraightEffect() {
    ConfiguredScheme<?> model =
        Schemes.trained(
            "HeavySplines",
            Tables.uniform(1000, 2, x -> (x[1] > 0.5 ? 30 : -30) * (x[0] - 0.5) + 10 * x[0], 1, 1));
    assertThat(Words.of(model).get("x1")).matches("rises by \\S+ for each 0.1");
  }

  @Test
  void wavesAreNotToldAsAFewPieces() {
    assertThat(
            Words.of(
                    Schemes.trained(
                        "HeavySplines",
                        Tables.uniform(1000, 2, x -> 2 * Math.sin(30 * x[0]), 0.5, 1)))
                .get("x1"))
        .startsWith("varies in no simple way");
  }

  @Test
  void aDateCanBeGivenADirectionByName() throws IOException {
    Instances sales = DataFiles.csv(Sales.write(folder.resolve("sales.csv"), 200, 1, time -> ""));
    assertThat(Schemes.predictions(Schemes.trained("HeavySplines -increasing time", sales), sales))
        .containsExactly(
            Schemes.predictions(
                Schemes.trained(
                    "HeavySplines -increasing " + (sales.attribute("time").index() + 1), sales),
                sales));
  }
}
