package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The entry for plain arrays. */
class LassoTest {
  private final double[][] x =
      IntStream.range(0, 30).mapToObj(i -> new double[] {i, i % 7}).toArray(double[][]::new);
  private final double[] y = Arrays.stream(x).mapToDouble(row -> 1 + 2 * row[0]).toArray();

  @Test
  void fitsALineThroughAWildValueAndLeavesTheArraysAlone() {
    y[4] = 1e6;
    Fit fit = Lasso.fit(x, y, LassoSettings.defaults());

    assertThat(fit.coefficients()).containsExactly(new double[] {2, 0}, within(1e-4));
    assertThat(fit.predict(new double[] {100, 3})).isCloseTo(201, within(1e-2));
    assertThat(fit.rowWeight(1e6)).isLessThan(1e-9);
    assertThat(fit.rowWeight(0)).isOne();
    assertThat(x[29]).containsExactly(29, 1);
    assertThat(y[29]).isEqualTo(59);
  }

  @Test
  void namesWhatIsWrongWithTheInput() {
    LassoSettings settings = LassoSettings.defaults();
    assertThatThrownBy(() -> Lasso.fit(x, new double[3], settings))
        .hasMessageContaining("3 responses");
    assertThatThrownBy(() -> settings.with(Setting.NU, 0.0)).hasMessageContaining("-nu");
    x[5][1] = Double.NaN;
    assertThatThrownBy(() -> Lasso.fit(x, y, settings)).hasMessageContaining("x[5][1]");
    x[2] = new double[1];
    assertThatThrownBy(() -> Lasso.fit(x, y, settings)).hasMessageContaining("x[2] has 1 values");
  }

  @Test
  void anInterruptCancelsTheFit() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Lasso.fit(x, y, LassoSettings.defaults()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
