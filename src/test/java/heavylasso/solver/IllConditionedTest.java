package heavylasso.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import org.junit.jupiter.api.Test;
import weka.core.Instances;

/** Problems on which plain sweeps, or a plain comparison of objectives, never finish. */
class IllConditionedTest {
  @Test
  void nearlyEqualColumnsConvergeInAFewIterations() {
    Instances data = Tables.generated("-n 200 -p 40 -rho 0.99999 -noise gauss");
    assertThat(Schemes.fit("-nu inf -lambda 1e-6 -max-iterations 20", data).toString())
        .containsPattern("Converged: +yes");
  }

  @Test
  void aToleranceBelowTheRoundingOfTheObjectiveIsReached() {
    Instances data = Tables.generated("-n 200 -p 40 -rho 0.9 -noise t3");
    assertThat(
            Schemes.core("-nu 3 -scale 1 -lambda 0.01 -tolerance 1e-11", data).chosen().violation())
        .isLessThan(1e-11);
  }

  @Test
  void aSmallRidgeHasItsExactDegreesOfFreedom() {
    // Two columns of correlation 0.8 have the eigenvalues 1.8 and 0.2.
    Instances data =
        Tables.of(
            4000,
            i -> {
              double a = i % 2 * 2 - 1;
              double b = i / 2 % 2 * 2 - 1;
              return new double[] {a, 0.8 * a + 0.6 * b, a + b + i / 4 % 2 + i * 1e-9};
            });
    String ridge = "-nu inf -alpha 0 -lambda 0.5 -selection ";
    double gap =
        Schemes.core(ridge + "bic-rss", data).chosen().criterion()
            - Schemes.core(ridge + "aic-rss", data).chosen().criterion();
    assertThat(gap / (Math.log(4000) - 2)).isCloseTo(1.8 / 2.3 + 0.2 / 0.7, within(1e-6));
  }
}
