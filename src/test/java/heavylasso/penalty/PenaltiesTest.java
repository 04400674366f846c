package heavylasso.penalty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Objective;
import heavylasso.testing.Slow;
import heavylasso.weka.LassoScheme;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SparseInstance;

/** Each penalty's optimality conditions, computed apart from the solver. */
class PenaltiesTest {
  private static final double OPTIMAL = 1e-4;
  private static final List<String> RULES =
      List.of("bic", "aicc", "ebic", "loo", "cv", "cv1se", "bic-rss", "aic-rss");
  private static final Map<String, Objective.Slope> SLOPES = new LinkedHashMap<>();

  static {
    SLOPES.put("-penalty lasso", (j, size, lambda) -> lambda);
    SLOPES.put("-non-negative", (j, size, lambda) -> lambda);
    SLOPES.put("-penalty mcp", (j, size, lambda) -> Math.max(0, lambda - size / 3));
    SLOPES.put("-penalty mcp -gamma 8", (j, size, lambda) -> Math.max(0, lambda - size / 8));
    SLOPES.put(
        "-penalty scad",
        (j, size, lambda) -> size <= lambda ? lambda : Math.max(0, 3.7 * lambda - size) / 2.7);
    SLOPES.put("-alpha 0.3", (j, size, lambda) -> lambda * (0.3 + 0.7 * size));
    SLOPES.put("-alpha 0", (j, size, lambda) -> lambda * size);
    SLOPES.put("-unpenalized 2,29-30", (j, size, lambda) -> j == 1 || j >= 28 ? 0 : lambda);
    SLOPES.put(
        "-penalty-factors " + "0.5,2,1,".repeat(10) + "9",
        (j, size, lambda) -> lambda * new double[] {0.5, 2, 1}[j % 3]);
  }

  private static Instances weighted(int seed) {
    Instances data = Tables.generated("-n 140 -p 30 -sparsity 6 -rho 0.5 -S " + seed);
    Random random = new Random(seed);
    data.forEach(row -> row.setWeight(1 + random.nextInt(2)));
    Instances thinned =
        Tables.mapped(Tables.mapped(data, 0, x -> 50 * x + 7), 1, x -> x < 0.6 ? 0 : x);
    return seed % 2 == 0 ? thinned : Tables.sparse(thinned);
  }

  /** With a chosen lambda, the model text says what the mix is in the data's own units. */
  private static Objective.Slope printedMix(LassoScheme model) {
    double alpha = Double.parseDouble(model.toString().split(" -alpha | in the data's")[1]);
    return (j, size, lambda) -> lambda * (alpha + (1 - alpha) * size);
  }

  @Test
  void aGivenLambdaMixesLassoAndRidgeInTheDatasOwnUnits() {
    Instances data = weighted(0);
    assertThat(
            Objective.violation(
                Schemes.fit("-alpha 0.3 -lambda 0.1", data), data, SLOPES.get("-alpha 0.3")))
        .isLessThan(OPTIMAL);
  }

  static Stream<Arguments> penaltiesAndRules() {
    return SLOPES.keySet().stream()
        .flatMap(penalty -> RULES.stream().map(rule -> Arguments.of(penalty, rule)));
  }

