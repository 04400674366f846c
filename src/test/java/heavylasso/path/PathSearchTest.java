package heavylasso.path;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.loss.Loss;
import heavylasso.loss.ScaleRule;
import heavylasso.loss.SquaredLoss;
import heavylasso.solver.Outcome;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a search along the path stops, on scripted criteria. */
class PathSearchTest {
  private static final Loss LOSS = new SquaredLoss(new ScaleRule(1, 0), 1);

  /** A path whose k-th lambda, 2^-k, has the given size, criterion and left-out deviance. */
  private record Script(
      IntUnaryOperator terms,
      IntToDoubleFunction criterion,
      IntToDoubleFunction leftOut,
      boolean shrinks)
      implements PathSolver {
    @Override
    public double largestLambda() {
      return 1;
    }

    @Override
    public double lambdaToReach() {
      return 1;
    }

    @Override
    public Point at(double lambda) {
      int k = step(lambda);
      int size = terms.applyAsInt(k);
      FitStatistics statistics =
          new FitStatistics(
              size, size, size, criterion.applyAsDouble(k), leftOut.applyAsDouble(k), 1);
      return new Point(lambda, lambda, null, 0, LOSS, LOSS, statistics, new Outcome(1, 0, true));
    }

    @Override
    public double sizeCap() {
      return 1000;
    }

    @Override
    public boolean shrinksAt(double lambda) {
      return shrinks;
    }

    @Override
    public int iterations() {
      return 0;
    }

    @Override
    public PolishedPoint finish(Point point) {
      throw new UnsupportedOperationException();
    }

    /** Searches 50 regular points, and up to 29 more. */
    PathSearch search() {
      return new PathSearch(
              this,
              Grid.geometric(1, Math.pow(2, -49), 50, true),
              FitStatistics::deviance,
              (number, outOf, point) -> {})
          .run(false);
    }
  }

  private static int step(double lambda) {
    return (int) Math.round(-Math.log(lambda) / Math.log(2));
  }

  private static List<Integer> steps(PathSearch search) {
    return search.points().stream().map(point -> step(point.lambda())).toList();
  }

  @ParameterizedTest
  @CsvSource({"1,100,true,20", "10,2,true,13", "1,100,false,5"})
  void itStopsOnceTheCriterionHasRisenFarOverEnoughTerms(
      int termsAStep, double riseAStep, boolean shrinks, int last) {
    assertThat(steps(new Script(k -> termsAStep * k, k -> riseAStep * k, k -> 0, shrinks).search()))
        .endsWith(last);
  }

  @Test
  void itGoesOnWhileTheLatestTermsStillPredictBetter() {
    // The gain ends at step 30. Three of the last ten terms still had it at step 37.
    assertThat(steps(new Script(k -> k, k -> 100 * k, k -> -Math.min(k, 30), true).search()))
        .endsWith(37);
  }

  @Test
  void onePointWithoutAGainDoesNotEndIt() {
    Script pausing =
        new Script(k -> 10 * k, k -> 100 * k, k -> -100 * (Math.min(k, 9) - (k > 1 ? 1 : 0)), true);
    assertThat(steps(pausing.search())).endsWith(12);
  }

  @Test
  void itStepsOverAPlungeWithoutNewTerms() {
    assertThat(steps(new Script(k -> 5, k -> -1000 * Math.min(k, 7), k -> 0, true).search()))
        .startsWith(0, 1, 4, 7, 10, 11);
  }

  @Test
  void itStepsOverAFlatStretchWellAboveTheBest() {
    assertThat(steps(new Script(k -> k, k -> k == 0 ? 0 : 15, k -> 0, true).search()))
        .startsWith(0, 1, 2, 5, 8);
  }

  @Test
  void itPassesTheGridOnlyForARealGainOverSeveralPoints() {
    assertThat(steps(new Script(k -> 5, k -> -0.01 * k, k -> 0, true).search())).endsWith(49);
    PathSearch staircase = new Script(k -> 5, k -> -(Math.min(k, 60) / 3), k -> 0, true).search();
    assertThat(steps(staircase).get(staircase.best())).isEqualTo(60);
  }

  @Test
  void roundingDoesNotBuyALaterPoint() {
    assertThat(new Script(k -> 5, k -> -1e-10 * k, k -> 0, true).search().best()).isZero();
  }

  @Test
  void goingOnAddsAFewPoints() {
    PathSearch search = new Script(k -> k, k -> 100 * k, k -> 0, true).search();
    assertThat(search.goOn()).isTrue();
    assertThat(steps(search)).endsWith(28);
  }

  @Test
  void aLambdaCopiedFromTheModelTextReplacesItsPointOfTheGrid() {
    assertThat(Grid.of(1, 0.500001, 0.25).downTo(0.5).length()).isEqualTo(2);
  }
}
