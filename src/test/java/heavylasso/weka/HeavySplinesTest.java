package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.report.Sheet;
import heavylasso.scheme.GraphText;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Awkward;
import heavylasso.testing.Console;
import heavylasso.testing.Exported;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.attributeSelection.HeavyLassoAttributeEval;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.functions.HeavySplines;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SerializationHelper;
import weka.filters.Filter;
import weka.filters.supervised.instance.HeavyLassoOutliers;
import weka.gui.Logger;

/** HeavySplines as a member of the package: its text, its exports, its tools and awkward input. */
class HeavySplinesTest {

  private final Random random = new Random(1);

  private static HeavySplines fit(String options, Instances data) {
    return (HeavySplines) Schemes.trained("HeavySplines " + options, data);
  }

  /** The mixed table with a bend, an interaction, and gaps that have effects of their own. */
  private static Instances curved() {
    Instances data = Tables.mixed(1);
    data.addAll(Tables.mixed(2));
    for (int i = 0; i < data.size(); i++) {
      Instance row = data.get(i);
      double level =
          row.classValue() + 2 * Math.abs(row.value(3)) + 2 * row.value(0) * row.value(2);
      row.setClassValue(Math.exp((level + (i % 11 == 0 ? 6 : 0) - (i % 13 == 0 ? 6 : 0)) / 6));
      row.setValue(3, i % 11 == 0 ? Double.NaN : row.value(3));
      row.setValue(4, i % 13 == 0 ? Double.NaN : row.value(4));
    }
    return data;
  }

  /** The training rows, and the same with one attribute far out or missing. */
  private static Instances probes(Instances data) {
    Instances probes = new Instances(data);
    probes.addAll(Tables.mapped(data, 0, x -> 3 * x));
    probes.addAll(Tables.mapped(data, 0, x -> Double.NaN));
    probes.addAll(Tables.mapped(data, 1, x -> Double.NaN));
    return probes;
  }

  @Test
  void theTextTellsEachShapeInOrderOfImportance() {
    Instances data =
        Tables.mapped(
            Tables.uniform(2000, 3, x -> -16 * Math.min(x[0], 0.5) + 3 * x[1], 0.1, 1),
            0,
            x -> Math.rint(2200 + 2000 * x));
    data.renameAttribute(0, "weight");
    data.get(4).setClassValue(-999);
    assertThat(fit("", data).toString())
        .containsPattern(
            "weight +2.6 +falls by 0.(79|8|81) for each 100 up to 3[12]\\d\\d, then flat\n"
                + " +x2 +0.8\\d +rises by 0.3 for each 0.1\n")
        .containsSubsequence(
            "Attributes", "Transform:     none", "Set aside:     1 row", "row 5", "The equation");
    assertThat(fit("", curved()).toString().replaceAll("\\s+", " "))
        .containsSubsequence(
            " size ",
            "if missing, +",
            "interactions",
            "size and shape",
            "where shape is",
            "Transform: log");
  }

  @Test
  void steadyGrowthIsToldInPerCent() {
    Instances data = Tables.mapped(Tables.uniform(500, 1, x -> 4 * x[0], 0.2, 1), 1, Math::exp);
    // The factor for 0.1 is exp(0.4) = 1.49.
    assertThat(fit("", data).toString()).containsPattern("rises by (4[789]|5[01])% for each 0.1");
  }

