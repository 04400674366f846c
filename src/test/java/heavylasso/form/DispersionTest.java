package heavylasso.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.testing.Outcomes;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected quantiles are those of R's qnbinom and qgamma. */
class DispersionTest {
  @ParameterizedTest
  @CsvSource({"0.3, 0.5, 0", "0.3, 0.975, 2", "8, 0.025, -0", "8, 0.975, 24", "5000, 0.1, 1329"})
  void aCountIsNegativeBinomial(double mean, double probability, double expected) {
    assertThat(new Dispersion(1, 0.5, 2, 0).quantile(mean, probability, 0)).isEqualTo(expected);
  }

  /**
   * It is 0 with the chance exp(-1), and otherwise gamma with the shape 2 and the mean 100 / (1 -
   * exp(-1)).
   */
  @ParameterizedTest
  @CsvSource({"0.3, 0.0000", "0.5, 67.1751", "0.975, 397.5780"})
  void anAmountIsZeroOrGamma(double probability, double expected) {
    assertThat(new Dispersion(100, 1, 1.5, 2).quantile(100, probability, 0))
        .isCloseTo(expected, within(1e-3));
  }

  @Test
  void theLikeliestLawIsThatOfTheRows() {
    Random random = new Random(1);
    double[] means = random.doubles(3000, 0.5, 20).toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(means.length).toArray();
    // A gamma factor with the shape 2 adds half of the squared mean to the variance.
    double[] counts =
        Arrays.stream(means)
            .map(
                mean ->
                    Outcomes.poisson(
                        random, mean * (random.nextExponential() + random.nextExponential()) / 2))
            .toArray();
    Dispersion law = Dispersion.likeliest(true, 10, counts, means, ones);

    assertThat(law.power()).isEqualTo(2);
    assertThat(law.phi()).isCloseTo(0.5, within(0.06));
  }
}
