package heavylasso.table;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.util.List;
import java.util.Locale;

/**
 * A cycle of the calendar. A local time, in milliseconds since 1970 on its own clock, has a
 * position in it from 0 up to its {@link #size}. Saved models hold these names.
 */
public enum Cycle {
  /** In hours. */
  TIME_OF_DAY("time of day", 24, 1),
  /**
   * It stands in for the time of day if all rows lie at one minute past the hour, which hat
   * functions would smear over two.
   */
  HOUR("hour", 24, 1),
  /** From Monday. */
  WEEKDAY("weekday", 7, 7),
  DAY_OF_MONTH("day of the month", 31, 30.5),
  /** In twelfths of the year, from the middle of January. */
  SEASON("season", 12, 365),
  /** It stands in for the season if the rows are monthly. */
  MONTH("month", 12, 365),
  /** The day of a leap year, so that a date has the same position in every year. */
  YEARLY_DATE("date in the year", 366, 365),
  /**
   * For holidays such as the fourth Thursday of November: 35 * month + 7 * week + weekday, each
   * from 0.
   */
  YEARLY_WEEKDAY("weekday in the year", 420, 365);

  private static final long DAY = 86_400_000;
  private static final int LEAP_YEAR = 2000;
  private static final List<String> ORDINALS =
      List.of("first", "second", "third", "fourth", "fifth");

  private final String noun;
  private final int size;
  private final double days;

  Cycle(String noun, int size, double days) {
    this.noun = noun;
    this.size = size;
    this.days = days;
  }

  /** What a person calls it. */
  public String noun() {
    return noun;
  }

  /** This cycle of a named date, such as "sold (weekday)". */
  public String of(String date) {
    return date + " (" + noun + ")";
  }

  public int size() {
    return size;
  }

  /** Its length in milliseconds. */
  public double period() {
    return days * DAY;
  }

  /** Whether it has positions between the whole numbers, and so a curve that meets itself. */
  public boolean isContinuous() {
    return this == TIME_OF_DAY || this == SEASON;
  }

  /** Whether its positions are single days of the year, of which few matter. */
  public boolean isOfSingleDays() {
    return this == YEARLY_DATE || this == YEARLY_WEEKDAY;
  }

  public double position(double localTime) {
    long millis = Math.round(localTime);
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(millis, DAY));
    double shareOfDay = Math.floorMod(millis, DAY) / (double) DAY;
    int weekday = date.getDayOfWeek().getValue() - 1;
    return switch (this) {
      case TIME_OF_DAY -> Math.floorMod(millis, DAY) / (DAY / 24.0);
      case HOUR -> Math.floor(TIME_OF_DAY.position(localTime));
      case MONTH -> date.getMonthValue() - 1;
      case WEEKDAY -> weekday;
      case DAY_OF_MONTH -> date.getDayOfMonth() - 1;
      case SEASON ->
          (12 * (date.getDayOfYear() - 1 + shareOfDay) / date.lengthOfYear() + 11.5) % 12;
      case YEARLY_DATE -> date.withYear(LEAP_YEAR).getDayOfYear() - 1;
      case YEARLY_WEEKDAY ->
          35 * (date.getMonthValue() - 1)
              + 7 * Math.floorDiv(date.getDayOfMonth() - 1, 7)
              + weekday;
    };
  }

  /** The whole position that lies nearest. */
  public int nearest(double position) {
    return (int) (Math.round(position) % size);
  }

  /** The periodic hat function: 1 at a whole position, and falling to 0 at the two beside it. */
  public double hat(int knot, double position) {
    double distance = Math.abs(position - knot);
    return Math.max(0, 1 - Math.min(distance, size - distance));
  }

  /** Such as "18:30", "Sunday", "day 13", "July" or "25 December". */
  public String name(double position) {
    int whole = nearest(position);
    return switch (this) {
      case TIME_OF_DAY, HOUR ->
          LocalTime.MIDNIGHT.plusMinutes(Math.round(60 * position)).toString();
      case WEEKDAY -> capitalised(DayOfWeek.of(whole + 1));
      case DAY_OF_MONTH -> "day " + (whole + 1);
      case SEASON, MONTH -> capitalised(Month.of(whole + 1));
      case YEARLY_DATE -> {
        LocalDate date = LocalDate.ofYearDay(LEAP_YEAR, whole + 1);
        yield date.getDayOfMonth() + " " + capitalised(date.getMonth());
      }
      case YEARLY_WEEKDAY ->
          ORDINALS.get(whole % 35 / 7)
              + " "
              + WEEKDAY.name(whole % 7)
              + " of "
              + SEASON.name(Math.floorDiv(whole, 35));
    };
  }

  /** Such as "around 18:30", "on Sundays" or "in July". */
  public String when(double position) {
    String name = name(position);
    return switch (this) {
      case TIME_OF_DAY -> "around " + name;
      case WEEKDAY -> "on " + name + "s";
      case DAY_OF_MONTH, YEARLY_DATE -> "on " + name;
      case HOUR -> "in the hour from " + name;
      case SEASON, MONTH -> "in " + name;
      case YEARLY_WEEKDAY -> "on the " + name;
    };
  }

  private static String capitalised(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }
}
