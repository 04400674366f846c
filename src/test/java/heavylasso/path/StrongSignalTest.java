package heavylasso.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.Accuracy;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Slow;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Attribute;
import weka.core.Instances;

/**
 * Effects that dwarf the noise, where a robust loss has local minima and the path long plateaus.
 */
class StrongSignalTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({
    "HeavyLasso,5,100",
    "HeavyLasso,10,5000",
    "HeavyLasso,25,1e6",
    "ExponentialLasso,5,100",
    "ExponentialLasso,25,5000",
    "-relax 0.25,10,5000",
    "-penalty mcp,10,5000",
    "-selection cv,10,5000",
    "-alpha 0.5,10,300",
    "-no-standardize,10,300"
  })
  void aRareColumnWithAHugeEffectIsFoundAmongNoise(String scheme, int everyNth, double effect) {
    Instances noise = Tables.generated("-n 500 -p 60 -sparsity 2 -noise gauss");
    Instances data = Tables.with(noise, new Attribute("rare"), i -> i % everyNth == 0 ? 1 : 0);
    data.forEach(row -> row.setClassValue(row.classValue() + effect * row.value(60)));

    assertThat(Schemes.fit(scheme, data).coefficients()[60]).isCloseTo(effect, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-penalty adaptive",
        "-penalty mcp",
        "-penalty scad",
        "-relax 0.25",
        "-alpha 0",
        "-alpha 0.05",
        "-no-standardize",
        "ExponentialLasso",
        "HuberLasso -alpha 0.5"
      })
  void aSmallEffectBesideAHugeOneIsKeptInAnyUnits(String scheme) {
    Instances data =
        Tables.of(
            300,
            i -> {
              double a = 1000 * random.nextGaussian();
              double b = 0.01 * random.nextGaussian();
              return new double[] {
                a, b, random.nextGaussian(), 300 * a + 2e4 * b + random.nextGaussian()
              };
            });
    double[] slopes = Schemes.fit(scheme, data).coefficients();

    assertThat(slopes[0]).isCloseTo(300, withinPercentage(0.1));
    assertThat(slopes[1]).isCloseTo(2e4, withinPercentage(2));
  }

  @Test
  void aRidgeCountsCollinearColumnsAsFew() {
    Instances data = Tables.generated("-n 80 -p 150 -sparsity 100 -rho 0.999 -noise gauss");

    assertThat(Schemes.fit("-alpha 0", data).getMeasure("measureSigma")).isLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-penalty mcp", "-penalty adaptive", "-relax 0.25"})
  @Slow
  void intervalsOfUnshrunkFitsCoverAWeakSignal(String scheme) {
    assertThat(Accuracy.coverage(scheme, "gauss3", 20)).isGreaterThan(0.9);
  }

  @Test
  void aGroupedQuantileFitConverges() {
    assertThat(
            Schemes.fit("QuantileLasso -quantile 0.9 -group-nominal", Tables.mixed(2)).toString())
        .containsPattern("Converged: +yes");
  }
}
