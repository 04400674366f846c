package heavylasso.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Lasso;
import heavylasso.LassoSettings;
import heavylasso.study.Robustness;
import heavylasso.study.WrongClassSuite;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.RealData;
import heavylasso.testing.Slow;
import heavylasso.text.Display;
import heavylasso.weka.LassoScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.attributeSelection.HeavyLassoAttributeEval;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.filters.Filter;
import weka.filters.supervised.instance.HeavyLassoOutliers;

/** Wrong class values: which rows are set aside, which stay, and what the user is told. */
class WrongRowsTest {
  private final Random random = new Random(1);

  /** 200 prices of 300 + 20 size + N(0, 5^2); the last so many rows are in a rare town. */
  private Instances prices(int inRareTown, double itsEffect) {
    Instances numbers =
        Tables.of(
            200,
            i -> {
              double size = random.nextGaussian();
              return new double[] {
                size,
                300 + 20 * size + 5 * random.nextGaussian() + (i < 200 - inRareTown ? 0 : itsEffect)
              };
            });
    return Tables.with(
        numbers,
        new Attribute("town", List.of("a", "b", "c", "rare")),
        i -> i < 200 - inRareTown ? i % 3 : 3);
  }

  private static double rareEffect(LassoScheme model) {
    return model.coefficients()[4] - model.coefficients()[1];
  }

  @ParameterizedTest
  @EnumSource(WrongClassSuite.Harm.class)
  @Slow
  void noKindOfTableIsWrecked(WrongClassSuite.Harm harm) {
    for (WrongClassSuite.Table table : WrongClassSuite.Table.values()) {
      assertThat(Arrays.stream(WrongClassSuite.ratios("", table, harm, 6, 7)))
          .as("%s", table)
          .allMatch(ratio -> ratio < WrongClassSuite.WRECKED);
    }
  }

  @Test
  @Slow
  void typosCostNothingOnRealTables() {
    RealData.require();
    double[] ratios = Robustness.typoRatios("", DataFiles.rivalSets(), 19);
    assertThat(Arrays.stream(ratios).map(Math::log).average().orElseThrow())
        .isLessThanOrEqualTo(Math.log(1.02));
    assertThat(Arrays.stream(ratios)).allMatch(ratio -> ratio < 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-selection cv",
        "-selection aicc",
        "-penalty mcp",
        "-penalty adaptive",
        "-relax 0.25",
        "-alpha 0.5",
        "-group-nominal",
        "-lambda 0.01",
        "HuberLasso",
        "QuantileLasso",
        "RankLasso",
        "ExponentialLasso"
      })
  void aTypoBesideARareLabelIsAsGoodAsDeleted(String scheme) {
    Instances data = prices(1, 30_000);
    LassoScheme model = Schemes.fit(scheme, data);
    Instances rest = new Instances(data, 0, 199);

    assertThat(Schemes.predictions(model, rest))
        .containsExactly(Schemes.predictions(Schemes.fit(scheme, rest), rest), within(1e-6));
    assertThat(model.coefficients()[4]).isZero();
    assertThat(model.getMeasure("measureNumOutliers")).isOne();
    assertThat(model.toString()).contains("1 row was set aside", "row 200", "-fit-all-rows");
  }

  @Test
  void copiesOfAWrongRowDoNotVouchForIt() {
    Instances data = prices(1, 30_000);
    data.lastInstance().setWeight(3);
    assertThat(rareEffect(Schemes.fit("", data))).isCloseTo(0, within(3.0));
    assertThat(rareEffect(Schemes.fit("", Tables.repeated(data)))).isCloseTo(0, within(3.0));
  }

