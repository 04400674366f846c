package heavylasso.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.form.Hinge;
import heavylasso.math.Workers;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** What is made of the final surface: effects and extrapolation. */
class AssemblyStepsTest {

  private static final Hinge X = new Hinge(0, 0, 1);
  private static final Hinge Z = new Hinge(1, 0, 1);

  private final Basis basis = Grids.square();
  private final RowSubset rows = Grids.all(121);

  @Test
  void partialDependenceIsTheMeanOverTheOtherColumn() {
    Surface surface =
        new Surface(
            1,
            Map.of(
                Grids.term(new Hinge(0, 0.3, 1)),
                5.0,
                Grids.term(X, new Hinge(1, 0.6, 0)),
                -3.0,
                Grids.term(Z),
                0.5));
    PartialDependence.Part first =
        new PartialDependence(basis, surface, rows).singles(Workers.NONE).get(0);

    assertThat(first.variables().stream().map(variable -> variable.input().index()))
        .containsExactly(0);
    for (double x : new double[] {0, 0.45, 1}) {
      double slow = rows.mean(i -> surface.at(j -> j == 0 ? x : i % 11 / 10.0));
      assertThat(first.average().at(j -> x)).isCloseTo(slow, within(1e-12));
    }
  }

  @Test
  void theStrengthOfAPairIsTheStandardDeviationOfItsInteraction() {
    // Each column has the variance 0.1, and they are independent.
    assertThat(
            new PartialDependence(
                    basis, new Surface(0, Map.of(Grids.term(X), 1.0, Grids.term(Z), -4.0)), rows)
                .pairs(pair -> true, Workers.NONE))
        .isEmpty();
    assertThat(
            new PartialDependence(basis, new Surface(0, Map.of(Grids.term(X, Z), 2.0)), rows)
                .pairs(pair -> true, Workers.NONE)
                .get(0)
                .strength())
        .isCloseTo(0.2, within(1e-12));
  }

  @Test
  void importanceIsTheStandardDeviationThatOtherEffectsLeave() {
    double[] x = Grids.of(121, i -> i / 11 / 10.0);
    double[] z = Grids.of(121, i -> i % 11 / 10.0);
    assertThat(Importance.of(List.of(x, Grids.of(121, i -> -4 * z[i])), rows.shares()))
        .containsExactly(new double[] {Math.sqrt(0.1), 4 * Math.sqrt(0.1)}, within(1e-12));
    // Together these two are only z.
    assertThat(
            Importance.of(
                List.of(Grids.of(121, i -> 100 * x[i]), Grids.of(121, i -> z[i] - 100 * x[i])),
                rows.shares()))
        .containsExactly(new double[] {Math.sqrt(0.1), Math.sqrt(0.1)}, within(1e-3));
  }

  @Test
  void onlyALinearEndIsExtrapolatedAndOnlyForOneWidth() {
    Surface surface =
        new Surface(0, Map.of(Grids.term(X), 2.0, Grids.term(new Hinge(1, 0.9, 1)), 7.0));
    Surface beyond =
        new Extrapolation(
                basis,
                new PartialDependence(basis, surface, rows).singles(Workers.NONE),
                Double.POSITIVE_INFINITY)
            .surface();

    assertThat(
            DoubleStream.of(-5, -0.5, 0.5, 1.5, 5)
                .map(x -> beyond.at(j -> j == 0 ? x : 0.5))
                .toArray())
        .containsExactly(new double[] {-2, -1, 0, 1, 2}, within(1e-9));
    assertThat(beyond.at(j -> j == 0 ? 0.5 : 1.5)).isZero();
  }
}
