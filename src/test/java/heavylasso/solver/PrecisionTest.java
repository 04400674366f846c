package heavylasso.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.loss.ScaleRule;
import heavylasso.loss.SquaredLoss;
import org.junit.jupiter.api.Test;

/** How near to optimal a point must be. */
class PrecisionTest {
  private static double allowed(double tolerance, boolean rough, double sigma, double lambda) {
    return new Precision(tolerance, 1, rough)
        .allowedViolation(new SquaredLoss(new ScaleRule(sigma, 0), sigma), lambda);
  }

  @Test
  void aPointThatOnlyComparesLambdasMayBeOnePercentOff() {
    assertThat(allowed(1e-4, true, 1, 0.5)).isCloseTo(0.005, withinPercentage(1e-9));
    assertThat(allowed(1e-4, false, 1, 0.5)).isCloseTo(1e-4, withinPercentage(1e-9));
  }

  @Test
  void neitherALambdaOfZeroNorATinyToleranceAsksForTheImpossible() {
    assertThat(allowed(1e-4, false, 1, 0)).isCloseTo(1e-8, withinPercentage(1e-9));
    assertThat(allowed(1e-300, false, 1, 0.5)).isGreaterThan(Math.ulp(1.0));
  }
}
