package heavylasso.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.LassoSettings;
import heavylasso.SplineFit;
import heavylasso.Splines;
import heavylasso.Transform;
import heavylasso.data.ErrorQuantiles;
import heavylasso.data.Line;
import heavylasso.math.Interval;
import heavylasso.math.Limits;
import heavylasso.math.StudentQuantiles;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.ScaleModel;
import heavylasso.table.ArrayTable;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The fitted form, on models that are built by hand. */
class FittedFormTest {
  private static final Encoding X =
      new Encoding(
          List.of(new Feature(0, ArrayTable.attribute(0), Feature.Role.NUMBER, "", 0, 0, true)));
  private static final ErrorDistribution NORMAL =
      new ErrorDistribution(
          ScaleModel.CONSTANT,
          new ErrorQuantiles(
              p -> Limits.bounded(StudentQuantiles.at(Double.POSITIVE_INFINITY, p))));

  private static HingeTerm hinge(double knot, double end, double coefficient) {
    return new HingeTerm(new Product(List.of(new Hinge(0, knot, end))), coefficient, 0, 0);
  }

  private static Row at(double x) {
    return Row.of(new double[] {x});
  }

  @Test
  void aPredictionIsClampedThenExtrapolatedThenTransformedBack() {
    Regression form =
        new Regression(
            "y",
            X,
            List.of(),
            0,
            List.of(hinge(0, 1, 3)),
            List.of(hinge(1, 2, 3)),
            new Link(
                new ResponseTransform(Transform.LOG, 1),
                new Interval(0, 2),
                0.1,
                new Interval(0, 100),
                Interval.ALL),
            Noise.ofLine(NORMAL, 1, 0, null));

    assertThat(DoubleStream.of(0.5, 1, 1.5, 2).map(x -> form.predict(at(x))).toArray())
        .containsExactly(
            new double[] {Math.expm1(1.6), Math.expm1(2.1), Math.expm1(3.6), 100}, within(1e-9));
    assertThat(new Formula(3).of(form.expression()))
        .isEqualTo("clip(exp(clip(sum, 0, 2) + beyond + 0.1) - 1, 0, 100)");
  }

  /**
   * In least squares, a slope adds sigma^2 (x - mean)^2 / (n variance) to the variance of the fit.
   */
  @Test
  void aSlopeIsTheLessSureTheFurtherARowLiesFromTheMean() {
    Line line =
        new Line(1, new int[] {0}, new double[] {5}, new double[] {5 * 2}, new double[] {10});
    Regression form =
        LinearForm.ofArrays(line, List.of(), Interval.ALL)
            .build(Noise.ofLine(NORMAL, 100, 0, null));

    assertThat(DoubleStream.of(10, 12, 4).map(x -> form.error(at(x))).toArray())
        .containsExactly(new double[] {0, 0.1, 0.3}, within(1e-3));
    assertThat(form.error(at(Double.NaN)))
        .as("a gap leaves the whole effect unknown")
        .isEqualTo(10);
    assertThat(new HingeTerm(hinge(0, 1, 7).product(), 7, 0.25, 0.5).error(column -> 1, 0.1))
        .isCloseTo(0.15, within(1e-12));
  }

  /**
   * A label's mean has the error sigma / sqrt(its rows). A new one errs as the effects 0 and 6 do
   * about 0.
   */
  @Test
  void aRareLabelIsLessSureAndANewOneLeastOfAll() {
    Term term =
        LabelTerm.of(
            0,
            2,
            List.of(new Coefficient("town=b", 6, 6 * Math.sqrt(0.04 * 0.96), 1, 0.04)),
            new int[] {1},
            0,
            0,
            0,
            0);

    assertThat(
            DoubleStream.of(0, 1, Feature.NOWHERE)
                .map(level -> term.error(column -> level, 0.1))
                .toArray())
        .containsExactly(new double[] {0.1, 1 / Math.sqrt(4), Math.sqrt(0.04 * 36)}, within(1e-12));
  }

  @Test
  void intervalsWidenWithTheNoise() {
    Random random = new Random(1);
    double[][] x =
        IntStream.range(0, 20_000).mapToObj(i -> new double[] {i % 2, i}).toArray(double[][]::new);
    double[] y =
        Stream.of(x).mapToDouble(row -> (1 + 3 * row[0]) * random.nextGaussian()).toArray();
    SplineFit fit = Splines.fit(x, y, LassoSettings.defaults());

    assertThat(fit.quantile(x[0], 0.975)).isCloseTo(1.96, withinPercentage(10));
    assertThat(fit.quantile(x[1], 0.025)).isCloseTo(-4 * 1.96, withinPercentage(10));
  }
}
