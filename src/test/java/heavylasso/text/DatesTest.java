package heavylasso.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dates in the spellings of many sources, and the way back to those spellings. */
class DatesTest {
  /** The last column is 1 July 2024, a Monday, in the same spelling. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2012 Jan            | 2012-01-01 | 2024 Jul
          February 2012       | 2012-02-01 | July 2024
          2012-03             | 2012-03-01 | 2024-07
          03/2012             | 2012-03-01 | 07/2024
          2012M03             | 2012-03-01 | 2024M07
          2012年3月            | 2012-03-01 | 2024年7月
          2012 Q2             | 2012-04-01 | 2024 Q3
          2012-Q4             | 2012-10-01 | 2024-Q3
          Q1 2012             | 2012-01-01 | Q3 2024
          2Q2012              | 2012-04-01 | 3Q2024
          T4 2012             | 2012-10-01 | T3 2024
          2019-W01            | 2018-12-31 | 2024-W27
          2020W53             | 2020-12-28 | 2024W27
          2019-W01-3          | 2019-01-02 | 2024-W27-1
          KW 5 2019           | 2019-01-28 | KW 27 2024
          20210131            | 2021-01-31 | 20240701
          31.01.2021          | 2021-01-31 | 01.07.2024
          2021/1/5            | 2021-01-05 | 2024/7/1
          31-Jan-21           | 2021-01-31 | 01-Jul-24
          05JAN2021           | 2021-01-05 | 01Jul2024
          Tue, 5 Jan 2021     | 2021-01-05 | Mon, 1 Jul 2024
          January 5th, 2021   | 2021-01-05 | July 1, 2024
          """)
  void aDateIsReadAndOthersAreWrittenAlike(String cell, LocalDate date, String written) {
    WrittenDate read = WrittenDate.of(cell);

    assertThat(read.time()).isEqualTo(date.atStartOfDay());
    assertThat(
            read.spelling(Locale.ENGLISH)
                .write(LocalDateTime.of(2024, 7, 1, 0, 0).atOffset(ZoneOffset.UTC)))
        .isEqualTo(written);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1er janvier 2021     | 2021-01-01
          3 fevrier 2021       | 2021-02-03
          3. März 2021         | 2021-03-03
          5 de mayo de 2021    | 2021-05-05
          7 ottobre 2021       | 2021-10-07
          9 mrt 2021           | 2021-03-09
          9 января 2021 г.     | 2021-01-09
          9 Ağustos 2021       | 2021-08-09
          2021년 3월 9일         | 2021-03-09
          Sept 9, 2021         | 2021-09-09
          fredag den 9. april 2021 | 2021-04-09
          2021. április 9., péntek | 2021-04-09
          2021年4月9日金曜日       | 2021-04-09
          2021年第2季度           | 2021-04-01
          """)
  void monthsMayBeNamedInOtherLanguages(String cell, LocalDate date) {
    assertThat(WrittenDate.of(cell).time()).isEqualTo(date.atStartOfDay());
  }

  @ParameterizedTest
  @ValueSource(strings = {"en", "fr", "de", "es", "it", "pt", "nl", "sv", "pl", "cs", "ru", "tr"})
  void whatJavaWritesInALanguageIsReadBack(String tag) {
    Locale language = Locale.forLanguageTag(tag);
    Random random = new Random(1);
    for (String letters :
        new String[] {"d MMMM uuuu", "d MMM uuuu", "LLLL uuuu", "EEEE, d MMMM uuuu"}) {
      for (int month = 1; month <= 12; month++) {
        LocalDate date =
            LocalDate.of(
                1990 + random.nextInt(40),
                month,
                letters.contains("d") ? 1 + random.nextInt(28) : 1);
        String cell = DateTimeFormatter.ofPattern(letters, language).format(date);

        assertThat(WrittenDate.of(cell, DateOrder.DMY, language, WrittenDate.USUAL_FIRST_YEAR))
            .as(cell)
            .extracting(WrittenDate::time)
            .isEqualTo(date.atStartOfDay());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2021-02-30",
        "48210377",
        "2012 Q5",
        "2019-W54",
        "Lot 2012",
        "12 Main 2021",
        "1.2.10",
        "2021-01-01 27:00 pm",
        "2021-01-01 13:00 am"
      })
  void aLookAlikeIsNoDate(String cell) {
    assertThat(WrittenDate.of(cell)).isNull();
  }
}
