package heavylasso.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Most decimals are spared the table of date patterns, which must hide no date. */
class DecimalDatesTest {
  @Test
  void aDecimalIsADateExactlyIfSomePatternFitsIt() {
    List<String> runs = List.of("20210101120000", "01022021120000", "12121212121212");
    for (String before : runs) {
      for (String after : List.of(runs.get(0), runs.get(1), "00000000000000")) {
        for (int length = 0; length < 15 * 15; length++) {
          String cell = before.substring(0, length / 15) + "." + after.substring(0, length % 15);

          assertThat(WrittenDate.of(cell) != null)
              .as(cell)
              .isEqualTo(
                  DatePattern.TABLE.stream()
                      .anyMatch(pattern -> pattern.expression().matcher(cell).matches()));
        }
      }
    }
  }
}
