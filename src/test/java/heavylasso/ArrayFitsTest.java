package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What the fits of plain arrays tell, on y = 1 + 3 x0 + normal noise with a deviation of 0.5. Row 5
 * is wrong.
 */
class ArrayFitsTest {
  private static final int ROWS = 2000;

  private final Random random = new Random(1);
  private final double[][] x =
      Stream.generate(() -> new double[] {10 + 2 * random.nextGaussian(), random.nextGaussian()})
          .limit(ROWS)
          .toArray(double[][]::new);
  private final double[] y =
      IntStream.range(0, ROWS)
          .mapToDouble(i -> i == 5 ? 1e5 : 1 + 3 * x[i][0] + 0.5 * random.nextGaussian())
          .toArray();

  @Test
  void theLasso() {
    Fit fit = Lasso.fit(x, y, LassoSettings.defaults().with(Setting.CONFIDENCE, true));
    PathPoint chosen = fit.chosen();

    assertThat(chosen.equation().slope(0)).isCloseTo(3, within(0.15));
    assertThat(chosen.scale()).isCloseTo(0.5, within(0.05));
    assertThat(chosen.converged()).isTrue();
    assertThat(fit.path()).allMatch(point -> point.criterion() >= chosen.criterion() - 1e-6);

    double[] bounds = fit.confidenceIntervals(0.95)[0];
    assertThat(bounds[1] - bounds[0])
        .isCloseTo(2 * 1.96 * 0.5 / 2 / Math.sqrt(ROWS), withinPercentage(15));
    assertThat(fit.notes()).singleElement().asString().startsWith("1 row was set aside");
  }

  @Test
  void thePosterior() {
    BayesFit fit = Bayes.fit(x, y, LassoSettings.defaults());

    assertThat(fit.inclusionProbabilities()).containsExactly(new double[] {1, 0}, within(0.2));
    double[] bounds = fit.credibleIntervals(0.95)[0];
    assertThat(bounds[1] - bounds[0])
        .isCloseTo(2 * 1.96 * 0.5 / 2 / Math.sqrt(ROWS), withinPercentage(15));
    assertThat(fit.rHat()).isBetween(0.9, 1.1);
    assertThat(fit.rowsSetAside()).containsExactly(5);
  }

  @Test
  void aClassOfZerosAndOnesIsPredictedAsFromATable() {
    double[] z = Stream.of(x).mapToDouble(row -> row[1]).toArray();
    double[][] rows =
        Arrays.stream(z).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    double[] whether =
        Arrays.stream(z).map(value -> value + 0.3 * random.nextGaussian() > 0 ? 1 : 0).toArray();
    Table table = Table.builder().numbers("z", z).numbers("y", whether).build();
    LassoSettings defaults = LassoSettings.defaults();
    Fit lasso = Lasso.fit(rows, whether, defaults);
    BiConsumer<ToDoubleFunction<double[]>, Model> agree =
        (arrays, model) -> {
          assertThat(Stream.of(rows).mapToDouble(arrays).toArray())
              .containsExactly(model.predict(table), within(1e-9));
          assertThat(Stream.of(rows).mapToDouble(arrays))
              .allMatch(chance -> chance >= 0 && chance <= 1);
        };

    assertThat(lasso.intercept() + 3 * lasso.coefficients()[0])
        .as("the line itself")
        .isGreaterThan(1.3);
    assertThat(lasso.predict(new double[] {3})).isEqualTo(1);
    agree.accept(lasso::predict, Lasso.fit(table, "y", defaults));
    agree.accept(lasso.chosen().equation()::predict, Lasso.fit(table, "y", defaults));
    agree.accept(Bayes.fit(rows, whether, defaults)::predict, Bayes.fit(table, "y", defaults));
    agree.accept(Splines.fit(rows, whether, defaults)::predict, Splines.fit(table, "y", defaults));
  }

  @Test
  void theSplines() {
    SplineFit fit = Splines.fit(x, y, LassoSettings.defaults());

    assertThat(fit.transform()).isEqualTo(Transform.NONE);
    assertThat(fit.terms()).isBetween(1, 2);
    assertThat(fit.notes()).singleElement().asString().startsWith("1 row was set aside");
  }
}