  @ParameterizedTest
  @CsvSource({"3,500", "10,100", "10,1e4", "10,-1e8", "80,100", "80,-1e4", "80,1e8"})
  void aGroupThatAnAttributeExplainsKeepsItsEffectAmongWrongRows(int rows, double effect) {
    Instances data = prices(rows, effect);
    for (String scheme : List.of("", "HuberLasso", "QuantileLasso", "-selection cv")) {
      LassoScheme model = Schemes.fit(scheme, data);
      assertThat(rareEffect(model))
          .as(scheme)
          .isCloseTo(effect, within(15 + 1e-3 * Math.abs(effect)));
      assertThat(model.toString()).doesNotContain("set aside");
    }
    IntStream.range(0, 6).forEach(i -> data.get(i).setClassValue(-999_999));
    LassoScheme model = Schemes.fit("", data);
    assertThat(rareEffect(model)).isCloseTo(effect, within(15 + 1e-3 * Math.abs(effect)));
    assertThat(model.toString()).contains("6 rows were set aside");
  }

  @Test
  void labelsThatAllDifferWidelyKeepEvenTheirRareMembers() {
    double[] effects = random.doubles(40, -100, 100).toArray();
    Instances numbers =
        Tables.of(
            400, i -> new double[] {effects[i < 390 ? i % 30 : i - 360] + random.nextGaussian()});
    List<String> names = IntStream.range(0, 40).mapToObj(k -> "k" + k).toList();
    Instances data =
        Tables.with(numbers, new Attribute("label", names), i -> i < 390 ? i % 30 : i - 360);
    assertThat(Schemes.fit("", data).toString()).doesNotContain("set aside");
  }

