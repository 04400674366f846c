package heavylasso.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choices of indices, against plain streams. */
class OrderTest {
  @ParameterizedTest
  @CsvSource({"0,1,0", "31,1,0", "33,1,0", "5000,1,0", "5000,7,0", "5000,1,4000", "5000,9999,1"})
  void whereFindsEveryIndexThatPasses(int count, int step, int first) {
    IntPredicate wanted = i -> i >= first && i % step == 0;

    assertThat(Order.where(count, wanted))
        .isEqualTo(IntStream.range(0, count).filter(wanted).toArray());
  }

  @ParameterizedTest
  @CsvSource({"100,101", "100,5000"})
  void aSpreadSampleHasNoIndexTwiceAndReachesEveryTenth(int most, int count) {
    int[] sample = Order.spread(most, count);

    assertThat(sample).doesNotHaveDuplicates().hasSizeBetween(most / 2, most);
    assertThat(Arrays.stream(sample).map(i -> 10 * i / count).distinct()).hasSize(10);
  }
}
