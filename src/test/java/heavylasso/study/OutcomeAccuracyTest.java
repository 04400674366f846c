package heavylasso.study;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.testing.RealData;
import heavylasso.testing.Slow;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The real counts, amounts and labels, against LightGBM's published test deviances. */
class OutcomeAccuracyTest {
  @Test
  @Slow
  void theyDrawWithLightGbmAndAddUp() {
    RealData.require();
    OutcomeAccuracy study = new OutcomeAccuracy(OutcomeAccuracy.TABLES);
    double logs = 0;
    for (Map<String, String> table : study.tables()) {
      OutcomeAccuracy.Result result = study.fit(table, 1);
      double ratio = result.deviance() / study.rival(table, "LightGBM", "deviance");
      logs += Math.log(ratio);

      assertThat(ratio).as(table.get("name")).isLessThan(1.15);
      assertThat(result.setAside()).as(table.get("name")).isZero();
      assertThat(result.total()).as(table.get("name")).isLessThan(0.02);
      assertThat(result.label()).as(table.get("name")).isLessThan(0.05);
    }
    assertThat(logs).isNegative();
  }
}
