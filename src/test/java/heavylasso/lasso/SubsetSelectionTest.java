package heavylasso.lasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.EveryKind;
import heavylasso.weka.LassoScheme;
import heavylasso.weka.ScaledScheme;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.Classifier;
import weka.classifiers.functions.HeavyBayes;
import weka.core.Instances;

/** The option -max-terms. */
class SubsetSelectionTest {
  private static Instances falling(long seed) {
    Random random = new Random(seed);
    return Tables.of(
        400,
        i -> {
          double[] row = DoubleStream.generate(random::nextGaussian).limit(31).toArray();
          row[30] =
              i % 40 == 0
                  ? 1e4
                  : IntStream.range(0, 10).mapToDouble(j -> (10 - j) * row[3 * j]).sum()
                      + random.nextGaussian();
          return row;
        });
  }

  private static double[] coefficients(String scheme, Instances data) {
    Classifier model = Schemes.trained(scheme, data);
    return model instanceof HeavyBayes bayes
        ? bayes.coefficients()
        : ((LassoScheme) model).coefficients();
  }

  private static int[] kept(double[] slopes) {
    return IntStream.range(0, slopes.length).filter(j -> slopes[j] != 0).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HeavyLasso",
        "HuberLasso",
        "QuantileLasso",
        "RankLasso -selection bic",
        "ExponentialLasso",
        "HeavyBayes",
        "-penalty mcp",
        "-alpha 0",
        "-resist-leverage",
        "-no-intercept",
        "-selection cv"
      })
  void theLargestTermsAreKeptAndHardlyShrunk(String scheme) {
    double[] slopes = coefficients(scheme + " -max-terms 3", falling(1));

    assertThat(kept(slopes)).containsExactly(0, 3, 6);
    assertThat(new double[] {slopes[0], slopes[3], slopes[6]})
        .containsExactly(new double[] {10, 9, 8}, within(2.0));
  }

  @EveryKind
  void aLimitThatIsNotReachedChangesNothingAndZeroLeavesAConstant(String scheme) {
    Instances data = Tables.mixed(1);

    assertThat(Schemes.predictions(Schemes.trained(scheme + " -max-terms 99", data), data))
        .isEqualTo(Schemes.predictions(Schemes.trained(scheme, data), data));
    assertThat(
            Arrays.stream(
                    Schemes.predictions(Schemes.trained(scheme + " -max-terms 0", data), data))
                .distinct())
        .hasSize(1);
  }

  @Test
  void twoTermsReplaceTheStandInThatComesFirst() {
    Random random = new Random(1);
    Instances data =
        Tables.of(
            2000,
            i -> {
              double a = random.nextGaussian();
              double b = random.nextGaussian();
              double near = a + b + 0.7 * random.nextGaussian();
              return new double[] {near, a, b, a + b + 0.1 * near + 0.1 * random.nextGaussian()};
            });

    assertThat(kept(coefficients("-max-terms 1", data))).containsExactly(0);
    assertThat(kept(coefficients("-max-terms 2", data))).containsExactly(1, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavyBayes"})
  void unpenalisedTermsStayAndCount(String scheme) {
    assertThat(kept(coefficients(scheme + " -max-terms 4 -unpenalized 2", falling(1))))
        .containsExactly(0, 1, 3, 6);
    assertThatThrownBy(() -> coefficients(scheme + " -max-terms 1 -unpenalized 1,2", falling(2)))
        .hasMessageContaining("2 unpenalised terms");
    assertThatThrownBy(() -> coefficients(scheme + " -max-terms 1 -group-nominal", falling(2)))
        .hasMessageContaining("Use one of the two");
  }

  @Test
  void confidenceIntervalsAreThoseOfAllColumns() {
    assertThat(
            ((ScaledScheme) Schemes.fit("-max-terms 2 -confidence", falling(3)))
                .confidenceIntervals(0.95))
        .isEqualTo(
            ((ScaledScheme) Schemes.fit("-confidence", falling(3))).confidenceIntervals(0.95));
  }

  @Test
  void aTallTableIsLimitedToo() {
    assertThat(kept(coefficients("-max-terms 2", Tables.generated("-n 30000 -p 8 -sparsity 6"))))
        .hasSize(2);
  }
}
