package heavylasso.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.text.UtcOffsets;
import heavylasso.text.WallClock;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CycleTest {
  private static double local(String time) {
    return (double) LocalDateTime.parse(time).toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  @ParameterizedTest
  @CsvSource({
    "TIME_OF_DAY,2024-11-28T18:30,around 18:30", "TIME_OF_DAY,1969-12-31T23:00,around 23:00",
        "WEEKDAY,2024-12-01T23:59,on Sundays", "WEEKDAY,1969-07-21T02:56,on Mondays",
    "DAY_OF_MONTH,2024-09-13T00:00,on day 13", "SEASON,2023-07-10T00:00,in July",
        "SEASON,2024-01-01T00:01,in January", "SEASON,2023-12-31T23:59,in December",
    "YEARLY_DATE,2023-12-25T00:00,on 25 December", "YEARLY_DATE,2024-12-25T00:00,on 25 December",
        "YEARLY_WEEKDAY,2024-11-28T00:00,on the fourth Thursday of November"
  })
  void aTimeHasItsPlaceInWords(Cycle cycle, String time, String words) {
    assertThat(cycle.when(cycle.position(local(time)))).isEqualTo(words);
  }

  @ParameterizedTest
  @EnumSource(names = {"TIME_OF_DAY", "SEASON"})
  void hatsAddUpToOneAndMeetAtNewYear(Cycle cycle) {
    double before = cycle.position(local("2023-12-31T23:59:59.999"));
    double after = cycle.position(local("2024-01-01T00:00"));
    assertThat(IntStream.range(0, cycle.size()).mapToDouble(knot -> cycle.hat(knot, before)).sum())
        .isCloseTo(1, within(1e-12));
    IntStream.range(0, cycle.size())
        .forEach(
            knot ->
                assertThat(cycle.hat(knot, before))
                    .isCloseTo(cycle.hat(knot, after), within(1e-6)));
  }

  @ParameterizedTest
  @CsvSource({
    "30,HOURS,''",
    "72,HOURS,TIME_OF_DAY",
    "10,DAYS,''",
    "20,DAYS,WEEKDAY",
    "400,DAYS,WEEKDAY DAY_OF_MONTH MONTHLY_WEEKDAY MONTHLY_LAST_WEEKDAY MONTH_END WORKING_DAY",
    "800,DAYS,WEEKDAY DAY_OF_MONTH SEASON YEARLY_DATE YEARLY_WEEKDAY YEARLY_LAST_WEEKDAY EASTER"
        + " MONTHLY_WEEKDAY MONTHLY_LAST_WEEKDAY MONTH_END WORKING_DAY",
    "36,MONTHS,MONTH",
    "30,YEARS,''"
  })
  void aCycleIsOfferedIfTheRowsSpanItAboutTwice(int steps, ChronoUnit unit, String cycles) {
    CycleCoverage coverage = new CycleCoverage();
    IntStream.range(0, steps)
        .forEach(
            k -> coverage.add(local(LocalDateTime.of(2001, 1, 1, 0, 0).plus(k, unit).toString())));
    assertThat(coverage.cycles().stream().map(Cycle::name).collect(Collectors.joining(" ")))
        .isEqualTo(cycles);
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin,2021-03-28T02:30",
    "Europe/Berlin,2021-03-28T03:30",
    "Europe/Berlin,2021-10-31T02:30",
    "America/New_York,1967-04-30T02:00",
    "Pacific/Apia,2011-12-30T12:00",
    "Asia/Kathmandu,2021-01-01T00:00"
  })
  void aClockReadingComesBackEvenIfItsZoneSkippedIt(ZoneId zone, String time) {
    assertThat(
            new WallClock(zone, UtcOffsets.NONE)
                .localTime(WallClock.instant(LocalDateTime.parse(time), zone)))
        .isEqualTo(local(time));
  }
}
