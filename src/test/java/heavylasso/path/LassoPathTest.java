package heavylasso.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.lasso.FittedLasso;
import heavylasso.lasso.FittedPoint;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.core.Instances;

/** What the warm-started path does between and before its points. */
class LassoPathTest {
  @Test
  void aLongStepInLambdaEndsAtTheSigmaOfShortOnes() {
    Instances data = Tables.generated("-n 300 -p 30 -noise gauss");
    double sigma = Schemes.fit("-lambda 0.02", data).getMeasure("measureSigma");
    assertThat(Schemes.fit("-lambda 0.02 -num-lambdas 1", data).getMeasure("measureSigma"))
        .isCloseTo(sigma, withinPercentage(5));
  }

  /** A warm start alone takes over two, since the first step is off by a fifth. */
  @Test
  void predictedPointsTakeUnderTwoIterationsEach() {
    FittedLasso fit =
        Schemes.core("", Tables.generated("-n 600 -p 100 -sparsity 100 -rho 0.5 -noise t3"));

    assertThat(fit.iterations()).isLessThan(2 * fit.path().size());
  }

  @Test
  void aRidgePathRunsUntilItNoLongerShrinks() {
    List<FittedPoint> path =
        Schemes.core("-nu inf -alpha 0 -full-path", Tables.generated("-n 300 -p 30 -noise gauss"))
            .path();
    // On standardised columns, a ridge of lambda keeps 1 / (1 + lambda) of a slope.
    assertThat(path.get(0).lambda()).isCloseTo(1000, withinPercentage(1));
    assertThat(path.get(49).lambda()).isCloseTo(0.01, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"adaptive,100", "mcp,3"})
  void aPilotedGridReachesBelowThePilotsLambda(String penalty, double factor) {
    Random random = new Random(1);
    Instances data =
        Tables.of(
            60,
            i -> {
              double[] row = random.doubles(81).toArray();
              row[80] = row[0] + 1e-4 * random.nextGaussian();
              return row;
            });
    double pilot = Schemes.core("-selection aicc", data).chosen().lambda();
    assertThat(Schemes.core("-full-path -penalty " + penalty, data).path().get(49).lambda())
        .isCloseTo(pilot / factor, withinPercentage(1));
  }
}
