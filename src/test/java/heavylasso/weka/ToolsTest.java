package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.WrongCellSuite;
import heavylasso.study.WrongClassSuite;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.Exported;
import heavylasso.testing.Slow;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.attributeSelection.AttributeSelection;
import weka.attributeSelection.HeavyLassoAttributeEval;
import weka.attributeSelection.Ranker;
import weka.classifiers.Classifier;
import weka.classifiers.Evaluation;
import weka.classifiers.meta.AttributeSelectedClassifier;
import weka.classifiers.meta.FilteredClassifier;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Utils;
import weka.datagenerators.classifiers.regression.SparseLinear;
import weka.filters.Filter;
import weka.filters.supervised.instance.HeavyLassoOutliers;

/** The evaluator, the filter, the generator and the export. */
class ToolsTest {
  private final Instances mixed = Tables.mixed(1);

  private static Filter outliers(String options, Instances format) throws Exception {
    HeavyLassoOutliers filter = new HeavyLassoOutliers();
    filter.setOptions(Utils.splitOptions(options));
    filter.setInputFormat(format);
    return filter;
  }

  private static double crossValidatedError(Classifier classifier, Instances data)
      throws Exception {
    Evaluation evaluation = new Evaluation(data);
    evaluation.crossValidateModel(classifier, data, 4, new Random(1));
    assertThat(evaluation.unclassified()).isZero();
    return evaluation.meanAbsoluteError();
  }

  @Test
  void attributesRankByTheirTrueEffects() throws Exception {
    AttributeSelection selection = new AttributeSelection();
    selection.setEvaluator(new HeavyLassoAttributeEval());
    selection.setSearch(new Ranker());
    selection.SelectAttributes(mixed);

    // 2 for a standard normal, 3 root(3/16) for one label of four, and 1.5 / 2 for one of two.
    double[][] ranked = selection.rankedAttributes();
    assertThat(ranked[0]).containsExactly(new double[] {0, 2}, within(0.25));
    assertThat(ranked[1]).containsExactly(new double[] {1, 1.3}, within(0.25));
    assertThat(ranked[2]).containsExactly(new double[] {2, 0.75}, within(0.25));
  }

  @Test
  void stabilitySeparatesSignalFromNoiseInsideAClassifier() throws Exception {
    HeavyLassoAttributeEval evaluator = new HeavyLassoAttributeEval();
    evaluator.setOptions(Utils.splitOptions("-stability -subsamples 20"));
    evaluator.buildEvaluator(mixed);
    assertThat(IntStream.range(0, 3).mapToDouble(evaluator::evaluateAttribute)).containsOnly(1.0);
    assertThat(evaluator.evaluateAttribute(3)).isLessThan(0.7);

    Ranker best = new Ranker();
    best.setNumToSelect(3);
    AttributeSelectedClassifier classifier = new AttributeSelectedClassifier();
    classifier.setEvaluator(evaluator);
    classifier.setSearch(best);
    classifier.setClassifier(Schemes.any("LinearRegression"));
    assertThat(crossValidatedError(classifier, mixed)).isLessThan(0.3);
  }

  @Test
  void theDefaultCutoffSparesT3NoiseAndCatchesGrossErrors() throws Exception {
    Instances data = Tables.generated("-n 1000 -p 30 -noise t3");
    assertThat(Filter.useFilter(data, outliers("-action remove", data)).size())
        .isGreaterThanOrEqualTo(950);

    IntStream.range(0, 50).forEach(i -> data.get(i).setClassValue(data.get(i).classValue() + 40));
    Instances flagged = Filter.useFilter(data, outliers("", data));
    assertThat(flagged.classIndex()).isEqualTo(33);
    assertThat(flagged.subList(0, 50))
        .allMatch(
            row -> row.stringValue(32).equals("yes") && row.value(30) > 25 && row.value(31) < 0.02);
    assertThat(flagged.attributeToDoubleArray(33)).isEqualTo(data.attributeToDoubleArray(30));
    Instances reweighted = Filter.useFilter(data, outliers("-action reweight", data));
    assertThat(reweighted.stream().mapToDouble(Instance::weight).toArray())
        .isEqualTo(flagged.attributeToDoubleArray(31));
  }

