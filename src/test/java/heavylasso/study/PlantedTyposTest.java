package heavylasso.study;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.testing.RealData;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlantedTyposTest {
  @Test
  void theListOfCellsBeatsARobustZScoreOnThePriceAndTheAreas() {
    RealData.require();
    List<PlantedTypos> draws =
        IntStream.rangeClosed(11, 13)
            .mapToObj(seed -> new PlantedTypos(PlantedTypos.Kind.PRICE_AND_AREAS, seed))
            .toList();
    List<PlantedTypos.Score> ours =
        draws.stream().map(draw -> draw.ofScheme("HeavyLasso")).toList();

    assertThat(ours).allMatch(score -> score.falseAlarms() <= 5);
    assertThat(ours.stream().mapToLong(PlantedTypos.Score::finds).sum())
        .isGreaterThan(draws.stream().mapToLong(draw -> draw.ofRobustZ(3.5).finds()).sum());
  }
}
