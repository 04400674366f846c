package heavylasso.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.loss.RankLoss;
import heavylasso.loss.ScaleRule;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.core.Utils;

/** The tuned loops against their plain duplicates. */
class KernelsTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"1,1,0", "7,5,0.5", "37,301,0", "4099,11,0.5"})
  void passesOverColumnsEqualPlainSums(int rows, int count, double sparseShare) {
    double[][] x = new double[count][];
    Column[] columns = new Column[count];
    for (int j = 0; j < count; j++) {
      int[] stored =
          IntStream.range(0, rows)
              .filter(random.nextDouble() < sparseShare ? i -> i % 3 == 0 : i -> true)
              .toArray();
      double[] values = random.doubles(stored.length).toArray();
      double[] full = new double[rows];
      IntStream.range(0, stored.length).forEach(k -> full[stored[k]] = values[k]);
      x[j] = standardized(full);
      columns[j] = SparseColumn.of(stored, values, rows);
    }
    int[] all = IntStream.range(0, count).toArray();
    double[] u = random.doubles(rows).toArray();
    double[] factors = random.doubles(count).toArray();
    Design design =
        new Design(
            new Dataset(columns, u, DoubleStream.generate(() -> 1).limit(rows).toArray(), all),
            true,
            Workers.NONE);
    double[] dots = new double[count];
    double[] combined = new double[rows];
    double[][] matrix = new double[count][count];

    design.dots(all, count, u, dots);
    design.combine(all, factors, count, combined);
    CrossProducts.add(design, all, 0, count, u, matrix);

    assertThat(dots)
        .containsExactly(each(count, j -> sum(rows, i -> x[j][i] * u[i])), within(1e-9));
    assertThat(combined)
        .containsExactly(each(rows, i -> sum(count, j -> x[j][i] * factors[j])), within(1e-9));
    for (int k : all) {
      assertThat(Arrays.copyOf(matrix[k], k + 1))
          .containsExactly(
              each(k + 1, j -> sum(rows, i -> u[i] * x[j][i] * x[k][i])), within(1e-8));
    }
  }

  private static double[] standardized(double[] x) {
    double mean = Utils.mean(x);
    double deviation = Math.sqrt(sum(x.length, i -> Math.pow(x[i] - mean, 2)) / x.length);
    return each(x.length, i -> deviation == 0 ? 0 : (x[i] - mean) / deviation);
  }

  private static double[] each(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).toArray();
  }

  private static double sum(int count, IntToDoubleFunction term) {
    return Arrays.stream(each(count, term)).sum();
  }

  @Test
  void theRankLossFromASortEqualsTheSumOverPairs() {
    double[] r = random.doubles(60, -3, 3).toArray();
    r[7] = r[8];
    r[9] = 1e4;
    double[] v = random.ints(60, 1, 4).asDoubleStream().toArray();
    RowWeights weights = new RowWeights(v);
    double pairs = weights.total() * (weights.total() - 1);
    double width = 0.4;
    DoubleUnaryOperator rounded = gap -> gap < width ? gap * gap / (2 * width) : gap - width / 2;
    double[] scores = new double[60];

    double loss = new RankLoss(weights.total(), new ScaleRule(1, 0), 1).eStep(r, weights, scores);

    assertThat(loss)
        .isCloseTo(
            sum(60, i -> sum(60, k -> v[i] * v[k] * rounded.applyAsDouble(Math.abs(r[i] - r[k]))))
                / pairs,
            within(1e-9));
    assertThat(scores)
        .containsExactly(
            each(
                60,
                i ->
                    2
                        * v[i]
                        * sum(60, k -> v[k] * Math.max(-1, Math.min(1, (r[i] - r[k]) / width)))
                        / pairs),
            within(1e-12));
  }
}
