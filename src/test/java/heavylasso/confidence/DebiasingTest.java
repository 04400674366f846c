package heavylasso.confidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.Design;
import heavylasso.data.Line;
import heavylasso.math.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import weka.core.matrix.Matrix;

/** The steps of the debiased lasso, against matrix formulas. */
class DebiasingTest {
  private static final int ROWS = 300;
  private static final int[] SLOPES = {0, 1, 2};

  private final Random random = new Random(1);

  /** Three columns, the second correlated with the first, and then ones. */
  private final Matrix x = new Matrix(ROWS, 4, 1);

  private final double[] y = new double[ROWS];

  DebiasingTest() {
    for (double[] row : x.getArray()) {
      row[0] = random.nextGaussian();
      row[1] = 5 + row[0] + random.nextGaussian();
      row[2] = 10 * random.nextGaussian();
    }
    Arrays.setAll(
        y,
        i ->
            1
                + 2 * x.get(i, 0)
                - x.get(i, 1)
                + (1 + Math.abs(x.get(i, 0))) * random.nextGaussian());
  }

  private Design design() {
    Column[] columns =
        Arrays.stream(x.transpose().getArray())
            .limit(3)
            .map(DenseColumn::new)
            .toArray(Column[]::new);
    return new Design(
        new Dataset(columns, y, DoubleStream.generate(() -> 1).limit(ROWS).toArray(), SLOPES),
        true,
        Workers.NONE);
  }

  private Matrix columns(int... which) {
    return x.getMatrix(0, ROWS - 1, which);
  }

  private static double[] residuals(Matrix on, Matrix of) {
    return of.minus(on.times(on.solve(of))).getColumnPackedCopy();
  }

  private List<Estimate> estimates(int[] base, double[] slopes, double[] residuals) {
    Line line = new Line(0, SLOPES, slopes, slopes, new double[3]);
    return Debiasing.of(
        design(),
        new Debiasing.Pilot(base, line, residuals, 1, residual -> 1),
        SLOPES,
        true,
        Workers.NONE,
        k -> {});
  }

  @Test
  void aNodewiseResidualIsThatOfLeastSquaresOnTheOtherColumns() {
    Design design = design();
    double deviation = design.standardization(1).deviation();
    double[] expected =
        Arrays.stream(residuals(columns(0, 3), columns(1))).map(r -> r / deviation).toArray();

    // Column 0 is taken out whether it is in the base or is found by its correlation.
    for (int[] base : new int[][] {{3, 0, 1}, {3, 0}, {3, 1}, {3}}) {
      NodewiseResiduals.Part part = new NodewiseResiduals(design, base, SLOPES, ROWS).of(1);
      assertThat(part.values()).containsExactly(expected, within(1e-9));
      assertThat(part.removed()).isEqualTo(2);
    }
  }

  @Test
  void underTheSquaredLossItIsLeastSquaresWithASandwich() {
    double[] slopes = x.solve(new Matrix(y, ROWS)).getColumnPackedCopy();
    double[] residuals = residuals(x, new Matrix(y, ROWS));
    double[][] influence = x.transpose().times(x).solve(x.transpose()).getArray();
    List<Estimate> estimates =
        estimates(new int[] {3, 0, 1, 2}, Arrays.copyOf(slopes, 3), residuals);

    for (int j : SLOPES) {
      double sandwich =
          IntStream.range(0, ROWS)
              .mapToDouble(i -> Math.pow(influence[j][i] * residuals[i], 2))
              .sum();
      assertThat(estimates.get(j).centre()).isCloseTo(slopes[j], within(1e-9));
      assertThat(estimates.get(j).standardError())
          .isCloseTo(Math.sqrt(sandwich) * ROWS / (ROWS - 4), within(1e-9));
    }
  }

  @Test
  void oneStepRecoversASlopeThatTheBaseLeftOut() {
    Matrix base = columns(0, 2, 3);
    double[] kept = base.solve(new Matrix(y, ROWS)).getColumnPackedCopy();
    Estimate dropped =
        estimates(
                new int[] {3, 0, 2},
                new double[] {kept[0], 0, kept[1]},
                residuals(base, new Matrix(y, ROWS)))
            .get(1);

    assertThat(dropped.centre()).isCloseTo(x.solve(new Matrix(y, ROWS)).get(1, 0), within(1e-9));
  }

  @Test
  void aCopyAConstantAndAColumnOnTwoRowsHaveNoInterval() {
    Arrays.stream(x.getArray()).forEach(row -> row[1] = 3 * row[0]);
    IntStream.range(0, ROWS).forEach(i -> x.set(i, 2, i < 2 ? 1 : 0));
    assertThat(estimates(new int[] {3, 0}, new double[3], y))
        .extracting(Estimate::status)
        .containsExactly(Estimate.Status.COPY, Estimate.Status.COPY, Estimate.Status.THIN);

    IntStream.range(0, ROWS).forEach(i -> x.set(i, 2, 7));
    Estimate constant = estimates(new int[] {3, 0}, new double[3], y).get(2);
    assertThat(constant.status()).isEqualTo(Estimate.Status.CONSTANT);
    assertThat(constant.interval(0.95)).containsExactly(Double.NaN, Double.NaN);
  }

  @Test
  void intervalsAndHolmsPValuesFollowTheTables() {
    assertThat(new Estimate(Estimate.Status.VALID, 5, 2, 10).interval(0.95))
        .containsExactly(new double[] {5 - 2 * 2.2281, 5 + 2 * 2.2281}, within(1e-3));

    // These z-scores have the p-values 0.04, 0.01 and 0.03.
    List<Estimate> estimates =
        new ArrayList<>(
            DoubleStream.of(2.0537, -2.5758, 2.1701)
                .mapToObj(z -> new Estimate(Estimate.Status.VALID, z, 1, Double.POSITIVE_INFINITY))
                .toList());
    estimates.add(Estimate.without(Estimate.Status.COPY));
    double[] adjusted = Estimate.adjustedPValues(estimates);
    assertThat(Arrays.copyOf(adjusted, 3))
        .containsExactly(new double[] {0.06, 0.03, 0.06}, within(1e-4));
    assertThat(adjusted[3]).isNaN();
  }
}
