package heavylasso.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected figures were counted by hand. */
class CalibrationTest {
  @Test
  void theAucCountsPairsWithTiesAsHalves() {
    Calibration own =
        Calibration.of(
            new double[] {0, 1, 0, 1, 1},
            new double[] {0.1, 0.4, 0.4, 0.8, 0.05},
            new double[] {1, 1, 2, 1, 1},
            1,
            true,
            1);

    // Of the nine pairs, 0.8 wins three, 0.4 wins one and ties two, and 0.05 wins none.
    assertThat(own.auc()).isCloseTo(5 / 9.0, within(1e-12));
    assertThat(own.confusion()).containsExactly(3.0, 0.0, 2.0, 1.0);
  }

  @Test
  void noBinHoldsFewerThanTenRows() {
    double[] predicted = IntStream.range(0, 103).mapToDouble(i -> Math.min(i, 95)).toArray();
    Calibration own =
        Calibration.of(
            predicted, predicted, DoubleStream.generate(() -> 1).limit(103).toArray(), 2, false, 1);

    assertThat(own.bins()).allMatch(bin -> bin.weight() >= 10);
    assertThat(own.total(Calibration.Bin::actual))
        .isCloseTo(2 * (95 * 96 / 2.0 + 7 * 95), within(1e-9));
  }
}
