package heavylasso.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.Lasso;
import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.SplineFit;
import heavylasso.Splines;
import heavylasso.study.Cell;
import heavylasso.study.RealErrors;
import heavylasso.study.Rivals;
import heavylasso.study.WrongClassSuite;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.RealData;
import heavylasso.testing.Slow;
import heavylasso.weka.ConfiguredScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.functions.HeavySplines;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;

/** What a fit of splines finds, on tables whose truth is known. */
class SplinesTest {

  private final Random random = new Random(1);

  private static ConfiguredScheme<?> fit(String options, Instances data) {
    return Schemes.trained("HeavySplines " + options, data);
  }

  private static double measure(ConfiguredScheme<?> model, String name) {
    return ((HeavySplines) model).getMeasure("measure" + name);
  }

  private static double error(ConfiguredScheme<?> model, Instances exact) {
    return exact.stream()
        .mapToDouble(row -> Math.abs(model.classifyInstance(row) - row.classValue()))
        .average()
        .orElseThrow();
  }

  private static double at(ConfiguredScheme<?> model, double... values) {
    return model.classifyInstance(new DenseInstance(1, Arrays.copyOf(values, values.length + 1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void itFindsBendsAndInteractionsWhateverTheNoise(int seed) {
    Instances exact = Tables.friedman(1000, 8, 0, 99);
    Instances bare = Tables.friedman(500, 8, 0, seed);
    // The best line misses by 1.9.
    assertThat(error(fit("", bare), exact)).isLessThan(0.1);
    Instances noisy = Tables.mapped(bare, 8, y -> y + random.nextGaussian());
    assertThat(error(fit("", noisy), exact)).isLessThan(0.65);
    assertThat(
            error(
                fit(
                    "",
                    Tables.mapped(bare, 8, y -> y + random.nextGaussian() / random.nextGaussian())),
                exact))
        .isLessThan(1.1);
    for (WrongClassSuite.Harm harm : WrongClassSuite.Harm.values()) {
      assertThat(error(fit("", harm.doneTo(noisy, random)), exact)).as("%s", harm).isLessThan(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aCornerWithoutNoiseIsFittedClosely(int seed) {
    ToDoubleFunction<double[]> truth = x -> 3 * Math.abs(x[0] - 0.4) - x[1];
    assertThat(
            error(
                fit("", Tables.uniform(500, 8, truth, 0, seed)),
                Tables.uniform(500, 8, truth, 0, 99)))
        .isLessThan(0.02);
  }

  @Test
  void anInteractionWithoutMainEffectsIsFoundUnlessItIsForbidden() {
    ToDoubleFunction<double[]> truth = x -> 40 * (x[0] - 0.5) * (x[1] - 0.5);
    Instances data = Tables.uniform(500, 8, truth, 1, 1);
    assertThat(error(fit("", data), Tables.uniform(500, 8, truth, 0, 2))).isLessThan(0.4);
    assertThat(measure(fit("-interactions 2", data), "InteractionOrder")).isEqualTo(2);
    assertThat(measure(fit("-interactions 1", data), "InteractionOrder")).isLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.95})
  void aStepIsPlacedBetweenTheTwoRowsThatShowIt(double threshold) {
    ToDoubleFunction<double[]> truth = x -> 5 * x[1] + (x[0] > threshold ? 500 : 0);
    ConfiguredScheme<?> model = fit("", Tables.uniform(500, 4, truth, 1, 1));
    assertThat(at(model, threshold - 0.015, 0.4, 0, 0)).isCloseTo(2, within(1.0));
    assertThat(at(model, threshold + 0.015, 0.4, 0, 0)).isCloseTo(502, within(1.0));
  }

  @Test
  void aRareLabelKeepsItsHugeEffectBesideTheCurves() {
    List<Instances> tables = new ArrayList<>();
    for (Instances linear : List.of(Tables.friedman(600, 5, 1, 1), Tables.friedman(600, 5, 0, 2))) {
      Instances data =
          Tables.with(
              linear, new Attribute("kind", List.of("usual", "rare")), i -> i % 25 == 0 ? 1 : 0);
      data.forEach(row -> row.setClassValue(row.classValue() + 500 * row.value(5)));
      tables.add(data);
    }
    assertThat(error(fit("", tables.get(0)), tables.get(1))).isLessThan(0.8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aStraightTrendGoesOnButNeverFar(int seed) {
    Instances data =
        Tables.uniform(300, 2, x -> 100 + 40 * x[0] + 10 * Math.sin(2 * Math.PI * x[1]), 1, seed);
    ConfiguredScheme<?> model = fit("", Tables.mapped(data, 0, x -> 2000 + 20 * x));
    assertThat(at(model, 2030, 0.5)).isCloseTo(160, within(3.0));
    assertThat(at(model, 1995, 0.5)).isCloseTo(90, within(3.0));
    for (double far : new double[] {-1e300, -1e6, 1e6, 1e300}) {
      // The class runs from 90 to 150, and a prediction may go as far again.
      assertThat(List.of(at(model, far, 0.5), at(model, 2010, far), at(model, far, far)))
          .allMatch(y -> y > 25 && y < 215);
    }
    // The trend would give 260 in 2080, and the interval allows for what the prediction does not.
    double[] far =
        model.predictIntervals(new DenseInstance(1, new double[] {2080, 0.5, 0}), 0.95)[0];
    double[] near =
        model.predictIntervals(new DenseInstance(1, new double[] {2025, 0.5, 0}), 0.95)[0];
    assertThat(260.0).isBetween(far[0], far[1]);
    // Downwards it has only the doubt about the slope, which grows with the distance.
    assertThat(at(model, 2080, 0.5) - far[0])
        .isBetween(at(model, 2025, 0.5) - near[0], (far[1] - far[0]) / 10);
    assertThat(near[1] - near[0]).isLessThan(10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-predict mean", "-transform sqrt", "-max-terms 4", "-knots 0", "-nu inf"})
  @Slow
  void directionsHoldEverywhereEvenAgainstTheData(String options) {
    for (int seed = 0; seed < 4; seed++) {
      Instances data =
          Tables.uniform(
              300,
              3,
              x ->
                  Math.exp(
                      2
                          + Math.sin(5 * x[0]) * (x[2] - 0.3)
                          + x[0]
                          - 2 * x[1] * x[2]
                          + 3 * x[1] * x[0]
                          - 2 * x[1]),
              0.05,
              seed);
      ConfiguredScheme<?> model =
          fit("-increasing 1 -decreasing 2 " + options, Tables.mapped(data, 3, Math::abs));
      assertThat(at(model, 1, 0.5, 0.5)).isGreaterThan(at(model, 0, 0.5, 0.5));
      for (int fit = 0; fit < 2000; fit++) {
        double[] x = random.doubles(3, -0.5, 1.5).toArray();
        double step = Math.pow(10, -3 * random.nextDouble());
        assertThat(at(model, x[0] + step, x[1], x[2])).isGreaterThanOrEqualTo(at(model, x));
        assertThat(at(model, x[0], x[1] + step, x[2])).isLessThanOrEqualTo(at(model, x));
      }
    }
  }

  @Test
  void aLineAgainstItsDirectionIsLeftOut() {
    ConfiguredScheme<?> model =
        fit("-decreasing first", Tables.uniform(100, 2, x -> x[0] + 3 * x[1], 0.1, 1));
    assertThat(at(model, 1, 0.5)).isLessThanOrEqualTo(at(model, 0, 0.5));
    assertThat(at(model, 0.5, 1) - at(model, 0.5, 0)).isCloseTo(3, within(0.3));
  }

  @Test
  void moreTermsPredictBetterAndTheLimitHolds() {
    Instances data = Tables.friedman(600, 8, 1, 1);
    List<Double> errors = new ArrayList<>();
    for (int most : new int[] {0, 1, 3, 6, 15}) {
      ConfiguredScheme<?> model = fit("-max-terms " + most, data);
      assertThat(measure(model, "NumTerms")).isBetween(most - 1.0, most + 0.0);
      errors.add(error(model, Tables.friedman(1000, 8, 0, 2)));
    }
    assertThat(errors).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(errors.get(4)).isLessThan(0.6);
  }

  @Test
  void theMeanHasTheLongTailButNoTypos() {
    Instances data =
        Tables.mapped(Tables.uniform(3000, 2, x -> 3 * x[0] + 4 * x[1] - 2, 0.6, 1), 2, Math::exp);
    for (Instances rows : List.of(data, WrongClassSuite.Harm.TYPOS.doneTo(data, random))) {
      ConfiguredScheme<?> typical = fit("", rows);
      assertThat(measure(typical, "TransformPower")).isZero();
      assertThat(at(typical, 0.5, 0.5)).isCloseTo(Math.exp(1.5), withinPercentage(6));
      assertThat(at(fit("-predict mean", rows), 0.5, 0.5))
          .isCloseTo(Math.exp(1.5 + 0.18), withinPercentage(8));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 0.5})
  void aClassThatIsMostlyZeroKeepsItsIntervalsAndItsMean(double rate) {
    ToDoubleFunction<double[]> claim =
        x -> random.nextDouble() < 2 * rate * x[0] ? 100 + 20 * random.nextGaussian() : 0;
    Instances data = Tables.uniform(2000, 2, claim, 0, 1);
    ConfiguredScheme<?> typical = fit("-predict typical", data);
    assertThat(at(typical, 0.1, 0.5)).isCloseTo(0, within(10.0));
    assertThat(
            Tables.uniform(2000, 2, claim, 0, 2).stream()
                .filter(
                    row -> {
                      double[] interval = typical.predictIntervals(row, 0.95)[0];
                      return interval[0] <= row.classValue() && row.classValue() <= interval[1];
                    })
                .count())
        .isBetween(1840L, 1980L);
    ConfiguredScheme<?> mean = fit("-predict mean", data);
    assertThat(mean.toString()).containsPattern("Predicts: +the mean");
    for (double x : new double[] {0.2, 0.8}) {
      assertThat(at(mean, x, 0.5)).isCloseTo(200 * rate * x, within(5.0));
    }
  }

  @Test
  void aTrendGoesOnUnderSeasonsButAPositiveClassStopsAtZero() {
    Instances data =
        Tables.uniform(1000, 1, x -> 20 + 100 * x[0] + 15 * Math.sin(6 * Math.PI * x[0]), 1, 1);
    ConfiguredScheme<?> model = fit("", data);
    assertThat(at(model, 1.5)).isCloseTo(170, within(15.0));
    assertThat(at(model, -1)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void intervalsCoverAndWidenWithTheErrors(int noisyColumn) {
    LongFunction<Instances> table =
        seed ->
            Tables.uniform(
                2000,
                2,
                x -> 10 * Math.sin(2 * x[0]) + (0.5 + 2 * x[noisyColumn]) * random.nextGaussian(),
                0,
                seed);
    ConfiguredScheme<?> model = fit("", table.apply(1));
    Map<Boolean, List<Instance>> halves =
        table.apply(2).stream()
            .collect(Collectors.partitioningBy(row -> row.value(noisyColumn) > 0.5));
    double[] widths = new double[2];
    for (List<Instance> half : halves.values()) {
      int inside = 0;
      for (Instance row : half) {
        double[] interval = model.predictIntervals(row, 0.95)[0];
        inside += interval[0] <= row.classValue() && row.classValue() <= interval[1] ? 1 : 0;
        widths[row.value(noisyColumn) > 0.5 ? 1 : 0] += (interval[1] - interval[0]) / half.size();
      }
      assertThat((double) inside / half.size()).isBetween(0.91, 0.985);
    }
    assertThat(widths[1] / widths[0]).isBetween(1.4, 2.4);
  }

  @Test
  void slotsOrderUnitsStorageAndRepeatsChangeNothing() {
    Instances data = Tables.mapped(Tables.friedman(250, 6, 1, 1), 3, x -> x < 0.6 ? 0 : x);
    data.forEach(row -> row.setWeight(random.nextInt(4)));
    double[] expected = Schemes.predictions(fit("", data), data);
    assertThat(Schemes.predictions(fit("-num-slots 2", data), data)).isEqualTo(expected);
    Instances shuffled = new Instances(data);
    shuffled.randomize(random);
    for (Instances same : List.of(shuffled, Tables.repeated(data), Tables.sparse(data))) {
      assertThat(Schemes.predictions(fit("", same), data)).containsExactly(expected, within(1e-3));
    }
    Instances other =
        Tables.mapped(Tables.mapped(data, 0, x -> 1e200 * x), 1, x -> 1e-200 * (x + 7));
    assertThat(
            Arrays.stream(
                    Schemes.predictions(fit("", Tables.mapped(other, 6, y -> y * 1e-9)), other))
                .map(y -> y * 1e9)
                .toArray())
        .containsExactly(expected, within(1e-3));
  }

  /** With a typo, what the second slot has begun for a table without one must be dropped. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1000})
  @Slow
  void slotsChangeNothingOnATallTable(double typo) {
    Instances tall = Tables.friedman(20_000, 6, 1, 1);
    tall.get(7).setClassValue(typo * tall.get(7).classValue());
    assertThat(Schemes.predictions(fit("-num-slots 2", tall), tall))
        .isEqualTo(Schemes.predictions(fit("", tall), tall));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aNegativeCodeThatIsSetAsideDoesNotRuleOutTheLogarithm(int slots) {
    Instances data = Tables.uniform(300, 2, x -> 100 + 40 * x[0], 1, 1);
    data.get(7).setClassValue(-999);
    assertThat(at(fit("-transform log -num-slots " + slots, data), 0.5, 0.5))
        .isCloseTo(120, within(1.0));
  }

  @Test
  void plainArraysGiveTheSameFitWithoutWeka() {
    Instances data = Tables.friedman(300, 6, 1, 1);
    data.get(7).setClassValue(-999);
    double[][] x =
        data.stream().map(row -> Arrays.copyOf(row.toDoubleArray(), 6)).toArray(double[][]::new);
    double[] y = data.attributeToDoubleArray(6);
    LassoSettings settings = LassoSettings.defaults().with(Setting.INTERACTIONS, 2);
    SplineFit fit = Splines.fit(x, y, settings);
    assertThat(Arrays.stream(x).mapToDouble(fit::predict).toArray())
        .isEqualTo(Schemes.predictions(fit("-interactions 2", data), data));
    assertThat(fit.rowsSetAside()).containsExactly(7);
    // Ten times an even spread has the deviation 10 / sqrt(12), and the last column is idle.
    assertThat(fit.importances()[3]).isCloseTo(2.89, within(0.3));
    assertThat(fit.importances()[5]).isLessThan(0.3);
    assertThat(fit.predict(x[0])).isBetween(fit.quantile(x[0], 0.1), fit.quantile(x[0], 0.9));
    assertThatThrownBy(() -> Lasso.fit(x, y, settings))
        .hasMessageContaining("-interactions means nothing to a lasso");
    assertThatThrownBy(() -> Splines.fit(x, y, settings.with(Setting.ALPHA, 0.5)))
        .hasMessageContaining("-alpha means nothing to splines");
  }

  @Test
  @Slow
  void wrongRowsDoNotWreckIt() {
    double[] ratios = WrongClassSuite.ratios(Rivals.SPLINES, 2, 3);
    assertThat(WrongClassSuite.wrecked(ratios)).isLessThanOrEqualTo(2);
    assertThat(Arrays.stream(ratios)).allMatch(ratio -> ratio < 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gauss", "t3", "cauchy"})
  @Slow
  void whereALineIsRightItKeepsUpWithTheLasso(String noise) {
    assertThat(Rivals.overLasso(new Cell(100, 120, 0.5, noise), 10)).isLessThan(1.05);
  }

  @Test
  @Slow
  void itBeatsTheForestAndTheOthersOnRealTables() {
    RealData.require();
    Rivals rivals = Rivals.published();
    for (String rival : Rivals.CURVED) {
      assertThat(rivals.mean(rival, RealErrors::absolute)).as(rival).isLessThanOrEqualTo(0.86);
      assertThat(rivals.mean(rival, RealErrors::rootSquared)).as(rival).isLessThanOrEqualTo(0.97);
    }
    assertThat(rivals.ratios("LinearRegression", RealErrors::absolute))
        .allMatch(ratio -> ratio <= 1.1);
    assertThat(rivals.coverages().average().orElseThrow()).isBetween(0.92, 0.98);
  }
}
