package heavylasso.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.LassoSettings;
import heavylasso.Splines;
import heavylasso.Transform;
import heavylasso.data.Design;
import heavylasso.data.Folds;
import heavylasso.form.Hinge;
import heavylasso.form.ResponseTransform;
import heavylasso.loss.StudentFamily;
import heavylasso.math.Workers;
import heavylasso.tuning.SplineTuning;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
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
    return new CrossValidation(
        basis,
        y,
        new Folds(design(y), y, 5, 1),
        new Copies(basis, design(y), y, false),
        new BitSet(),
        StudentFamily.of(5),
        SplineTuning.ENOUGH_HELD_OUT_ROWS);
  }

  private ValidatedFit selected(IntToDoubleFunction response) {
    double[] y = Grids.of(ROWS, response);
    SplineChoices choices = SplineChoices.of(LassoSettings.defaults());
    return new ModelSelection(
            validation(y),
            null,
            new Copies(basis, design(y), y, false),
            choices,
            Workers.NONE,
            message -> {})
        .choice.best();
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
    assertThat(selected(i -> 3 * x[i] - z[i] + 0.3 * random.nextGaussian()).task().order())
        .isEqualTo(ModelPath.Task.LINE);
    assertThat(
            selected(i -> Math.sin(6 * x[i]) + z[i] + 0.3 * random.nextGaussian()).task().order())
        .isEqualTo(1);
    assertThat(
            selected(i -> 9 * (x[i] - 0.5) * (z[i] - 0.5) + 0.3 * random.nextGaussian())
                .task()
                .order())
        .isGreaterThan(1);
  }

  @Test
  void effectsThatMultiplyAreFittedInTheLogarithm() {
    ValidatedFit fit = selected(i -> Math.exp(3 * x[i] + 3 * z[i] + 0.1 * random.nextGaussian()));
    assertThat(fit.scaled().transform.kind()).isEqualTo(Transform.LOG);
  }

  private ValidatedFit withLosses(CrossValidation validation, IntToDoubleFunction loss) {
    TransformedResponse scaled =
        new TransformedResponse(ResponseTransform.IDENTITY, x, validation.trusted);
    return new ValidatedFit(
        new ModelPath.Task(scaled, 1, false), 0, List.of(), 1, x, Grids.of(ROWS, loss), 2);
  }

  @Test
  void aFitBeatsAnotherByThePairedZScore() {
    CrossValidation validation = validation(x);
    // The gains are 0.1 plus or minus 1, so their mean is 2 standard errors over 400 rows.
    ValidatedFit better = withLosses(validation, i -> 1.9 + (i % 2 == 0 ? 1 : -1));
    ValidatedFit other = withLosses(validation, i -> 2);

    assertThat(validation.beatsBy(1.99).prefers(validation.heldOut, better, other)).isTrue();
    assertThat(validation.beatsBy(2.01).prefers(validation.heldOut, better, other)).isFalse();
    ValidatedFit longer =
        new ValidatedFit(
            better.task(),
            0,
            List.of(new Surface(0, Map.of(Grids.term(new Hinge(0, 0, 1)), 1.0))),
            1,
            x,
            better.losses(),
            2);
    assertThat(CrossValidation.gainsOver(0.0499).prefers(validation.heldOut, longer, other))
        .isTrue();
    assertThat(CrossValidation.gainsOver(0.0501).prefers(validation.heldOut, longer, other))
        .isFalse();
    assertThat(CrossValidation.gainsOver(0.0501).prefers(validation.heldOut, better, other))
        .isTrue();
  }

  /**
   * All 200 fits have the true loss 2. The best seems 2.7 standard errors better, which is 0.14.
   */
  @Test
  void theStatedErrorIsFreeOfTheWinnersCurse() {
    CrossValidation validation = validation(x);
    double chosen = 0;
    double stated = 0;
    for (int run = 0; run < 20; run++) {
      Choice choice =
          IntStream.range(0, 200)
              .mapToObj(k -> Choice.of(withLosses(validation, i -> 2 + random.nextGaussian())))
              .reduce(
                  (held, next) -> held.or(next, validation.juries, CrossValidation.gainsOver(0)))
              .orElseThrow();
      chosen += validation.heldOut.mean(i -> choice.best().losses()[i]) / 20;
      stated += validation.heldOut.mean(i -> validation.chosenWithout(choice, i).losses()[i]) / 20;
    }

    assertThat(chosen).isCloseTo(2 - 0.14, within(0.02));
    assertThat(stated).isCloseTo(2, within(0.04));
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
