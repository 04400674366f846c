package heavylasso.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.math.Interval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One reading in parts, against sums in exact decimal arithmetic. */
class ColumnSummaryTest {
  private static final int ROWS = 1000;

  private static BigDecimal mean(double[] weights, IntFunction<BigDecimal> value) {
    BigDecimal sum =
        IntStream.range(0, ROWS)
            .mapToObj(i -> value.apply(i).multiply(new BigDecimal(weights[i])))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    return sum.divide(new BigDecimal(Arrays.stream(weights).sum()), MathContext.DECIMAL128);
  }

  private static void assertMoments(ColumnSummary summary, double[] x, double[] weights) {
    BigDecimal mean = mean(weights, i -> new BigDecimal(x[i]));
    BigDecimal variance = mean(weights, i -> new BigDecimal(x[i]).subtract(mean).pow(2));

    assertThat(summary.mean()).isCloseTo(mean.doubleValue(), withinPercentage(1e-9));
    assertThat(summary.variance()).isCloseTo(variance.doubleValue(), withinPercentage(1e-3));
    assertThat(summary.range())
        .isEqualTo(
            new Interval(
                Arrays.stream(x).min().orElseThrow(), Arrays.stream(x).max().orElseThrow()));
  }

  /** The sums are taken about each part's first cell, which may be wild and count for nothing. */
  @ParameterizedTest
  @CsvSource({
    "5,0,1,1000",
    "5,0,1,7",
    "1e10,0,1,256",
    "1e10,-1e10,0,256",
    "5,1e9,0,256",
    "5,1e9,1e-18,1000"
  })
  void partsGiveTheMomentsOfTheWhole(double origin, double error, double firstWeight, int part) {
    Random random = new Random(1);
    double[] x = random.doubles(ROWS).map(value -> origin + value).toArray();
    double[] weights = random.ints(ROWS, 1, 5).asDoubleStream().toArray();
    x[0] += error;
    weights[0] = firstWeight;
    ColumnSummary whole = new ColumnSummary();
    for (int from = 0; from < ROWS; from += part) {
      ColumnSummary own = new ColumnSummary();
      own.add(x, 0, weights, from, Math.min(ROWS, from + part));
      whole.merge(own);
    }

    assertMoments(whole, x, weights);
  }

  @Test
  void theZerosOfASparseColumnCount() {
    double[] x = IntStream.range(0, ROWS).mapToDouble(i -> i % 9 == 4 ? i : 0).toArray();
    double[] weights = new Random(1).ints(ROWS, 1, 5).asDoubleStream().toArray();

    assertMoments(
        ColumnSummary.of(SparseColumn.of(x.clone()), weights, Arrays.stream(weights).sum()),
        x,
        weights);
  }

  @Test
  void aGapLeavesTheRangeAndIsReported() {
    ColumnSummary summary =
        ColumnSummary.of(
            new DenseColumn(new double[] {Double.NaN, 3, -2}), new double[] {1, 1, 1}, 3);

    assertThat(summary.range()).isEqualTo(new Interval(-2, 3));
    assertThat(summary.isFinite()).isFalse();
  }
}
