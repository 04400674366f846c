package heavylasso.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.lasso.FittedLasso;
import heavylasso.lasso.FittedPoint;
import heavylasso.math.Quantiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Objective;
import heavylasso.weka.LassoScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Instance;
import weka.core.Instances;

/** The criteria, the grid and cross-validation, against their formulas. */
class SelectionTest {
  private static final int N = 150;
  private static final int P = 200;

  private final Instances data = Tables.generated("-n " + N + " -p " + P + " -sparsity 8");

  private static FittedLasso fit(String options, Instances rows) throws Exception {
    return Schemes.core(options, rows);
  }

  /** The least deviance over a fine grid of scales, from the library's Student density. */
  private static double deviance(double[] residuals, double nu) {
    TDistribution student = TDistribution.of(nu);
    return IntStream.range(-1000, 1000)
        .mapToDouble(k -> Math.exp(k / 1000.0))
        .map(
            sigma ->
                -2
                    * Arrays.stream(residuals)
                        .map(r -> student.logDensity(r / sigma) - Math.log(sigma))
                        .sum())
        .min()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bic", "bic -relax 0.5", "aicc", "ebic", "bic-rss", "aic-rss"})
  void theCriterionFollowsItsFormula(String rule) {
    LassoScheme model = Schemes.fit("-tolerance 1e-8 -nu 4 -selection " + rule, data);
    double[] residuals = Objective.residuals(model, data);
    int df = (int) model.getMeasure("measureNumTerms");
    double deviance = deviance(residuals, 4);
    double squares = N * Math.log(Arrays.stream(residuals).map(r -> r * r).sum() / N);
    double logSubsets =
        IntStream.range(0, df).mapToDouble(k -> Math.log((P - k) / (k + 1.0))).sum();
    double expected =
        switch (rule) {
          case "bic" ->
              deviance
                  - 2.4 * N * Math.log(1 - (double) df / N)
                  + (Math.log(P) - 2.4) * Math.min(df, N / 16.0);
          case "aicc" -> deviance + 2.0 * df * N / (N - 0.75 * df - 2);
          case "ebic" -> deviance + df * Math.log(N) + logSubsets;
          case "bic-rss" -> squares + df * Math.log(N);
          case "aic-rss" -> squares + 2 * df;
          default -> deviance + df * Math.log(N);
        };

    assertThat(model.getMeasure("measureCriterion")).isCloseTo(expected, within(0.01));
  }

  @Test
  void leaveOneOutInflatesSquaredResidualsAsGeneralizedCrossValidationDoes() {
    LassoScheme model = Schemes.fit("-nu inf -selection loo", data);
    double free = 1 - (model.getMeasure("measureNumTerms") + 1) / N;
    double variance =
        Arrays.stream(Objective.residuals(model, data)).map(r -> r * r).sum() / N / (free * free);

    assertThat(model.getMeasure("measureCriterion"))
        .isCloseTo(N * (Math.log(2 * Math.PI * variance) + 1), within(0.05));
  }

  @Test
  void crossValidationEqualsSeparateFitsThatNeverSeeTheHeldOutRow() throws Exception {
    Instances few = Tables.generated("-n 15 -p 4 -sparsity 2");
    for (FittedPoint point : fit("-nu inf -selection cv -folds 15 -lambdas 0.5,0.1", few).path()) {
      double loss = 0;
      for (int i = 0; i < few.size(); i++) {
        Instances rest = new Instances(few);
        rest.delete(i);
        double error =
            few.get(i).classValue()
                - Schemes.fit("-nu inf -lambda " + point.lambda(), rest)
                    .classifyInstance(few.get(i));
        loss += error * error / 2 / few.size();
      }
      assertThat(point.criterion()).isCloseTo(loss, withinPercentage(0.1));
    }
  }

  @Test
  void theOneStandardErrorRuleTakesTheLargestLambdaWithinReach() throws Exception {
    FittedPoint best = fit("-selection cv", data).chosen();
    FittedLasso simplest = fit("-selection cv1se", data);
    FittedPoint first =
        simplest.path().stream()
            .filter(p -> p.criterion() <= best.criterion() + best.criterionError())
            .findFirst()
            .orElseThrow();

    assertThat(simplest.chosen()).isSameAs(first);
    assertThat(first.lambda()).isGreaterThan(best.lambda());
  }

  @Test
  void theGridStartsAtTheSmallestLambdaThatKeepsNothing() throws Exception {
    List<FittedPoint> path = fit("-full-path -num-lambdas 7 -lambda-min-ratio 0.1", data).path();
    double largest = path.get(0).lambda();

    assertThat(path).hasSize(7);
    assertThat(path.get(6).lambda()).isCloseTo(0.1 * largest, withinPercentage(1e-9));
    assertThat(path.get(0).line().terms()).isZero();
    assertThat(
            Schemes.fit("-lambda " + 0.999 * largest + " -tolerance 1e-7", data)
                .getMeasure("measureNumTerms"))
        .isOne();
  }

  @ParameterizedTest
  @CsvSource({"t3,2.5,4,1", "cauchy,1.5,1.5,1.2", "gauss3,15,100,2.9"})
  void nuAndSigmaFindTheNoise(String noise, double leastNu, double mostNu, double sigma) {
    LassoScheme model = Schemes.fit("", Tables.generated("-n 5000 -p 30 -noise " + noise));

    assertThat(model.getMeasure("measureNu")).isBetween(leastNu, mostNu);
    assertThat(model.getMeasure("measureSigma")).isCloseTo(sigma, withinPercentage(10));
  }

  @Test
  void theRankLassosLambdaIsThePermutationQuantile() {
    Random random = new Random(7);
    List<Integer> ranks = new ArrayList<>(IntStream.rangeClosed(1, N).boxed().toList());
    double[][] columns = new double[P][];
    Arrays.setAll(columns, data::attributeToDoubleArray);
    double[] deviations =
        IntStream.range(0, P).mapToDouble(j -> Tables.deviation(data, j)).toArray();
    double[] largest = new double[2000];
    for (int run = 0; run < largest.length; run++) {
      Collections.shuffle(ranks, random);
      for (int j = 0; j < P; j++) {
        double sum = 0;
        for (int i = 0; i < N; i++) {
          sum += columns[j][i] / deviations[j] * (2 * ranks.get(i) - (N + 1));
        }
        largest[run] = Math.max(largest[run], Math.abs(2 * sum / (N * (N - 1))));
      }
    }
    Arrays.sort(largest);
    LassoScheme model = Schemes.fit("RankLasso", data);

    // 500 permutations fix the quantile to about 1.3%.
    assertThat(model.getMeasure("measureLambda"))
        .isCloseTo(1.01 * largest[1800], withinPercentage(4));
    assertThat(
            new Quantiles(
                    Objective.residuals(model, data),
                    data.stream().mapToDouble(Instance::weight).toArray())
                .at(0.5))
        .isCloseTo(0, within(1e-9));
  }
}
