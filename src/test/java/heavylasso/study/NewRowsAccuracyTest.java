package heavylasso.study;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.testing.RealData;
import heavylasso.testing.Slow;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The targets for totals and verdicts, on fewer tables than the study has. */
@Slow
class NewRowsAccuracyTest {
  @ParameterizedTest
  @EnumSource
  void intervalsHoldTheTotalsByShop(NewRowsAccuracy.Kind kind) {
    Stream.of("HeavySplines", "HeavyLasso")
        .filter(kind::suits)
        .forEach(
            scheme ->
                assertThat(NewRowsAccuracy.coverage(scheme, kind, 40)[1])
                    .as(scheme)
                    .isBetween(0.88, 0.99));
  }

  @Test
  void atMostOneRandomSplitInTwentyRaisesAnAlarm() {
    RealData.require();
    List<Map<String, String>> findings =
        Stream.of(
                NewRowsAccuracy.onSplits("HeavyLasso", "everyday", 2, value -> value),
                NewRowsAccuracy.onSplits("HeavySplines", "outcomes", 1, value -> value))
            .flatMap(List::stream)
            .toList();

    assertThat(20 * (NewRowsAccuracy.changed(findings) + NewRowsAccuracy.moved(findings)))
        .isLessThanOrEqualTo(findings.size());
  }
}
