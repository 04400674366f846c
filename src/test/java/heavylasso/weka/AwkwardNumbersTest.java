package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.EveryKind;
import heavylasso.testing.EveryScheme;
import heavylasso.testing.RealData;
import heavylasso.testing.Slow;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instances;
import weka.core.Utils;

/** Degenerate shapes, ties, extreme values and weights. */
class AwkwardNumbersTest {
  private final Random random = new Random(1);
  private final Instances plain = Tables.generated("-n 80 -p 4 -sparsity 2 -noise gauss");

  private static void assertSamePredictions(
      Classifier a, Instances forA, Classifier b, Instances forB) {
    assertThat(Schemes.predictions(a, forA))
        .containsExactly(Schemes.predictions(b, forB), within(1e-3));
  }

  private static void assertFinite(LassoScheme model, Instances data) {
    assertThat(Arrays.stream(Schemes.predictions(model, data))).allMatch(Double::isFinite);
    assertThat(model.getMeasure("measureCriterion")).isFinite();
    assertThat(model.toString()).doesNotContain("NaN");
  }

  @EveryScheme
  void aConstantClassGivesThatConstant(String scheme) {
    Instances constant = Tables.mapped(plain, 4, y -> 7.1);
    LassoScheme model = Schemes.fit(scheme, constant);

    assertThat(model.intercept()).isEqualTo(7.1);
    assertThat(model.coefficients()).containsOnly(0);
    assertThat(model.toString()).contains("class is constant");
    constant.get(0).setClassValue(9);
    assertFinite(Schemes.fit(scheme + " -selection cv", constant), constant);
  }

  @EveryScheme
  void aMostlyTiedClassStillGivesAUsefulFit(String scheme) {
    Instances data =
        Tables.of(
            300,
            i ->
                new double[] {
                  i / 100.0,
                  Math.max(0, Math.round(2 * (i / 100.0 - 1.5) + 0.3 * random.nextGaussian()))
                });
    LassoScheme model = Schemes.fit(scheme, data);

    assertThat(model.coefficients()[0]).isGreaterThan(0.3);
    assertThat(model.toString()).contains("fallback scale");
  }

  @EveryScheme
  void anExactLineSurvivesOneWildValue(String scheme) {
    Instances data = Tables.of(16, i -> new double[] {i + 1, i < 15 ? i + 1 : 1000});
    LassoScheme model = Schemes.fit(scheme, data);

    assertThat(model.coefficients()[0]).isCloseTo(1, within(1e-3));
    assertThat(model.getMeasure("measureSigma")).isPositive();
    assertFinite(model, data);
  }

  @EveryScheme
  void aConstantColumnGetsExactlyZero(String scheme) {
    Instances data = Tables.with(plain, new Attribute("constant"), i -> i == 0 ? 5 : 0.1);
    data.get(0).setWeight(0);

    assertThat(Schemes.fit(scheme + " -lambda 0", data).coefficients()[4]).isZero();
  }

  @EveryKind
  void tinyAndHugeUnitsPredictAlike(String scheme) {
    Instances other = Tables.mapped(Tables.mapped(plain, 0, x -> x * 1e-200), 1, x -> x * 1e200);

    assertSamePredictions(
        Schemes.trained(scheme, other), other, Schemes.trained(scheme, plain), plain);
  }

  @EveryScheme
  void aDateHasTheSlopeOfTheCentredColumn(String scheme) {
    IntToDoubleFunction milliseconds = i -> Math.rint(60_000 * plain.get(i).value(0));
    Instances rest = Tables.mapped(plain, 0, x -> 0);
    double centred =
        Schemes.fit(scheme, Tables.with(rest, new Attribute("t"), milliseconds)).coefficients()[4];
    Instances dated =
        Tables.with(
            rest, new Attribute("t", "yyyy-MM-dd"), i -> 1.7e12 + milliseconds.applyAsDouble(i));

    assertThat(centred).isPositive();
    assertThat(Schemes.fit(scheme, dated).coefficients()[4])
        .isCloseTo(centred, withinPercentage(0.1));
  }

  @EveryScheme
  void identicalColumnsCountOnceAndTheFirstIsKept(String scheme) {
    Instances doubled =
        Tables.with(plain, new Attribute("copy"), i -> 3 - 2 * plain.get(i).value(0));
    LassoScheme model = Schemes.fit(scheme, doubled);

    assertThat(model.coefficients()[4]).isZero();
    assertThat(model.getMeasure("measureCriterion"))
        .isCloseTo(Schemes.fit(scheme, plain).getMeasure("measureCriterion"), within(1e-3));
  }

  @EveryScheme
  void onePredictorOrNoneFits(String scheme) {
    Instances alone = Tables.of(21, i -> new double[] {i});

    assertThat(Schemes.fit(scheme, alone).intercept()).isCloseTo(10, within(1e-2));
    assertThat(
            Schemes.fit(scheme, Tables.of(50, i -> new double[] {i, 3 * i + random.nextGaussian()}))
                .coefficients()[0])
        .isCloseTo(3, within(0.1));
  }

  @EveryScheme
  void aHandfulOfRowsGivesAFiniteModelAndANote(String scheme) {
    for (int rows = 1; rows <= 4; rows++) {
      for (String rule :
          List.of("", " -selection aicc", " -selection cv1se", " -penalty scad", " -relax 0")) {
        LassoScheme model = Schemes.fit(scheme + rule, new Instances(plain, 0, rows));

        assertFinite(model, plain);
        assertThat(model.toString()).contains("fewer than five rows");
      }
    }
    assertThat(Schemes.fit(scheme + " -selection cv", new Instances(plain, 0, 7)).toString())
        .contains("7 folds were used");
  }