  @Test
  void aDateIsToldInYears() {
    Instances plain = Tables.uniform(200, 1, x -> 50 * x[0], 0.1, 1);
    Instances dated =
        Tables.with(
            Tables.mapped(plain, 0, x -> 0),
            new Attribute("day", "yyyy-MM-dd"),
            i -> 1e12 + plain.get(i).value(0) * 3652.5 * 864e5);
    assertThat(fit("", dated).toString()).containsPattern("day +1\\d +rises by 5 for each year");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-transform none", "-transform sqrt -predict mean"})
  void thePrintedEquationReproducesThePredictions(String options) {
    HeavySplines model = fit(options + " -equation", curved());
    PrintedEquation equation = new PrintedEquation(model.toString(), model.model().coefficients());
    for (Instance row : probes(curved())) {
      assertThat(equation.at(row)).isCloseTo(model.classifyInstance(row), within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-transform sqrt -predict mean", "-max-terms 0"})
  void theSourceAndACopyPredictBitForBit(String options, @TempDir Path folder) throws Exception {
    Instances data =
        Tables.with(curved(), new Attribute("late", List.of("a", "b", "new")), i -> i % 2);
    data.forEach(row -> row.setClassValue(row.classValue() * (1 + row.value(5))));
    data.renameAttribute(0, "a */ \"b\" \\u000a \n %s \u00e9");
    data.renameAttributeValue(1, 1, "r\"e\\d\n");
    HeavySplines model = fit(options, data);
    Instances probes = probes(data);
    probes.addAll(Tables.mapped(data, 5, label -> 2));
    double[] expected = Schemes.predictions(model, probes);
    assertThat(Schemes.predictions(Exported.compiled(model, folder), probes)).isEqualTo(expected);
    HeavySplines copy = (HeavySplines) AbstractClassifier.makeCopy(model);
    assertThat(Schemes.predictions(copy, probes)).isEqualTo(expected);
    assertThat(copy.toString()).isEqualTo(model.toString());
    assertThat(copy.predictIntervals(data.get(0), 0.9))
        .isEqualTo(model.predictIntervals(data.get(0), 0.9));
  }

  @Test
  void theModelOfFormatTwoOpensWhole() throws Exception {
    HeavySplines model =
        (HeavySplines)
            SerializationHelper.read("src/test/resources/saved/format-2-HeavySplines.model");
    assertThat(model.getOptions()).containsSequence("-interactions", "2");
    assertThat(model.toString()).contains("size and shape", "Transform:     log");
    model.setEquation(true);
    PrintedEquation equation = new PrintedEquation(model.toString(), model.model().coefficients());
    for (Instance row : curved()) {
      assertThat(model.classifyInstance(row)).isCloseTo(equation.at(row), within(1e-4));
      // A gap hides its value's effect, so only whole rows are known to within the noise.
      assertThat(model.classifyInstance(row))
          .isCloseTo(row.classValue(), withinPercentage(row.hasMissingValue() ? 100 : 40));
      assertThat(model.predictIntervals(row, 0.9)[0]).isSorted().doesNotHaveDuplicates();
    }
    assertThat(
            GraphText.model(model.graph()).orElseThrow().call().trained().charts(Sheet.WIDE).all())
        .hasSizeGreaterThan(3);
  }

  @Test
  void aSavedModelIsSmall() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SerializationHelper.write(bytes, fit("", Tables.friedman(10_000, 8, 1, 1)));
    assertThat(bytes.size()).isLessThan(50_000);
  }

  @Test
  void itTrainsFromCsvAndScoresByName(@TempDir Path folder) throws IOException {
    StringBuilder text = new StringBuilder("price;<b>size;town\n");
    IntStream.range(0, 90)
        .forEach(
            i -> text.append(Math.abs(i - 45) + 20 * (i % 2) + ",5;" + i + ";t" + i % 2 + "\n"));
    Path training = Files.writeString(folder.resolve("a.csv"), text);
    Path fresh =
        Files.writeString(folder.resolve("b.csv"), "town,other,<b>size\nt1,x,10\nnew,y,80\n");
    Path model = folder.resolve("a.model");
    Path page = folder.resolve("a.html");
    assertThat(run("-t", training, "-c", "price", "-d", model, "-report", page).out())
        .contains("Cross-validation");
    assertThat(page).content().contains("&lt;b&gt;size").doesNotContain("<b>");
    Console scored = run("-l", model, "-T", fresh);
    assertThat(scored.out()).containsPattern("1 +\\? +55\\.\\d");
    assertThat(scored.err()).contains("1 unseen label in 'town'");
  }

  private static Console run(Object... words) {
    return Console.of(
        () -> HeavySplines.main(Arrays.stream(words).map(String::valueOf).toArray(String[]::new)));
  }

  @Test
  void theEvaluatorAndTheFilterSeeWhatALineCannot() throws Exception {
    Instances data = Tables.uniform(300, 3, x -> 40 * Math.pow(x[1] - 0.5, 2), 0.2, 1);
    data.get(9).setClassValue(data.get(9).classValue() + 3);
    HeavyLassoAttributeEval evaluator = new HeavyLassoAttributeEval();
    evaluator.setOptions(new String[] {"-W", HeavySplines.class.getName()});
    evaluator.buildEvaluator(data);
    // The deviation of the square of an even spread about its middle is 1 / sqrt(180).
    assertThat(evaluator.evaluateAttribute(1)).isCloseTo(40 / Math.sqrt(180), within(0.3));
    assertThat(evaluator.evaluateAttribute(0)).isLessThan(0.1);
    HeavyLassoOutliers filter = new HeavyLassoOutliers();
    filter.setOptions(new String[] {"-W", HeavySplines.class.getName(), "-action", "remove"});
    filter.setInputFormat(data);
    assertThat(Filter.useFilter(data, filter).attributeToDoubleArray(3))
        .hasSize(299)
        .doesNotContain(data.get(9).classValue());
  }

  @ParameterizedTest
  @CsvSource({
    "-interactions 4,-interactions must be",
    "-knots -3,-knots must be",
    "-max-terms 2.5,-max-terms must be",
    "-increasing sise,is no column",
    "-increasing 9,has only 6",
    "-increasing 1 -decreasing 1-1,both",
    "-decreasing 2,labels have no order",
    "-transform log,never negative"
  })
  void aBadOptionSaysWhy(String options, String words) {
    assertThatThrownBy(() -> fit(options, Tables.mixed(1))).hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-predict mean",
        "-transform log",
        "-transform sqrt",
        "-nu inf",
        "-fit-all-rows",
        "-max-terms 1"
      })
  void awkwardTablesGiveFiniteModels(String options) {
    List<Instances> tables = Awkward.tables();
    for (Instances data : tables) {
      HeavySplines model = fit(options, data);
      assertThat(model.toString()).as("table %d", tables.indexOf(data)).doesNotContain("NaN");
      for (Instance row : data) {
        assertThat(model.classifyInstance(row)).as("table %d", tables.indexOf(data)).isFinite();
        assertThat(Arrays.stream(model.predictIntervals(row, 0.95)[0]))
            .as("table %d", tables.indexOf(data))
            .allMatch(Double::isFinite);
      }
    }
  }

  @Test
  void degenerateTablesGetTheirPlainAnswers() {
    Instances plain = Tables.friedman(60, 5, 1, 1);
    HeavySplines constant = fit("", Tables.mapped(plain, 5, y -> 7.1));
    assertThat(Schemes.predictions(constant, plain)).containsOnly(7.1);
    assertThat(constant.toString()).contains("class is constant");
    assertThat(fit("", new Instances(plain, 0, 3)).toString()).contains("fewer than five rows");
    Instances line = Tables.of(16, i -> new double[] {i + 1, i < 15 ? i + 1 : 1000});
    assertThat(fit("", line).classifyInstance(line.get(15))).isCloseTo(16, within(0.01));
    assertThat(
            IntStream.range(0, 5)
                .mapToDouble(
                    seed ->
                        fit("", Tables.generated("-n 50 -p 1000 -sparsity 0 -S " + seed))
                            .getMeasure("measureNumTerms"))
                .sum())
        .isLessThan(5);
  }

  @Test
  void progressShowsAndStopLeavesNoModel() {
    HeavySplines scheme = new HeavySplines();
    List<String> shown = new ArrayList<>();
    scheme.setLog(
        new Logger() {
          @Override
          public void logMessage(String message) {}

          @Override
          public void statusMessage(String message) {
            shown.add(message);
            Thread.currentThread().interrupt();
          }
        });
    assertThatThrownBy(() -> scheme.buildClassifier(curved()))
        .isInstanceOf(InterruptedException.class);
    assertThat(shown).containsExactly("HeavySplines: placing knots");
    assertThat(scheme.toString()).contains("No model");
  }

  @Test
  void theLassoSuggestsSplinesForABendOrASkewedClassOnly() {
    Instances bent = Tables.uniform(200, 4, x -> x[0] + 8 * Math.pow(x[2] - 0.5, 2), 0.3, 1);
    assertThat(Schemes.fit("", bent).toString())
        .contains("'x3' bends")
        .containsOnlyOnce("HeavySplines");
    Instances skewed =
        Tables.uniform(400, 2, x -> x[0] + Math.exp(1.5 * random.nextGaussian()), 0, 1);
    assertThat(Schemes.fit("", skewed).toString()).contains("class is skewed, so HeavySplines");
    for (String noise : List.of("gauss", "outlier", "t3", "cauchy")) {
      for (int seed = 0; seed < 10; seed++) {
        Instances straight =
            Tables.generated("-n 200 -p 30 -sparsity 5 -rho 0.5 -noise " + noise + " -S " + seed);
        assertThat(Schemes.fit("", Tables.mapped(straight, 30, y -> y + 1e4)).toString())
            .doesNotContain("HeavySplines");
      }
    }
  }
}
