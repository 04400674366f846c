package heavylasso.study;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.testing.RealData;
import heavylasso.testing.Slow;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** The real later rows, against the published errors of ETS. */
class LaterAccuracyTest {
  @Test
  @Slow
  void theyBeatExponentialSmoothingAndIgnoreTypos() {
    RealData.require();
    LaterAccuracy study = new LaterAccuracy(LaterAccuracy.TABLES);
    List<double[]> all =
        study.tables().parallelStream()
            .map(
                table -> {
                  LaterAccuracy.Result own = study.fit(table, 1, false);
                  return new double[] {
                    Math.log(own.error() / study.rival(table, "ETS", "mae")), own.coverage(),
                    Math.log(own.score() / study.rival(table, "ETS", "interval_score")),
                        Math.log(study.fit(table, 1, true).error() / own.error())
                  };
                })
            .toList();
    IntToDoubleFunction mean = k -> all.stream().mapToDouble(row -> row[k]).average().orElseThrow();

    assertThat(Math.exp(mean.applyAsDouble(0))).isLessThan(0.9);
    assertThat(mean.applyAsDouble(1)).isGreaterThan(0.9);
    assertThat(all.stream().filter(row -> row[1] < 0.7).count()).isLessThanOrEqualTo(2);
    assertThat(Math.exp(mean.applyAsDouble(2))).isLessThan(0.85);
    assertThat(Math.exp(mean.applyAsDouble(3))).isLessThan(1.05);
  }
}
