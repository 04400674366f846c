package heavylasso.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers, dates, durations and ranges as people write them. */
class ReadingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1,234|1234|1.234",
        "1.234,5|NaN|1234.5",
        "12,34,567.5|1234567.5|NaN",
        "1'234.5|1234.5|NaN",
        "($3.50)|-3.5|NaN",
        "7-|-7|-7",
        "12,5 %|NaN|0.125",
        "\uff11\uff12|12|12",
        "-inf|-Infinity|-Infinity",
        "1e3|1000|1000",
        "1..2|NaN|NaN",
        "2024-01|NaN|NaN",
        "(5|NaN|NaN"
      })
  void aNumberUnderEachDecimalMark(String text, double point, double comma) {
    assertThat(new double[] {DecimalMark.POINT.parse(text), DecimalMark.COMMA.parse(text)})
        .containsExactly(point, comma);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "03/04/2025|2025-04-03T00:00:00Z|2025-03-04T00:00:00Z",
        "25/12/49|2049-12-25T00:00:00Z|",
        "Thu, 3rd April 2025 12:30 am|2025-04-03T00:30:00Z|2025-04-03T00:30:00Z",
        "2025-04-03T10:00:00.25+02:00|2025-04-03T08:00:00.250Z|2025-04-03T08:00:00.250Z",
        "Apr 2025|2025-04-01T00:00:00Z|2025-04-01T00:00:00Z",
        "30/02/2025||",
        "1.2.3||"
      })
  void aDateInEachOrder(String text, Instant dayFirst, Instant monthFirst) {
    assertThat(
            Arrays.stream(DateOrder.values())
                .map(order -> WrittenDate.of(text, order))
                .mapToDouble(date -> date == null ? Double.NaN : date.instant(ZoneOffset.UTC))
                .toArray())
        .containsExactly(milliseconds(dayFirst), milliseconds(monthFirst));
  }

  private static double milliseconds(Instant time) {
    return time == null ? Double.NaN : time.toEpochMilli();
  }

  @ParameterizedTest
  @CsvSource({
    "1:30,5400,90",
    "1:02:10,3730,3730",
    "2:30 PM,52200,52200",
    "12:05 am,300,300",
    "1h 30m,5400,5400",
    "1:30.5,90.5,90.5",
    "2 days 0:00:01,172801,172801"
  })
  void aDurationInSeconds(String text, double hoursFirst, double minutesFirst) {
    assertThat(Elapsed.of(text).value(false)).isEqualTo(hoursFirst);
    assertThat(Elapsed.of(text).value(true)).isEqualTo(minutesFirst);
  }

  @Test
  void aQuantityHasANumberAUnitAndPerhapsALimit() {
    assertThat(Quantity.of("<0.5 mg/L")).isEqualTo(new Quantity(-1, "0.5", "mg/L", false));
    assertThat(Quantity.of("<0.5 mg/L").value(DecimalMark.POINT)).isEqualTo(0.25);
    assertThat(Quantity.of("CHF 12")).isEqualTo(new Quantity(0, "12", "CHF", false));
    assertThat(Stream.of("3rd", "4 May", "=5", "five").map(Quantity::of)).containsOnlyNulls();
    assertThat(Quantity.key("Lbs.")).isEqualTo(Quantity.key("lb"));
    assertThat(Quantity.key("MW")).isNotEqualTo(Quantity.key("mW"));
  }

  @Test
  void aNumberStandsForADateOnlyNearTheKnownOnes() {
    double day = milliseconds(Instant.parse("2023-03-15T00:00:00Z"));
    Extent known = new Extent(day - 1e9, day + 1e9);
    assertThat(
            DoubleStream.of(45000, 20230315, day, 12)
                .map(number -> known.dateOf(number, ZoneOffset.UTC))
                .toArray())
        .containsExactly(day, day, day, Double.NaN);
  }

  @Test
  void rangesTakeNumbersAndNames() {
    assertThat(Ranges.members("-x", "first,4-3,last", 6).stream()).containsExactly(0, 2, 3, 5);
    assertThat(Ranges.named("-x", "ZIP, 3", List.of("a", "zip", "c")).stream())
        .containsExactly(1, 2);
    assertThat(Ranges.named("-x", "a,b", List.of("a", "a,b")).stream()).containsExactly(1);
    assertThatThrownBy(() -> Ranges.members("-x", "7", 6)).hasMessageContaining("only 6");
  }

  @Test
  void gapsAndSpellingsOfACell() {
    assertThat(List.of("", "?", "NA", "#N/A", "null")).allMatch(Cells::isMissing);
    assertThat(List.of("0", "none", "Nan!")).noneMatch(Cells::isMissing);
    assertThat(List.of("--", "#DIV/0!", "n.a.")).allMatch(Cells::isPlaceholder);
    assertThat(Stream.of("\u00a0York ", "007", "000").map(Cells::folded))
        .containsExactly("york", "7", "0");
  }
}