  @ParameterizedTest
  @ValueSource(strings = {"flag", "remove", "reweight"})
  void insideAClassifierTheFilterKeepsTestRowsAndLeaksNothing(String action) throws Exception {
    Instances noise = Tables.generated("-n 200 -p 3 -sparsity 0 -noise gauss");
    FilteredClassifier classifier = new FilteredClassifier();
    classifier.setFilter(outliers("-action " + action + " -cutoff 2", noise));
    classifier.setClassifier(Schemes.any("LinearRegression"));

    // Nothing predicts standard normal noise better than its mean absolute value of 0.8.
    assertThat(crossValidatedError(classifier, noise)).isBetween(0.7, 0.9);
    classifier.buildClassifier(noise);
    assertThat(classifier.getClassifier().toString()).doesNotContain("residual");
    Instances wild = Tables.mapped(noise, 3, y -> 1e6);
    assertThat(Schemes.predictions(classifier, wild))
        .isEqualTo(Schemes.predictions(classifier, noise));
  }

  @ParameterizedTest
  @CsvSource({"gauss,0.674", "gauss3,2.023", "t3,0.765", "cauchy,1", "outlier,0.993"})
  void theGeneratorHasItsNoiseAndCorrelation(String noise, double upperQuartile) {
    Instances data = Tables.generated("-n 20000 -p 5 -sparsity 4 -rho 0.5 -noise " + noise);
    double[] sizes =
        data.stream()
            .mapToDouble(
                r -> Math.abs(r.classValue() - r.value(0) - r.value(1) + r.value(2) + r.value(3)))
            .sorted()
            .toArray();

    assertThat(sizes[10_000]).isCloseTo(upperQuartile, withinPercentage(4));
    assertThat(
            Utils.correlation(
                data.attributeToDoubleArray(1), data.attributeToDoubleArray(3), 20_000))
        .isCloseTo(0.25, within(0.03));
    assertThat(data.variance(4)).isCloseTo(1, within(0.04));
  }

  @Test
  void theGeneratorsFileRecordsTheTruth(@TempDir Path folder) {
    Path file = folder.resolve("generated.arff");
    SparseLinear.main(new String[] {"-n", "7", "-p", "5", "-sparsity", "4", "-o", file.toString()});

    assertThat(file).content().contains("% True coefficients: 1 1 -1 -1 0\n");
    assertThat(DataFiles.arff(file)).hasSize(7);
    assertThat(Console.of(() -> SparseLinear.main(new String[] {"-rho", "1"})).err())
        .contains("-rho must be")
        .hasLineCount(1);
  }

  @Test
  @Slow
  void exportedSourceCompilesAndEqualsTheModel(@TempDir Path folder) throws Exception {
    List<String> labels =
        IntStream.range(0, 120).mapToObj(i -> i == 9 ? "NA" : i % 37 + ",5").distinct().toList();
    Instances small = Tables.with(mixed, new Attribute("damaged", labels), i -> i % labels.size());
    small.renameAttribute(0, "a */ \"b\" \\u000a \n \u00e9");
    small.renameAttributeValue(1, 1, "r\"e\\d\n");
    small.get(0).setMissing(0);
    small.get(1).setMissing(1);
    Instances wild = WrongCellSuite.WILD_CELLS.table(100, 700, new Random(1));
    Instances sparseLabels = WrongClassSuite.Table.LABELS.clean(300, new Random(1));
    for (Instances data : List.of(small, Tables.generated("-n 30 -p 3000"), wild, sparseLabels)) {
      Instances training = data == sparseLabels ? new Instances(data, 0, 100) : data;
      LassoScheme model =
          Schemes.fit("-alpha 0 -lambda 0.1" + (data == wild ? " -resist-leverage" : ""), training);
      assertThat(Schemes.predictions(Exported.compiled(model, folder), data))
          .isEqualTo(Schemes.predictions(model, data));
    }
  }
}
