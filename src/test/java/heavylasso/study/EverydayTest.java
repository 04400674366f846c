package heavylasso.study;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.testing.RealData;
import heavylasso.testing.Slow;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The targets on the everyday tables, against the errors that LightGBM was measured to have. */
@Slow
class EverydayTest {
  @Test
  void heavySplinesMatchesLightGbm() {
    RealData.require();
    Everyday tables = new Everyday(Everyday.TABLES);
    Map<String, Everyday.Result> results =
        tables.names().parallelStream()
            .collect(Collectors.toMap(name -> name, name -> tables.fit(name, 1, false)));

    assertThat(results)
        .hasSize(16)
        .allSatisfy(
            (name, result) -> {
              assertThat(result.error() / tables.boosted(name)).as(name).isLessThan(1.4);
              assertThat(result.coverage()).as(name).isBetween(0.93, 0.98);
              assertThat(result.setAside()).as(name).isLessThanOrEqualTo(5);
            });
    assertThat(
            Markdown.geometricMean(
                tables.names().stream()
                    .mapToDouble(name -> results.get(name).error() / tables.boosted(name))))
        .isLessThan(1.03);
  }
}
