package heavylasso.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.LassoSettings;
import heavylasso.Splines;
import heavylasso.Transform;
import heavylasso.data.Design;
import heavylasso.data.Folds;
import heavylasso.math.Workers;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The choice of transform and of model, and the review of outliers. */
class SelectionStepsTest {
  private static final int ROWS = 400;

  private final Random random = new Random(1);
  private final double[] x = random.doubles(ROWS).toArray();
  private final double[] z = random.doubles(ROWS).toArray();
  private final Basis basis = Grids.basis(x, z);

  private Design design(double[] y) {
    return new Design(Grids.data(y, x, z), true, Workers.NONE);
  }

  private CrossValidation validation(double[] y) {
    return new CrossValidation(basis, y, new Folds(design(y), y, 5, 1), new BitSet(), false);
  }

  private ValidatedFit selected(IntToDoubleFunction response) {
    double[] y = Grids.of(ROWS, response);
    SplineChoices choices = SplineChoices.of(LassoSettings.defaults());
    return new ModelSelection(
            validation(y),
            new LinearBaseline(Grids.data(y, x, z), basis, choices, Workers.NONE),
            choices,
            Workers.NONE,
            message -> {})
        .select(null);
  }

  private static List<ResponseTransform> transforms(IntToDoubleFunction response) {
    return TransformedResponse.candidates(Transform.AUTO, Grids.of(101, response), Grids.all(101))
        .stream()
        .map(some -> some.transform)
        .toList();
  }

  @Test
  void onlyASkewedResponseWithoutNegativesOrACeilingIsTransformed() {
    assertThat(transforms(i -> i)).containsExactly(ResponseTransform.IDENTITY);
    assertThat(transforms(i -> i * i - 1)).containsExactly(ResponseTransform.IDENTITY);
    assertThat(transforms(i -> Math.min(i * i, 90 * 90)))
        .containsExactly(ResponseTransform.IDENTITY);
    // The offset of the logarithm is the first decile of the squares of 1 to 100.
    assertThat(transforms(i -> i * i))
        .containsExactly(
            ResponseTransform.IDENTITY,
            new ResponseTransform(Transform.SQRT, 0),
            new ResponseTransform(Transform.LOG, 110.5));
  }

  @Test
  void theSimplestTrueModelIsSelected() {
    assertThat(selected(i -> 3 * x[i] - z[i] + 0.3 * random.nextGaussian()).order())
        .isEqualTo(ValidatedFit.LINE);
    assertThat(selected(i -> Math.sin(6 * x[i]) + z[i] + 0.3 * random.nextGaussian()).order())
        .isEqualTo(1);
    assertThat(selected(i -> 9 * (x[i] - 0.5) * (z[i] - 0.5) + 0.3 * random.nextGaussian()).order())
        .isGreaterThan(1);
  }

  @Test
  void effectsThatMultiplyAreFittedInTheLogarithm() {
    ValidatedFit fit = selected(i -> Math.exp(3 * x[i] + 3 * z[i] + 0.1 * random.nextGaussian()));
    assertThat(fit.scaled().transform.kind()).isEqualTo(Transform.LOG);
  }

  @Test
  void aFitBeatsAnotherByThePairedZScore() {
    CrossValidation validation = validation(x);
    TransformedResponse scaled =
        new TransformedResponse(ResponseTransform.IDENTITY, x, validation.trusted);
    // The gains are 0.1 plus or minus 1, so their mean is 2 standard errors over 400 rows.
    ValidatedFit better =
        new ValidatedFit(
            scaled, 1, 0, List.of(), x, Grids.of(ROWS, i -> 1.9 + (i % 2 == 0 ? 1 : -1)));
    ValidatedFit other = new ValidatedFit(scaled, 1, 0, List.of(), x, Grids.of(ROWS, i -> 2));

    assertThat(validation.beats(better, other, 1.99)).isTrue();
    assertThat(validation.beats(better, other, 2.01)).isFalse();
    assertThat(validation.gain(better, other)).isCloseTo(0.05, within(1e-12));
  }

  @Test
  void outliersAreWrongOnlyIfTheyFallAtRandom() {
    IntPredicate corner = i -> x[i] > 0.6 && z[i] > 0.7;

    assertThat(wrongAmong(i -> i % 10 == 0))
        .containsExactly(IntStream.range(0, ROWS / 10).map(k -> 10 * k).toArray());
    assertThat(wrongAmong(corner))
        .hasSizeLessThan((int) IntStream.range(0, ROWS).filter(corner).count() / 10);
  }

  private int[] wrongAmong(IntPredicate raised) {
    Random random = new Random(1);
    double[][] rows =
        IntStream.range(0, ROWS).mapToObj(i -> new double[] {x[i], z[i]}).toArray(double[][]::new);
    return Splines.fit(
            rows,
            Grids.of(ROWS, i -> random.nextGaussian() + (raised.test(i) ? 100 : 0)),
            LassoSettings.defaults())
        .rowsSetAside();
  }
}
