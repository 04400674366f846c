package heavylasso.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.Transform;
import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.Design;
import heavylasso.math.Interval;
import heavylasso.math.Workers;
import heavylasso.robust.ErrorDistribution;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** What is made of the final surface: effects, extrapolation and intervals. */
class AssemblyStepsTest {
  private static final Interval UNBOUNDED = Interval.ALL;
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
        Extrapolation.of(basis, new PartialDependence(basis, surface, rows).singles(Workers.NONE));

    assertThat(
            DoubleStream.of(-5, -0.5, 0.5, 1.5, 5)
                .map(x -> beyond.at(j -> j == 0 ? x : 0.5))
                .toArray())
        .containsExactly(new double[] {-2, -1, 0, 1, 2}, within(1e-9));
    assertThat(beyond.at(j -> j == 0 ? 0.5 : 1.5)).isZero();
  }

  @Test
  void aPredictionIsClampedThenExtrapolatedThenTransformedBack() {
    Curves curves =
        new Curves(
            new ResponseTransform(Transform.LOG, 1),
            new Surface(0, Map.of(Grids.term(X), 3.0)),
            new Interval(0, 2),
            new Surface(0, Map.of(Grids.term(new Hinge(0, 1, 2)), 3.0)),
            new Interval(0, 100),
            0.1);

    assertThat(DoubleStream.of(0.5, 1, 1.5, 2).map(x -> curves.predict(j -> x)).toArray())
        .containsExactly(
            new double[] {Math.expm1(1.6), Math.expm1(2.1), Math.expm1(3.6), 100}, within(1e-9));
  }

  @Test
  void intervalsWidenWithTheNoise() {
    Random random = new Random(1);
    double[] x = Grids.of(8000, i -> i % 2);
    double[] errors = Grids.of(8000, i -> (1 + 3 * x[i]) * random.nextGaussian());
    RowSubset all = Grids.all(8000);
    Design design =
        new Design(
            new Dataset(
                new Column[] {new DenseColumn(x.clone())}, errors, all.weights(), new int[1]),
            true,
            Workers.NONE);
    VarianceModel model =
        VarianceModel.of(
            Grids.basis(x),
            ErrorDistribution.scaleOf(design, errors, new double[8000], new BitSet()),
            new double[8000],
            errors,
            new double[8000],
            all,
            UNBOUNDED);
    Curves zero =
        new Curves(
            ResponseTransform.IDENTITY, Surface.flat(0), UNBOUNDED, Surface.flat(0), UNBOUNDED, 0);

    assertThat(model.quantile(zero, j -> 0, 0.975, 0)).isCloseTo(1.96, withinPercentage(10));
    assertThat(model.quantile(zero, j -> 1, 0.025, 0)).isCloseTo(-4 * 1.96, withinPercentage(10));
  }
}