  @Test
  void rowsThatALineCannotReachStay() {
    Instances data =
        Tables.of(
            300,
            i -> {
              double a = random.nextDouble();
              double b = random.nextDouble();
              return new double[] {
                a,
                b,
                a
                    + b
                    + (a > 0.5 && b > 0.8 ? 1 + random.nextDouble() : 0)
                    + 0.02 * random.nextGaussian()
              };
            });
    assertThat(Schemes.fit("", data).toString()).doesNotContain("set aside");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-999, 0, 9.99e307})
  void aSentinelInTwoFifthsOfTheRowsIsNamed(double sentinel) {
    Instances data = WrongClassSuite.Table.NORMAL.clean(200, random);
    IntStream.range(0, 80).forEach(i -> data.get(i).setClassValue(sentinel));
    LassoScheme model = Schemes.fit("", data);

    assertThat(model.intercept()).isCloseTo(50, within(0.5));
    assertThat(model.getMeasure("measureNumOutliers")).isEqualTo(80);
    assertThat(model.toString())
        .contains(
            "80 rows were set aside", "class is " + Display.exact(sentinel) + " in 80 of them");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-nu inf",
        "QuantileLasso -quantile 0.6",
        "-lambda 0.1 -scale 5",
        "HuberLasso -lambda 0.1 -scale 5",
        "QuantileLasso -lambda 0.01",
        "RankLasso -lambda 0.01",
        "-fit-all-rows"
      })
  void anObjectiveThatWasAskedForKeepsEveryRow(String scheme) {
    Instances data = prices(1, 30_000);
    data.get(0).setClassValue(-999);
    assertThat(Schemes.fit(scheme, data).toString()).doesNotContainIgnoringCase("set aside");
  }

  @Test
  void rowsSetAsideLeaveTheIntervals() {
    Instances data = prices(0, 0);
    IntStream.range(0, 20).forEach(i -> data.get(i).setClassValue(data.get(i).classValue() + 1000));
    LassoScheme model = Schemes.fit("", data);
    double prediction = model.classifyInstance(data.get(50));

    assertThat(model.predictIntervals(data.get(50), 0.95)[0][1] - prediction)
        .isCloseTo(
            Schemes.fit("", prices(0, 0)).predictIntervals(data.get(50), 0.95)[0][1] - prediction,
            within(1.5));
    assertThat(model.predictIntervals(data.get(50), 0.5)[0][1] - prediction).isBetween(2.0, 7.0);
  }

  @Test
  void theFilterAndTheEvaluatorKnowOfThem() throws Exception {
    Instances data = prices(1, 30_000);
    HeavyLassoOutliers filter = new HeavyLassoOutliers();
    filter.setInputFormat(data);
    Instance flagged = Filter.useFilter(data, filter).lastInstance();
    assertThat(flagged.value(3)).isZero();
    assertThat(flagged.stringValue(4)).isEqualTo("yes");

    HeavyLassoAttributeEval evaluator = new HeavyLassoAttributeEval();
    evaluator.buildEvaluator(data);
    assertThat(evaluator.evaluateAttribute(1)).isLessThan(1);
  }

  @Test
  void plainArraysNumberTheRowsAsTheCallerDoes() {
    double[][] x = new double[50][1];
    double[] y = new double[50];
    double[] weights = new double[50];
    for (int i = 0; i < 50; i++) {
      x[i][0] = i;
      y[i] = i == 30 ? 1e4 : i + random.nextGaussian();
      weights[i] = i < 5 ? 0 : 1;
    }
    assertThat(Lasso.fit(x, y, weights, LassoSettings.defaults()).rowsSetAside())
        .containsExactly(30);
  }

  @Test
  void aGapIsNotFilledFromARowThatIsSetAside() {
    Instances data =
        Tables.with(prices(0, 0), new Attribute("rare"), i -> i == 0 ? 1 : i < 4 ? Double.NaN : 0);
    data.get(0).setClassValue(30_000);
    IntStream.range(1, 4).forEach(i -> data.get(i).setClassValue(data.get(i).classValue() + 25));
    assertThat(Schemes.fit("", data).coefficients()[5]).isZero();
  }

  @Test
  void anUnseenLabelIsLikeTheRareOnesAndNotLikeTheCommonest() {
    Instances data = WrongClassSuite.Table.LABELS.clean(200, random);
    int unseen =
        IntStream.range(0, 80)
            .filter(k -> data.attributeStats(5).nominalCounts[k] == 0)
            .findFirst()
            .orElseThrow();
    Instance row = new DenseInstance(1, new double[] {0, 0, 0, 0, 0, unseen, 0});
    row.setDataset(data);
    assertThat(Schemes.fit("", data).classifyInstance(row)).isCloseTo(50, within(0.5));
  }

  @Test
  void labelsThatShareOneEffectSpeakForEachOther() {
    int[] labels = {1, 1, 1, 1, 1, 1, 2, 2, 3, 4};
    List<String> names = IntStream.range(0, 25).mapToObj(k -> "k" + k).toList();
    Instances data =
        Tables.with(
            prices(0, 0), new Attribute("maker", names), i -> i < 10 ? labels[i] : 5 + i % 20);
    IntStream.range(0, 10).forEach(i -> data.get(i).setClassValue(data.get(i).classValue() + 1e4));
    assertThat(Schemes.core("", data).rowsSetAside()).isEmpty();
  }

  @Test
  void aSentinelThatALabelAccountsForIsStillNamed() {
    Instances data = prices(80, 0);
    IntStream.range(140, 200).forEach(i -> data.get(i).setClassValue(0));
    assertThat(Schemes.fit("", data).toString()).contains("The class is 0 in 60");
    assertThat(
            Schemes.fit("", Tables.mapped(prices(0, 0), 2, y -> Math.min(320, Math.rint(y))))
                .toString())
        .contains("at most 320")
        .doesNotContain("missing value");
  }

  @Test
  void oneRowIsNoGroupEvenInALargeTable() {
    Instances data =
        Tables.of(
            100_000, i -> new double[] {i == 0 ? 1 : 0, i == 0 ? 1e4 : random.nextGaussian()});
    assertThat(Schemes.core("", data).rowsSetAside()).containsExactly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 140, 146, 149, 150})
  void aClassThatIsNearlyHalfZerosKeepsItsOtherRows(int zeros) {
    Random draws = new Random(zeros);
    Instances amounts =
        Tables.of(
            300,
            i ->
                new double[] {
                  draws.nextGaussian(), i < zeros ? 0 : -10 * Math.log(draws.nextDouble())
                });
    assertThat(Schemes.fit("", amounts).toString()).doesNotContain("Set aside");
  }
}
