package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.study.support.Schemes;
import heavylasso.testing.Exported;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.Classifier;
import weka.classifiers.CostMatrix;
import weka.classifiers.Evaluation;
import weka.classifiers.functions.HeavyLasso;
import weka.classifiers.functions.HeavySplines;
import weka.classifiers.meta.AdaBoostM1;
import weka.classifiers.meta.CostSensitiveClassifier;
import weka.classifiers.meta.MultiClassClassifier;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instances;
import weka.experiment.ClassifierSplitEvaluator;

/** HeavySplines as a Weka classifier of labels. */
class TwoLabelsTest {
  @TempDir Path folder;

  /** The class is the band of x + noise, where the labels are so many equal bands from 0 to 1. */
  private static Instances bands(int seed, int bands, List<String> declared, int... levels) {
    Random random = new Random(seed);
    Instances data =
        new Instances(
            "bands",
            new ArrayList<>(List.of(new Attribute("x"), new Attribute("y", declared))),
            400);
    data.setClassIndex(1);
    for (int i = 0; i < 400; i++) {
      double x = random.nextDouble();
      int band = (int) Math.max(0, Math.min(bands - 1, bands * (x + 0.05 * random.nextGaussian())));
      data.add(new DenseInstance(1, new double[] {x, levels[band]}));
    }
    return data;
  }

  private static Instances yesNo(int seed) {
    return bands(seed, 2, List.of("yes", "no"), 1, 0);
  }

  private static Evaluation tested(Classifier scheme, Instances training, Instances test)
      throws Exception {
    scheme.buildClassifier(training);
    Evaluation evaluation = new Evaluation(training);
    evaluation.evaluateModel(scheme, test);
    return evaluation;
  }

  /** The noise puts 4% of the rows into the other band. */
  @Test
  void itClassifiesAloneAndBoosted() throws Exception {
    AdaBoostM1 boosted = new AdaBoostM1();
    boosted.setClassifier(new HeavySplines());
    boosted.setNumIterations(3);

    for (Classifier scheme : List.of(new HeavySplines(), boosted)) {
      Evaluation evaluation = tested(scheme, yesNo(1), yesNo(2));
      assertThat(evaluation.errorRate()).isLessThan(0.07);
      assertThat(evaluation.areaUnderROC(0)).isGreaterThan(0.95);
    }
    assertThat(new HeavySplines().getCapabilities().test(yesNo(1))).isTrue();
    assertThat(new HeavyLasso().getCapabilities().test(yesNo(1))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void costsMoveTheBoundary(boolean byExpectedCost) throws Exception {
    CostSensitiveClassifier careful = new CostSensitiveClassifier();
    careful.setClassifier(new HeavySplines());
    careful.setCostMatrix(CostMatrix.parseMatlab("[0 20; 1 0]"));
    careful.setMinimizeExpectedCost(byExpectedCost);

    assertThat(tested(careful, yesNo(1), yesNo(2)).numFalseNegatives(0))
        .isLessThan(tested(new HeavySplines(), yesNo(1), yesNo(2)).numFalseNegatives(0) / 2);
  }

  /** One label is declared and never occurs. */
  @ParameterizedTest
  @ValueSource(strings = {"0", "3"})
  void multiClassClassifierServesMoreLabels(String method) throws Exception {
    MultiClassClassifier several = new MultiClassClassifier();
    several.setOptions(new String[] {"-M", method, "-W", HeavySplines.class.getName()});
    List<String> labels = List.of("low", "none", "high", "middle");

    assertThat(
            tested(several, bands(1, 3, labels, 0, 3, 2), bands(2, 3, labels, 0, 3, 2)).errorRate())
        .isLessThan(0.12);
  }

  @Test
  void theExperimenterGetsItsMeasures() throws Exception {
    ClassifierSplitEvaluator evaluator = new ClassifierSplitEvaluator();
    evaluator.setClassifier(new HeavySplines());
    evaluator.setAdditionalMeasures(new String[] {"measureNumTerms", "measureSigma"});
    List<Object> results = Arrays.asList(evaluator.getResult(yesNo(1), yesNo(2)));
    List<String> names = List.of(evaluator.getResultNames());

    assertThat((Double) results.get(names.indexOf("Percent_correct"))).isGreaterThan(93);
    assertThat((Double) results.get(names.indexOf("measureNumTerms"))).isPositive();
  }

  @Test
  void theSourceGivesTheLabelsIndex() throws Exception {
    Instances data = bands(1, 2, List.of("unused", "yes", "no"), 2, 1);
    HeavySplines model = (HeavySplines) Schemes.trained("HeavySplines", data);
    ToDoubleFunction<Object[]> source = Exported.classify(model, folder);

    assertThat(
            data.stream()
                .mapToDouble(row -> source.applyAsDouble(new Object[] {row.value(0), null}))
                .toArray())
        .containsExactly(Schemes.predictions(model, data))
        .containsOnly(1, 2);
  }
}