  @EveryScheme
  void wideNoiseGivesAnAlmostEmptyModel(String scheme) {
    double[] terms =
        IntStream.range(0, 20)
            .mapToDouble(
                seed ->
                    Schemes.fit(
                            scheme,
                            Tables.generated("-n 50 -p 1000 -sparsity 0 -noise gauss -S " + seed))
                        .getMeasure("measureNumTerms"))
            .toArray();

    assertThat(Utils.mean(terms)).isLessThan(1);
  }

  @EveryScheme
  void aChoiceAtAnEdgeSaysWhatToChange(String scheme) {
    assertThat(Schemes.fit(scheme + " -selection bic -lambda-min-ratio 0.7", plain).toString())
        .contains("Lower -lambda-min-ratio");
    assertThat(
            Schemes.fit(
                    scheme + " -selection aic-rss",
                    Tables.generated("-n 30 -p 300 -sparsity 5 -noise gauss"))
                .toString())
        .contains("size cap");
  }

  @Test
  void noPenaltyAndNormalNoiseIsLeastSquares() throws Exception {
    Classifier leastSquares = Schemes.any("LinearRegression -S 1 -C -R 0");
    leastSquares.buildClassifier(plain);

    assertThat(Schemes.predictions(Schemes.fit("-lambda 0 -nu inf", plain), plain))
        .containsExactly(Schemes.predictions(leastSquares, plain), within(1e-6));
  }

  @EveryScheme
  void aLambdaFarBelowTheGridIsFitted(String scheme) {
    Instances wide = Tables.generated("-n 30 -p 100 -sparsity 3");
    LassoScheme model = Schemes.fit(scheme + " -lambda 1e-6", wide);

    assertThat(model.getMeasure("measureLambda")).isCloseTo(1e-6, withinPercentage(1e-9));
    assertThat(model.getMeasure("measureNumTerms")).isGreaterThan(24);
  }

  @EveryScheme
  void aRowOfWeightZeroHasNoEffectButIsPredicted(String scheme) {
    Instances data = new Instances(plain);
    data.add(new DenseInstance(0, new double[] {1e9, -1e9, 4, 4, Double.POSITIVE_INFINITY}));
    LassoScheme model = Schemes.fit(scheme, data);

    assertThat(model.coefficients()).isEqualTo(Schemes.fit(scheme, plain).coefficients());
    assertThat(model.classifyInstance(data.lastInstance())).isGreaterThan(1e8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void heavyWeightsOnFewRowsDoNotCollapseSigma(int seed) {
    Instances data = Tables.generated("-n 60 -p 45 -sparsity 3 -noise gauss -S " + seed);
    data.forEach(row -> row.setWeight(1 + random.nextInt(4)));

    // The noise has a standard deviation of 1.
    assertThat(Schemes.fit("", data).getMeasure("measureSigma")).isBetween(0.5, 2.0);
  }

  @EveryKind
  void weightsBelowOneAreScaledUp(String scheme) {
    Instances light = new Instances(plain);
    light.forEach(row -> row.setWeight(1e-3));

    assertSamePredictions(
        Schemes.trained(scheme, light), plain, Schemes.trained(scheme, plain), plain);
  }

  @EveryKind
  void badWeightsAndInfiniteCellsAreNamed(String scheme) {
    for (double weight : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      Instances data = new Instances(plain);
      data.get(2).setWeight(weight);
      assertThatThrownBy(() -> Schemes.trained(scheme, data))
          .hasMessageContainingAll("Row 3", "weights");
    }
    for (int attribute : new int[] {1, 4}) {
      Instances data = new Instances(plain);
      data.get(0).setWeight(0);
      data.get(6).setValue(attribute, Double.NEGATIVE_INFINITY);
      assertThatThrownBy(() -> Schemes.trained(scheme, data))
          .hasMessageContainingAll("'" + data.attribute(attribute).name() + "'", "row 7");
    }
    plain.forEach(row -> row.setWeight(0));
    assertThatThrownBy(() -> Schemes.trained(scheme, plain)).hasMessageContaining("weights are 0");
  }

  @EveryScheme
  void aValueWhoseSquareOverflowsIsAnOutlierLikeAnyOther(String scheme) {
    for (String rule : List.of("", " -selection cv")) {
      Instances huge = new Instances(plain);
      huge.get(3).setClassValue(1e300);
      Instances large = new Instances(plain);
      large.get(3).setClassValue(1e5);
      LassoScheme model = Schemes.fit(scheme + rule, huge);

      assertFinite(model, huge);
      assertThat(model.coefficients())
          .containsExactly(Schemes.fit(scheme + rule, large).coefficients(), within(0.05));
      assertThat(model.toString()).contains("row 4").containsPattern("Converged: +yes");
    }
  }

  @EveryScheme
  void aSmallCoefficientKeepsItsDigits(String scheme) {
    Instances data = Tables.of(30, i -> new double[] {i * 1e6, -1.25 * i});

    assertThat(Schemes.fit(scheme + " -lambda 0", data).toString()).contains("-1.25e-6 * x1");
  }

  @EveryScheme
  @Slow
  void everyRealSetFitsAndSaysWhetherItConverged(String scheme) {
    RealData.require();
    for (Map<String, String> baseline : DataFiles.baselines()) {
      Instances data = RealData.named(baseline.get("data"));
      LassoScheme model = Schemes.fit(scheme, data);

      assertFinite(model, data);
      assertThat(model.toString()).as(baseline.get("data")).containsPattern("Converged: +yes");
    }
  }

  @Test
  void reachingTheIterationLimitIsReported() {
    assertThat(Schemes.fit("-max-iterations 1 -tolerance 1e-12", plain).toString())
        .contains("NO", "-max-iterations");
  }
}
