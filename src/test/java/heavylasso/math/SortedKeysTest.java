package heavylasso.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortedKeysTest {
  @ParameterizedTest
  @CsvSource({"0,10", "1,1", "300,100", "300,100000", "300,9000000000000000000"})
  void itFindsWhatABinarySearchFinds(int count, long bound) {
    long[] drawn = new Random(1).longs(count, -1, bound).toArray();
    long[] keys = SortedKeys.distinct(drawn);
    SortedKeys index = new SortedKeys(keys);

    assertThat(keys)
        .isEqualTo(Arrays.stream(drawn).filter(key -> key >= 0).distinct().sorted().toArray());
    LongStream.concat(Arrays.stream(drawn), LongStream.of(0, bound, 2 * bound))
        .flatMap(key -> LongStream.of(key - 1, key, key + 1))
        .forEach(
            key ->
                assertThat(Math.max(-1, index.find(key)))
                    .isEqualTo(Math.max(-1, Arrays.binarySearch(keys, key))));
  }
}
