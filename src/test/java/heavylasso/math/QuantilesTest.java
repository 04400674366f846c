package heavylasso.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuantilesTest {
  /** Pivots from even places would all be the greatest value, and each would take a pass. */
  @Test
  void runsThatRepeatTakeNoLongerThanOtherValues() {
    double[] saw = IntStream.range(0, 1_000_000).mapToDouble(i -> -(i % 250_000)).toArray();

    assertThat(new Quantiles(saw).at(new double[] {0.001, 0.5}))
        .containsExactly(-249_749.5, -124_999.5);
  }

  @Test
  void severalSharesGetWhatSortingTheRepeatedValuesGives() {
    Random random = new Random(1);
    double[] shares = IntStream.range(1, 16).mapToDouble(k -> k / 16.0).toArray();
    for (int run = 0; run < 300; run++) {
      double[] values = random.ints(1 + random.nextInt(40), -9, 9).asDoubleStream().toArray();
      double[] weights =
          random.ints(values.length, 1, run % 3 == 0 ? 2 : 4).asDoubleStream().toArray();
      double[] sorted =
          IntStream.range(0, values.length)
              .boxed()
              .flatMapToDouble(i -> DoubleStream.generate(() -> values[i]).limit((long) weights[i]))
              .sorted()
              .toArray();

      assertThat(Quantiles.median(values, weights))
          .isEqualTo((sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2);
      assertThat(new Quantiles(values, weights).at(shares))
          .containsExactly(
              Arrays.stream(shares)
                  .map(share -> share * sorted.length)
                  .map(rank -> (sorted[(int) Math.ceil(rank) - 1] + sorted[(int) rank]) / 2)
                  .toArray());
    }
  }
}
