package heavylasso.spline;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.SparseColumn;
import heavylasso.form.Hinge;
import heavylasso.math.Workers;
import heavylasso.tuning.SplineTuning;
import org.junit.jupiter.api.Test;

/** Knots, hinges, penalty factors and constraints. */
class BasisTest {
  private static double[] knots(double[] x, double[] y, int inner) {
    return Knots.of(new DenseColumn(x), Grids.all(x.length).shares(), y, inner);
  }

  @Test
  void knotsLieAtQuantilesOrAtEveryValue() {
    assertThat(knots(Grids.of(100, i -> 100 - i), new double[100], 3))
        .containsExactly(1, 25, 50, 75, 100);
    assertThat(knots(Grids.of(100, i -> i % 4), new double[100], 3)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void aTiedValueDoesNotUseUpTheKnots() {
    // Plain quartiles would all be 0.
    assertThat(knots(Grids.of(1000, i -> Math.max(0, i - 899)), new double[1000], 3))
        .hasSize(5)
        .doesNotHaveDuplicates();
  }

  @Test
  void aStepGetsAKnotOnEachSide() {
    double[] x = Grids.of(100, i -> i);
    assertThat(knots(x, Grids.of(100, i -> i > 36 ? 9 : i % 2), 4)).containsSequence(36, 37);
  }

  @Test
  void theValuesOfAProductAreThoseOfItsHingesInDenseAndSparseColumns() {
    Column[] columns = {
      new DenseColumn(new double[] {0, 1, 2, 3, 4}),
      SparseColumn.of(new int[] {1, 3}, new double[] {-2, 2}, 5)
    };
    Basis basis =
        Grids.basis(
            new Dataset(columns, new double[5], Grids.ones(5), new int[] {0, 1}),
            new int[2],
            3,
            Workers.NONE);

    assertThat(basis.values(Grids.term(new Hinge(0, 1, 3)))).containsExactly(0, 0, 0.5, 1, 1);
    assertThat(basis.values(Grids.term(new Hinge(0, 4, 0), new Hinge(1, -2, 2))))
        .containsExactly(0.5, 0, 0.25, 0.25, 0);
  }

  @Test
  void penaltyFactorsFollowShapeAndSparsity() {
    Basis basis = Grids.square();
    Hinge bend = new Hinge(0, 0.5, 1);
    double reference = SplineTuning.REFERENCE_DEVIATION;

    assertThat(basis.penaltyFactor(Grids.term(new Hinge(0, 0, 1)), reference))
        .isEqualTo(SplineTuning.LINEAR_FACTOR);
    assertThat(basis.penaltyFactor(Grids.term(bend), reference)).isEqualTo(1);
    assertThat(basis.penaltyFactor(Grids.term(bend), reference / 16)).isEqualTo(2);
    assertThat(basis.penaltyFactor(Grids.term(bend, new Hinge(1, 0.2, 0.3)), reference))
        .isEqualTo(SplineTuning.INTERACTION_FACTOR * SplineTuning.STEP_FACTOR);
  }

  @Test
  void anIncreasingColumnAllowsOnlyTermsThatRiseWithIt() {
    int[] directions = {1, 0};
    Basis basis =
        Grids.basis(
            Grids.data(new double[2], new double[] {0, 1}, new double[] {0, 1}),
            directions,
            0,
            Workers.NONE);
    Hinge free = new Hinge(1, 1, 0);

    assertThat(basis.allows(Grids.term(new Hinge(0, 0, 1), free), 1)).isTrue();
    assertThat(basis.allows(Grids.term(new Hinge(0, 0, 1), free), -1)).isFalse();
    assertThat(basis.allows(Grids.term(new Hinge(0, 1, 0)), -1)).isTrue();
  }
}
