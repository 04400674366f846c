package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Bayes;
import heavylasso.BayesFit;
import heavylasso.LassoSettings;
import heavylasso.explorer.ResultPlugin;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Awkward;
import heavylasso.testing.Exported;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.attributeSelection.HeavyLassoAttributeEval;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.functions.HeavyBayes;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** HeavyBayes as a user meets it. */
class HeavyBayesTest {
  private static final double[] MIXED = {2, 0, -3, 0, 0, 0, 1.5, 0, 0, 0, 0};

  private static HeavyBayes fit(String options, Instances data) {
    return (HeavyBayes) Schemes.trained("HeavyBayes " + options, data);
  }

  @Test
  void itFindsTheTermsOfAMixedTable() {
    HeavyBayes model = fit("", Tables.mixed(1));
    assertThat(model.coefficients()).containsExactly(MIXED, within(0.2));
    for (int k = 0; k < MIXED.length; k++) {
      assertThat(model.inclusionProbabilities()[k]).isCloseTo(MIXED[k] == 0 ? 0 : 1, within(0.5));
      double[] interval = model.credibleIntervals(0.999)[k];
      assertThat(MIXED[k]).isBetween(interval[0], interval[1]);
    }
    assertThat(model.toString())
        .containsPattern("Term +Probability +Estimate +95% interval")
        .containsPattern("colour=red +> 0.99 +-[23]")
        .containsPattern("Chains agree: +yes .*R-hat.*effective sample size");
    assertThat(model.getMeasure("measureNumTerms")).isEqualTo(3);
  }

  @Test
  void nearCopiesShareTheProbability() {
    Random random = new Random(1);
    Instances plain = Tables.generated("-n 150 -p 30 -sparsity 2 -noise t3");
    Instances data =
        Tables.with(
            plain,
            new Attribute("twin"),
            i -> plain.get(i).value(0) + 0.002 * random.nextGaussian());
    HeavyBayes model = fit("", data);
    double[] probabilities = model.inclusionProbabilities();
    assertThat(new double[] {probabilities[0], probabilities[30]})
        .containsExactly(new double[] {0.55, 0.55}, within(0.15));
    assertThat(model.toString()).containsPattern("one of these does: (x1, twin|twin, x1)");
  }

  @Test
  void theSeedDecidesAndTheSlotsDoNot() {
    Instances data = Tables.generated("-n 100 -p 60 -sparsity 6 -rho 0.9 -noise t3");
    assertThat(fit("-num-slots 3", data).inclusionProbabilities())
        .containsExactly(fit("", data).inclusionProbabilities())
        .isNotEqualTo(fit("-S 2", data).inclusionProbabilities());
  }

  @Test
  void tooFewDrawsAreCalledSo() {
    assertThat(fit("-samples 10", Tables.mixed(1)).toString())
        .containsPattern("Chains agree: +NO")
        .contains("Raise -samples");
  }

  @Test
  void thePriorsOptionsMoveTheProbabilities() {
    Instances data = Tables.mixed(1);
    assertThat(fit("-unpenalized 4", data).inclusionProbabilities()[7]).isEqualTo(1);
    // One label is the reference.
    assertThat(
            Arrays.stream(fit("-group-nominal", data).inclusionProbabilities(), 1, 5)
                .sorted()
                .toArray())
        .containsExactly(new double[] {0, 1, 1, 1}, within(0.01));
    Instances noise = Tables.generated("-n 40 -p 50 -sparsity 0");
    assertThat(fit("-expected-terms 0.5", noise).getMeasure("measureExpectedTerms"))
        .isLessThan(fit("-expected-terms 45", noise).getMeasure("measureExpectedTerms") / 3);
    assertThat(fit("", noise).toString()).contains("No term is probable enough");
  }