  @ParameterizedTest
  @MethodSource("penaltiesAndRules")
  @Slow
  void theChosenPointIsStationary(String penalty, String rule) {
    Instances data = weighted(RULES.indexOf(rule));
    for (String scheme : List.of("HeavyLasso", "HuberLasso", "ExponentialLasso")) {
      LassoScheme model =
          Schemes.fit(scheme + " " + penalty + " -folds 3 -selection " + rule, data);

      assertThat(
              Objective.violation(
                  model,
                  data,
                  penalty.equals("-alpha 0.3") ? printedMix(model) : SLOPES.get(penalty)))
          .as(scheme)
          .isLessThan(OPTIMAL);
      assertThat(model.getMeasure("measureNumTerms")).isPositive();
      assertThat(Arrays.stream(model.coefficients()))
          .allMatch(slope -> slope >= 0 || !model.getNonNegative());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-n 60 -p 3000", "-n 1500 -p 700"})
  @Slow
  void screeningAndLargeWorkingSetsMissNothing(String shape) {
    Instances dense = Tables.generated(shape + " -rho 0.6");
    Instances sparse = new Instances(dense, 0);
    dense.forEach(
        row ->
            sparse.add(
                new SparseInstance(
                    1, Arrays.stream(row.toDoubleArray()).map(v -> v > 0.9 ? v : 0).toArray())));
    for (Instances data : List.of(dense, sparse)) {
      LassoScheme model = Schemes.fit("-nu 5 -lambda 0.004", data);

      assertThat(Objective.violation(model, data, (j, size, lambda) -> lambda)).isLessThan(OPTIMAL);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bic", "aicc", "ebic", "loo", "cv", "cv1se", "bic-rss", "aic-rss"})
  void aRelaxedFitIsTheLassosColumnsAtAFractionOfLambda(String rule) {
    Instances data = weighted(RULES.indexOf(rule));
    LassoScheme relaxed = Schemes.fit("-tolerance 1e-8 -relax 0.25 -selection " + rule, data);
    double[] lasso =
        Schemes.fit("-tolerance 1e-8 -lambda " + relaxed.getMeasure("measureLambda"), data)
            .coefficients();

    assertThat(
            Objective.violation(
                relaxed, data, (j, size, lambda) -> lasso[j] == 0 ? 1e9 : 0.25 * lambda))
        .isLessThan(OPTIMAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bic", "aicc", "ebic", "loo", "cv", "cv1se", "bic-rss", "aic-rss"})
  void anAdaptiveFitWeighsColumnsByThePilot(String rule) {
    Instances data = weighted(RULES.indexOf(rule));
    double[] pilot = Schemes.fit("-tolerance 1e-9 -selection aicc", data).coefficients();
    double[] sizes =
        IntStream.range(0, pilot.length)
            .mapToDouble(j -> Math.abs(pilot[j]) * Tables.deviation(data, j))
            .toArray();
    double largest = Arrays.stream(sizes).max().orElseThrow();
    LassoScheme model = Schemes.fit("-tolerance 1e-9 -penalty adaptive -selection " + rule, data);

    assertThat(Objective.violation(model, data, (j, size, lambda) -> lambda * largest / sizes[j]))
        .isLessThan(OPTIMAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-lambda 0.1",
        "-selection bic",
        "-selection aicc",
        "-selection ebic",
        "-selection loo",
        "-selection cv",
        "-selection cv1se",
        "-selection bic-rss",
        "-selection aic-rss"
      })
  void aGroupIsStationaryAndEntersWhole(String options) {
    Instances data = Tables.sparse(Tables.mixed(3));
    data.get(0).setWeight(4);
    LassoScheme model = Schemes.fit("-group-nominal " + options, data);
    double[] slopes = model.coefficients();

    assertThat(Arrays.copyOfRange(slopes, 1, 5)).doesNotContain(0);
    assertStationary(model, data, 1, Arrays.copyOfRange(slopes, 1, 5));
    assertStationary(model, data, 4, Arrays.copyOfRange(slopes, 8, 11));
  }

  private static void assertStationary(
      LassoScheme model, Instances data, int attribute, double[] slopes) {
    double charge = model.getMeasure("measureLambda") * Math.sqrt(slopes.length);
    double[] sizes = new double[slopes.length];
    double[] pulls = new double[slopes.length];
    for (int k = 0; k < slopes.length; k++) {
      int level = k;
      double share =
          data.stream()
                  .filter(row -> row.value(attribute) == level)
                  .mapToDouble(Instance::weight)
                  .sum()
              / data.sumOfWeights();
      double deviation = Math.sqrt(share * (1 - share));
      sizes[k] = slopes[k] * deviation;
      pulls[k] =
          Objective.negGradient(
              model, data, row -> ((row.value(attribute) == level ? 1 : 0) - share) / deviation);
    }
    double length = Math.sqrt(Arrays.stream(sizes).map(v -> v * v).sum());
    if (length == 0) {
      assertThat(Math.sqrt(Arrays.stream(pulls).map(v -> v * v).sum()))
          .isLessThan(charge + OPTIMAL);
    } else {
      assertThat(pulls)
          .containsExactly(
              Arrays.stream(sizes).map(size -> charge * size / length).toArray(), within(OPTIMAL));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-group-nominal",
        "-group-nominal -penalty mcp",
        "-group-nominal -relax 0.5",
        "-group-nominal -no-standardize"
      })
  void theOrderOfLabelsDoesNotMatter(String options) {
    Instances data = Tables.mixed(4);
    Instances reordered =
        Tables.arff(
            data.toString()
                .replace("{blue,red,green,grey}", "{grey,green,blue,red}")
                .replace("{square,round}", "{round,square}"));
    data = Tables.arff(data.toString());

    assertThat(Schemes.predictions(Schemes.fit(options, reordered), reordered))
        .containsExactly(Schemes.predictions(Schemes.fit(options, data), data), within(1e-3));
  }

  @Test
  void resistingLeverageFitsTheOrdinaryRowsAlone() {
    Random random = new Random(1);
    Instances clean =
        Tables.of(
            80,
            i ->
                new double[] {
                  i % 9,
                  i % 10 == 0 ? 1 : 0,
                  random.nextDouble(),
                  2 * (i % 9) + random.nextGaussian()
                });
    Instances dirty = new Instances(clean);
    IntStream.range(0, 8)
        .forEach(i -> dirty.add(new DenseInstance(1, new double[] {500 + i, 1, 0.5, -40})));
    LassoScheme model = Schemes.fit("-resist-leverage", dirty);

    assertThat(Objective.violation(model, clean, (j, size, lambda) -> lambda)).isLessThan(OPTIMAL);
    assertThat(model.coefficients())
        .containsExactly(Schemes.fit("", clean).coefficients(), within(1e-9));
    assertThat(Schemes.fit("-fit-all-rows", dirty).coefficients()[0]).isNegative();
  }

  @ParameterizedTest
  @CsvSource({
    "-gamma 3,-penalty", "-penalty mcp -gamma 1,above 1", "-penalty scad -gamma 2,above 2",
        "-penalty mcp -relax 0.5,-relax",
    "-alpha 0 -relax 0.5,ridge", "-lambda 1 -lambdas 2,one of the two", "-unpenalized 99,only 31",
        "-penalty-factors 1,30 attributes",
    "RankLasso -lambdas 1,-selection bic"
  })
  void contradictionsAreRefusedWithTheReason(String options, String reason) {
    assertThatThrownBy(() -> Schemes.fit(options, weighted(0))).hasMessageContaining(reason);
  }
}
