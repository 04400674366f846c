package heavylasso.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.data.RowWeights;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each loss agrees with its own derivatives, and the estimates of scale with known laws. */
class LossTest {
  private static final ScaleRule SIGMA = new ScaleRule(0.7, 1e-6);
  private static final ScaleRule ESTIMATED = new ScaleRule(Double.NaN, 1e-6);

  static Stream<Loss> losses() {
    return Stream.of(
        StudentLoss.initial(3, SIGMA),
        new SquaredLoss(SIGMA, 0.7),
        new HuberLoss(1.345, SIGMA, 0.7),
        new ExponentialLoss(0.1, SIGMA, 0.7),
        new QuantileLoss(0.8, SIGMA, 0.7),
        new RankLoss(100, SIGMA, 0.7));
  }

  private static RowWeights equalWeights(int count) {
    return new RowWeights(DoubleStream.generate(() -> 1).limit(count).toArray());
  }

  /** The sizes of a sample that follows a law exactly. */
  private static Magnitudes sample(DoubleUnaryOperator quantile) {
    return Magnitudes.of(
        IntStream.range(0, 20_000)
            .mapToDouble(i -> quantile.applyAsDouble((i + 0.5) / 20_000))
            .toArray(),
        equalWeights(20_000));
  }

  @ParameterizedTest
  @MethodSource("losses")
  void scoreAndCurvatureAreTheDerivatives(Loss loss) {
    double h = 1e-5;
    for (double r : new double[] {-9, -2, -0.3, 0.01, 0.5, 4}) {
      assertThat(loss.score(r))
          .isCloseTo((loss.value(r + h) - loss.value(r - h)) / (2 * h), within(1e-7));
      assertThat(loss.curvature(r))
          .isCloseTo((loss.score(r + h) - loss.score(r - h)) / (2 * h), within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("losses")
  void theEStepGivesTheGradientOfTheMeanLoss(Loss loss) {
    double[] residuals = new Random(1).doubles(31, -5, 5).toArray();
    RowWeights weights = new RowWeights(new Random(2).doubles(31, 1, 3).toArray());
    double[] scores = new double[31];
    double before = loss.eStep(residuals, weights, scores);
    residuals[7] += 1e-6;
    assertThat((loss.eStep(residuals, weights, new double[31]) - before) / 1e-6)
        .isCloseTo(scores[7], within(1e-6));
  }

  @Test
  void theStudentLossOfManyRowsIsThatOfEach() {
    double[] residuals = new Random(1).doubles(5000, -50, 50).toArray();
    double expected =
        Arrays.stream(residuals)
            .map(r -> 0.49 * 2 * Math.log1p(r * r / (3 * 0.49)))
            .average()
            .orElseThrow();
    assertThat(StudentLoss.initial(3, SIGMA).eStep(residuals, equalWeights(5000), new double[5000]))
        .isCloseTo(expected, withinPercentage(1e-9));
  }

  @Test
  void aTinyResidualKeepsItsDigits() {
    assertThat(new ExponentialLoss(1e-12, SIGMA, 0.7).value(1e-3))
        .isCloseTo(5e-7, withinPercentage(1e-6));
    double mean =
        StudentLoss.initial(1e15, SIGMA)
            .eStep(new double[] {1e-3, 1e-3}, new RowWeights(new double[] {1, 2}), new double[2]);
    assertThat(mean).isCloseTo(5e-7, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 4, 10})
  void nuAndSigmaOfAStudentSampleAreFound(double nu) {
    Loss fitted =
        StudentLoss.initial(Double.NaN, ESTIMATED)
            .fittedTo(sample(p -> 3 * TDistribution.of(nu).inverseCumulativeProbability(p)));
    assertThat(fitted.nu()).isEqualTo(nu);
    assertThat(fitted.scale()).isCloseTo(3, withinPercentage(0.5));
  }

  @Test
  void aFewNormalRowsDoNotRuleOutHeavyTails() {
    Magnitudes few = Magnitudes.of(new double[] {-1.2, -0.6, -0.2, 0.2, 0.6, 1.2}, equalWeights(6));
    assertThat(StudentLoss.initial(Double.NaN, ESTIMATED).fittedTo(few).nu()).isBetween(3.0, 4.0);
  }

  @Test
  void theRobustScaleOfNormalNoiseIsItsDeviation() {
    assertThat(sample(NormalDistribution.of(0, 2)::inverseCumulativeProbability).robustScale(0))
        .isCloseTo(2, withinPercentage(0.5));
  }

  @ParameterizedTest
  @MethodSource("losses")
  void oneWildRowCannotDecideAComparison(Loss loss) {
    boolean robust = !(loss instanceof SquaredLoss);
    assertThat(loss.heldOut(1e9) == loss.heldOut(1e12)).isEqualTo(robust);
  }

  @Test
  void aRowWhereTheLossIsFlatStillShapesTheStep() {
    assertThat(new HuberLoss(1.345, SIGMA, 0.7).stepWeight(5)).isPositive();
  }

  @Test
  void oneWildRowDoesNotHideTheGainOnTheOthers() {
    Loss loss = new HuberLoss(1.345, ESTIMATED, 1);
    double wide = loss.deviance(sample(p -> p > 0.999 ? 1e9 : 2 * (p - 0.5)));
    double narrow = loss.deviance(sample(p -> p > 0.999 ? 1e9 : p - 0.5));
    assertThat(wide - narrow).isCloseTo(20_000 * Math.log(4), withinPercentage(1));
  }

  @Test
  void roundingTheCornerKeepsTheScoreOfANormalRow() {
    Loss loss = new QuantileLoss(0.5, SIGMA, 0.7);
    assertThat(
            sample(NormalDistribution.of(0, 0.7)::inverseCumulativeProbability).mean(loss::score))
        .isCloseTo(0.5, withinPercentage(12));
  }
}
