package heavylasso.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.data.ErrorQuantiles;
import heavylasso.data.RowWeights;
import heavylasso.lasso.HeldOutCurve;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Criteria, held-out curves and error quantiles at their edges. */
class ScoresTest {
  private static FitStatistics withFreedom(double df) {
    return new FitStatistics((int) df, df, df, 0, 0, 1);
  }

  @Test
  void aCriterionKeepsRisingWhenTheTermsUseUpTheRows() {
    for (Criterion criterion :
        List.of(Criterion.modifiedBic(10, 50), Criterion.aicc(10, 1), Criterion.plainAicc(10))) {
      assertThat(criterion.of(withFreedom(12)))
          .isFinite()
          .isGreaterThan(criterion.of(withFreedom(5)));
    }
  }

  @Test
  void withManyRowsTheModifiedBicChargesAsSchwarzDoes() {
    assertThat(Criterion.modifiedBic(10_000, 500).of(withFreedom(200)))
        .isCloseTo(200 * Math.log(10_000), withinPercentage(0.5));
  }

  @Test
  void ofHeldOutLossesThatDifferByRoundingTheFirstWins() {
    HeldOutCurve.Fold fold = new HeldOutCurve.Fold(0.5, new double[] {2, 1, Math.nextDown(1.0)});
    assertThat(new HeldOutCurve(List.of(fold, fold)).lowest(k -> true)).isOne();
  }

  @Test
  void anErrorQuantileIsTheResidualOfThatRank() {
    for (int n = 9; n < 200; n += 2) {
      RowWeights weights = new RowWeights(DoubleStream.generate(() -> 1).limit(n).toArray());
      assertThat(
              ErrorQuantiles.of(IntStream.rangeClosed(1, n).asDoubleStream().toArray(), weights, 1)
                  .at(0.5))
          .isCloseTo((n + 1) / 2.0, within(1e-9));
    }
  }

  @Test
  void anInfiniteQuantileDoesNotSpoilItsNeighbour() {
    assertThat(new ErrorQuantiles(p -> p > 0.51 ? Double.POSITIVE_INFINITY : 1).at(0.5)).isOne();
  }
}
