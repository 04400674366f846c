package heavylasso.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The days that move, against a calendar. */
class MovingDaysTest {
  @ParameterizedTest
  @CsvSource({
    "EASTER, 1818-03-22, Easter Sunday",
    "EASTER, 1954-04-18, Easter Sunday",
    "EASTER, 1981-04-19, Easter Sunday",
    "EASTER, 2038-04-25, Easter Sunday",
    "EASTER, 2024-03-29, Good Friday",
    "EASTER, 2024-02-14, Ash Wednesday",
    "EASTER, 2025-05-29, Ascension Day",
    "EASTER, 2025-04-22, day 2 after Easter",
    "EASTER, 2025-09-01, other days",
    "YEARLY_LAST_WEEKDAY, 2021-05-31, last Monday of May",
    "YEARLY_LAST_WEEKDAY, 2020-05-25, last Monday of May",
    "YEARLY_LAST_WEEKDAY, 2021-05-24, other days",
    "MONTHLY_WEEKDAY, 2024-06-07, first Friday of a month",
    "MONTHLY_LAST_WEEKDAY, 2024-02-23, last Friday of a month",
    "MONTH_END, 2024-02-28, second last day of a month",
    "WORKING_DAY, 2024-03-29, last working day of a month",
    "WORKING_DAY, 2024-09-27, second last working day of a month",
    "WORKING_DAY, 2024-06-03, first working day of a month",
    "WORKING_DAY, 2024-03-04, second working day of a month",
    "WORKING_DAY, 2024-03-08, other days",
    "WORKING_DAY, 2024-03-31, other days"
  })
  void aDayHasItsName(Cycle cycle, LocalDate day, String name) {
    assertThat(cycle.name(cycle.position(86_400_000.0 * day.toEpochDay()))).isEqualTo(name);
  }
}
