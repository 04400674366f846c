package heavylasso.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.math.Cholesky;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.weka.LassoScheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits of floating point. */
class ExtremesTest {
  @Test
  void dependentColumnsHaveAFiniteSolution() {
    double[] x = {2, 2};
    new Cholesky(new double[][] {{1, 1}, {1, 1}}).solve(x);
    assertThat(x[0] + x[1]).isCloseTo(2, within(1e-6));
    assertThat(x).containsExactly(new double[] {1, 1}, within(0.01));
  }

  @Test
  void variationInTheLastBitIsNone() {
    Column column = new DenseColumn(new double[] {0.3, 0.1 + 0.2, 0.3, 0.3});
    assertThat(
            Standardization.of(ColumnSummary.of(column, new double[] {1, 1, 1, 1}, 4), true)
                .isConstant())
        .isTrue();
  }

  @Test
  void aMostlyFilledColumnIsStoredDensely() {
    assertThat(SparseColumn.of(new int[] {0, 1, 2}, new double[] {1, 2, 3}, 4))
        .isInstanceOf(DenseColumn.class);
    assertThat(SparseColumn.of(new int[] {0}, new double[] {1}, 4))
        .isInstanceOf(SparseColumn.class);
  }

  @Test
  void weightsTooSmallOrLargeToComputeWithAreLeftOutOrRefused() {
    assertThat(RowWeights.positiveRows(new double[] {1, 1e-200, 2})).containsExactly(0, 2);
    assertThatThrownBy(() -> RowWeights.positiveRows(new double[] {1e200, 1}))
        .hasMessageContaining("Scale them down");
  }

  @Test
  void aStandardisedResponseCanBeSquaredTwice() {
    Response response =
        new Response(
            new double[] {1, 2, 3, 4, 1e300},
            new RowWeights(new double[] {1, 1, 1, 1, 1}),
            true,
            true);
    assertThat(Math.pow(response.values()[4], 4)).isFinite();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-scale 1e-300", "-scale 1e300", "-nu 1e300"})
  void anExtremeOptionGivesAFiniteModel(String option) {
    LassoScheme model = Schemes.fit(option, Tables.mixed(1));
    assertThat(
            model.intercept()
                + model.getMeasure("measureCriterion")
                + model.getMeasure("measureLambda"))
        .isFinite();
    assertThat(Schemes.core(option, Tables.mixed(1)).rowWeight().applyAsDouble(1))
        .isBetween(0.0, 1.0);
  }
}
