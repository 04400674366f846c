package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.confidence.Estimate;
import heavylasso.study.Certainty;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Slow;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.classifiers.AbstractClassifier;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.matrix.Matrix;

/** The lasso's confidence intervals. */
class ConfidenceTest {
  private static ScaledScheme fit(String options, Instances data) {
    return (ScaledScheme) Schemes.fit(options + " -confidence", data);
  }

  @Test
  void withFewColumnsTheyAreLeastSquaresSandwich() {
    Random random = new Random(1);
    int rows = 400;
    Instances data =
        Tables.uniform(rows, 3, x -> 2 * x[0] - x[1] + 2 * x[0] * random.nextGaussian(), 0, 2);
    Matrix x = new Matrix(data.stream().map(Instance::toDoubleArray).toArray(double[][]::new));
    x.setMatrix(0, rows - 1, 3, 3, new Matrix(rows, 1, 1));
    Matrix y = new Matrix(data.attributeToDoubleArray(3), rows);
    Matrix hat = x.transpose().times(x).solve(x.transpose());
    Matrix slopes = hat.times(y);
    Matrix residuals = y.minus(x.times(slopes));
    double[][] found = fit("-nu inf", data).confidenceIntervals(0.95);
    for (int j = 0; j < 3; j++) {
      double reach =
          1.96 * hat.getMatrix(j, j, 0, rows - 1).transpose().arrayTimes(residuals).normF();
      assertThat((found[j][0] + found[j][1]) / 2).isCloseTo(slopes.get(j, 0), within(1e-4));
      assertThat((found[j][1] - found[j][0]) / 2).isCloseTo(reach, within(0.02 * reach));
    }
  }

  @ParameterizedTest
  @CsvSource({"HeavyLasso,gauss", "HuberLasso,cauchy", "ExponentialLasso,t3"})
  @Slow
  void theyCoverAndAreNarrow(String scheme, String noise) {
    double[] figures = Certainty.intervals(scheme, 300, 200, noise, 40);
    assertThat(figures[0]).isGreaterThan(0.91);
    assertThat(figures[1]).isBetween(0.93, 0.975);
    assertThat(figures[2]).isLessThan(2);
  }

  @Test
  void labelsAreComparedWithAStatedOne() throws Exception {
    ScaledScheme model = (ScaledScheme) AbstractClassifier.makeCopy(fit("", Tables.mixed(1)));
    double[][] bounds = model.confidenceIntervals(0.999);
    assertThat(bounds).hasSameDimensionsAs(new double[model.coefficients().length][2]);
    int reference = IntStream.range(1, 5).filter(k -> bounds[k][1] == 0).findFirst().orElseThrow();
    for (int k = 1; k < 5; k++) {
      assertThat((k == 2 ? -3.0 : 0) + (reference == 2 ? 3 : 0))
          .isBetween(bounds[k][0], bounds[k][1]);
    }
    assertThat(model.toString())
        .contains("debiased estimate", "adjusted for 8 tests")
        .containsPattern("colour=\\w+ +the reference");
  }

  @Test
  void whereNoneIsValidItSaysWhy() {
    Instances plain = Tables.mixed(1);
    Instances data =
        Tables.with(
            Tables.with(plain, new Attribute("copy"), i -> 2 * plain.get(i).value(0)),
            new Attribute("kind", List.of("usual", "other", "rare")),
            i -> i < 2 ? 2 : i % 3 / 2);
    ScaledScheme model = fit("", data);
    assertThat(model.toString())
        .containsPattern("size +no interval: it is a copy")
        .containsPattern("copy +no interval: it is a copy")
        .containsPattern("kind=rare +no interval: it rests on too few rows");
    assertThat(model.confidenceIntervals(0.9)[0][0]).isNaN();
  }

  @Test
  void holmsMethodMultipliesTheLeastByTheirNumber() {
    // 2.576 and 1.96 are the normal law's two-sided points for 0.01 and 0.05.
    List<Estimate> estimates =
        DoubleStream.of(1.96, -2.576, 0)
            .mapToObj(z -> new Estimate(Estimate.Status.VALID, z, 1, 1e6))
            .toList();
    assertThat(Estimate.adjustedPValues(estimates))
        .containsExactly(new double[] {0.1, 0.03, 1}, within(1e-3));
  }

  @Test
  void theFlagChangesNoSlopeAndIsAskedFor() {
    ScaledScheme plain = (ScaledScheme) Schemes.fit("", Tables.mixed(1));
    assertThat(fit("", Tables.mixed(1)).coefficients()).containsExactly(plain.coefficients());
    assertThatThrownBy(() -> plain.confidenceIntervals(0.95)).hasMessageContaining("-confidence");
  }
}
