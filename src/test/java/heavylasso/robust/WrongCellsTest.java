package heavylasso.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Fit;
import heavylasso.Lasso;
import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.study.Accuracy;
import heavylasso.study.WrongCellSuite;
import heavylasso.study.WrongClassSuite;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.RealData;
import heavylasso.testing.Slow;
import heavylasso.weka.LassoScheme;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.Instances;

/** Wrong attributes, with and without {@code -resist-leverage}. */
class WrongCellsTest {
  private static final String RESIST = "-resist-leverage";

  private final Random random = new Random(1);

  /** y = 3 temperature + noise, with temperatures near 20 of which six are the sentinel. */
  private Instances weather(double sentinel) {
    Instances data =
        Tables.of(
            200,
            i -> {
              double temperature = 20 + 2 * random.nextGaussian();
              return new double[] {
                i < 6 ? sentinel : temperature,
                temperature + 0.5 * random.nextGaussian(),
                random.nextGaussian(),
                3 * temperature + random.nextGaussian()
              };
            });
    data.renameAttribute(0, "temperature");
    return data;
  }

  @ParameterizedTest
  @EnumSource(WrongCellSuite.class)
  @Slow
  void noKindOfHarmCostsMuch(WrongCellSuite harm) {
    assertThat(harm.error(RESIST, 40, 7)).isLessThanOrEqualTo(1.4);
  }

  @Test
  void aBrokenCorrelationIsFoundAmongManyColumns() {
    assertThat(WrongCellSuite.BROKEN_CORRELATION.error(RESIST, 200, 2000, 6, 7))
        .isLessThan(1.25 * WrongCellSuite.NONE.error("", 200, 2000, 6, 7));
  }

  @Test
  @Slow
  void realTablesLoseUnderTwoPercent() {
    RealData.require();
    assertThat(Accuracy.mean(Accuracy.realRatios(RESIST, false), 0))
        .isLessThan(1.02 * Accuracy.mean(Accuracy.realRatios("", false), 0));
  }

  @Test
  void aLongTailThatTheClassFollowsIsNoError() {
    Instances data = WrongClassSuite.Table.SKEWED.clean(200, random);
    Instances test = WrongClassSuite.Table.SKEWED.clean(300, random);
    assertThat(Schemes.predictions(Schemes.fit(RESIST, data), test))
        .containsExactly(Schemes.predictions(Schemes.fit("", data), test), within(1.0));
  }

  @Test
  void aWildCellIsMendedAndItsRowKept() {
    LassoScheme model = Schemes.fit(RESIST, weather(-9999));
    assertThat(model.coefficients()[0] + model.coefficients()[1]).isCloseTo(3, within(0.15));
    assertThat(model.toString())
        .contains("Mended 6 wild cells", "in 'temperature'")
        .doesNotContain("set aside", "use -resist");
  }

  @Test
  void aWildCellIsMendedWhenPredictingAlsoByASavedModel() throws Exception {
    Instances data = WrongCellSuite.NONE.table(300, 30, random);
    Classifier model = AbstractClassifier.makeCopy(Schemes.fit(RESIST, data));
    Instances wild = Tables.mapped(data, 1, x -> 1e6);
    // Its two neighbours leave a cell a standard deviation of 0.32, and its slope is 1.
    assertThat(Schemes.predictions(model, wild))
        .containsExactly(Schemes.predictions(model, data), within(1.6));
  }

  @Test
  void plainArraysAreMendedWhenPredicting() {
    Instances data = weather(-9999);
    double[][] x =
        data.stream().map(row -> Arrays.copyOf(row.toDoubleArray(), 1)).toArray(double[][]::new);
    Fit fit =
        Lasso.fit(
            x,
            data.attributeToDoubleArray(3),
            LassoSettings.defaults().with(Setting.RESIST_LEVERAGE, true));
    assertThat(fit.predict(new double[] {-9999})).isCloseTo(60, within(2.0));
    assertThat(fit.predict(new double[] {24})).isCloseTo(72, within(1.0));
  }

  @Test
  void aWildCountIsMendedInSparseRows() {
    Instances data = WrongClassSuite.Table.COUNTS.clean(300, random);
    IntStream.range(0, 3).forEach(i -> data.get(i).setValue(0, 9999));
    assertThat(Schemes.fit(RESIST, Tables.sparse(data)).coefficients()[0])
        .isCloseTo(2, within(0.3));
  }

  @Test
  void oddRowsCountAsOutliersUnlessAllRowsAreWanted() {
    Instances data = WrongCellSuite.BROKEN_CORRELATION.table(150, 30, random);
    LassoScheme model = Schemes.fit(RESIST, data);
    assertThat(model.toString()).contains("15 rows were set aside, because their attributes");
    assertThat(model.getMeasure("measureNumOutliers")).isEqualTo(15);
    assertThat(Schemes.fit(RESIST + " -fit-all-rows", data).toString()).doesNotContain("set aside");
  }

  @ParameterizedTest
  @ValueSource(ints = {-9999, -999, -99, 999})
  void withoutTheFlagASentinelIsAGap(int sentinel) {
    Instances data = weather(sentinel);
    Instances marked = Tables.mapped(data, 0, x -> x == sentinel ? Double.NaN : x);
    LassoScheme model = Schemes.fit("", data);

    assertThat(model.toString())
        .contains("6 cells were taken for gaps, in 'temperature'", "the worst is " + sentinel);
    assertThat(model.coefficients())
        .containsExactly(Schemes.fit("", marked).coefficients(), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(WrongClassSuite.Table.class)
  void countsWordsAndLongTailsGetNoSuchNote(WrongClassSuite.Table table) {
    assertThat(Schemes.fit("", table.clean(200, random)).toString()).doesNotContain(RESIST);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 60, 90})
  void aSentinelInNearlyHalfOfAColumnIsStillMended(int cells) {
    Instances data = weather(-999);
    IntStream.range(0, cells).forEach(i -> data.get(i).setValue(0, -999));
    LassoScheme model = Schemes.fit(RESIST, data);
    assertThat(model.toString()).contains("Mended " + cells + " wild cells");
    assertThat(model.classifyInstance(data.get(0)))
        .isCloseTo(data.get(0).classValue(), within(6.0));
  }

  @Test
  void aCommonRealValueFarFromTheOthersIsNoSentinel() {
    Instances data =
        Tables.with(weather(20), new Attribute("months"), i -> i % 4 == 0 ? 360 : 12 * (i % 4));
    assertThat(Schemes.fit("", data).toString()).doesNotContain(RESIST);
  }
}