  @ParameterizedTest
  @CsvSource({
    "-fdr 1.5,-fdr must be",
    "-samples 1,-samples must be",
    "-chains 0,-chains must be",
    "-expected-terms 0,-expected-terms must be",
    "-expected-terms 50,Lower it",
    "-unpenalized 9,has only 6"
  })
  void aBadOptionSaysWhy(String options, String words) {
    assertThatThrownBy(() -> fit(options, Tables.mixed(1))).hasMessageContaining(words);
  }

  @Test
  void predictionIntervalsCoverNewRows() {
    String shape = "-p 40 -sparsity 10 -noise t3 ";
    Instances fresh = Tables.generated(shape + "-n 1000 -S 99");
    double covered = 0;
    for (int seed = 1; seed <= 10; seed++) {
      HeavyBayes model = fit("", Tables.generated(shape + "-n 80 -S " + seed));
      for (Instance row : fresh) {
        double[] bounds = model.predictIntervals(row, 0.9)[0];
        covered += bounds[0] < row.classValue() && row.classValue() < bounds[1] ? 1e-4 : 0;
      }
    }
    assertThat(covered).isBetween(0.87, 0.94);
  }

  @Test
  void sparseRowsAndThePlainEntryGiveTheSameModel() {
    Instances data = Tables.generated("-n 80 -p 12 -sparsity 4 -noise t3");
    double[][] x =
        data.stream().map(row -> Arrays.copyOf(row.toDoubleArray(), 12)).toArray(double[][]::new);
    BayesFit plain = Bayes.fit(x, data.attributeToDoubleArray(12), LassoSettings.defaults());
    HeavyBayes model = fit("", Tables.sparse(data));
    assertThat(model.coefficients()).containsExactly(plain.coefficients(), within(1e-6));
    assertThat(model.predictIntervals(data.get(0), 0.9)[0][1])
        .isCloseTo(plain.quantile(x[0], 0.95), within(1e-4));
  }

  @Test
  void theSourceAndTheSavedModelPredictAlike(@TempDir Path folder) throws Exception {
    Instances data = Tables.mixed(2);
    HeavyBayes model = fit("", data);
    assertThat(Schemes.predictions(Exported.compiled(model, folder), data))
        .containsExactly(Schemes.predictions(model, data), within(1e-9));
    HeavyBayes copy = (HeavyBayes) AbstractClassifier.makeCopy(model);
    assertThat(copy).hasToString(model.toString());
    assertThat(copy.predictIntervals(data.get(0), 0.9))
        .isDeepEqualTo(model.predictIntervals(data.get(0), 0.9));
    assertThat(new ResultPlugin().getVisualizeMenuItem(copy.graph(), "")).isNotNull();
    Path file = folder.resolve("long.model");
    SerializationHelper.write(file.toString(), fit("-samples 5000", data));
    assertThat(Files.size(file)).isLessThan(32_000);
  }

  @Test
  void theEvaluatorRanksByProbability() throws Exception {
    HeavyLassoAttributeEval evaluator = new HeavyLassoAttributeEval();
    evaluator.setOptions(new String[] {"-W", HeavyBayes.class.getName()});
    evaluator.buildEvaluator(Tables.mixed(1));
    for (int j = 0; j < 5; j++) {
      assertThat(evaluator.evaluateAttribute(j))
          .isCloseTo(j < 3 ? 1 : 0, within(j < 3 ? 0.01 : 0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"HeavyBayes", "HeavyBayes -nu inf", "HeavyBayes -group-nominal", "-confidence"})
  void awkwardTablesGiveFiniteModels(String scheme) throws Exception {
    List<Instances> tables = Awkward.tables();
    for (Instances data : tables) {
      ConfiguredScheme<?> model = Schemes.trained(scheme, data);
      assertThat(model.toString()).as("table %d", tables.indexOf(data)).doesNotContain("NaN");
      assertThat(Arrays.stream(Schemes.predictions(model, data)))
          .as("table %d", tables.indexOf(data))
          .allMatch(Double::isFinite);
    }
  }
}
