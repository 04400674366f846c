package heavylasso.table;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Map;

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
  YEARLY_WEEKDAY("weekday in the year", 420, 365),

  /**
   * For such as the last Monday of May: 7 month + weekday. Here and below, the last position is
   * that of all other days.
   */
  YEARLY_LAST_WEEKDAY("last weekday of a month", 85, 365),

  /** From the Thursday before Lent to the Sunday after Corpus Christi, by the Western calendar. */
  EASTER("day from Easter", 117, 365),

  /** For such as the first Friday of any month: 7 week + weekday. */
  MONTHLY_WEEKDAY("weekday in the month", 35, 30.5),

  MONTHLY_LAST_WEEKDAY("last weekday in the month", 8, 30.5),

  /** The days that are left in the month. */
  MONTH_END("day from the month's end", 6, 30.5),

  /**
   * Of the days from Monday to Friday, the last five of a month from its end, and then the first
   * five.
   */
  WORKING_DAY("working day of the month", 11, 30.5);

  /** The position of Easter Sunday. */
  public static final int EASTER_SUNDAY = 52;

  private static final long DAY = 86_400_000;
  private static final int LEAP_YEAR = 2000;
  private static final List<String> ORDINALS =
      List.of("first", "second", "third", "fourth", "fifth");

  private static final Map<Integer, String> FEASTS =
      Map.of(
          -47,
          "Shrove Tuesday",
          -46,
          "Ash Wednesday",
          -2,
          "Good Friday",
          -1,
          "Easter Saturday",
          0,
          "Easter Sunday",
          1,
          "Easter Monday",
          39,
          "Ascension Day",
          49,
          "Whit Sunday",
          50,
          "Whit Monday",
          60,
          "Corpus Christi");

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

  /** Whether its positions are single days, of which few matter. */
  public boolean isOfSingleDays() {
    return compareTo(YEARLY_DATE) >= 0;
  }

  public double position(double localTime) {
    long millis = Math.round(localTime);
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(millis, DAY));
    double shareOfDay = Math.floorMod(millis, DAY) / (double) DAY;
    int weekday = date.getDayOfWeek().getValue() - 1;
    int left = date.lengthOfMonth() - date.getDayOfMonth();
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
      case YEARLY_LAST_WEEKDAY -> left < 7 ? 7 * (date.getMonthValue() - 1) + weekday : size - 1;
      case EASTER -> orOther(date.getDayOfYear() - easter(date.getYear()) + EASTER_SUNDAY);
      case MONTHLY_WEEKDAY -> 7 * Math.floorDiv(date.getDayOfMonth() - 1, 7) + weekday;
      case MONTHLY_LAST_WEEKDAY -> left < 7 ? weekday : size - 1;
      case MONTH_END -> orOther(left);
      case WORKING_DAY ->
          weekday > 4
              ? size - 1
              : left < 7
                  ? workingDays(weekday, left)
                  : orOther(5 + workingDays(4 - weekday, date.getDayOfMonth() - 1));
    };
  }

  private int orOther(int position) {
    return position >= 0 && position < size ? position : size - 1;
  }

  /**
   * How many of the days after a working day are such too. Mirrored, the weekday gives those before
   * it.
   */
  private static int workingDays(int weekday, int days) {
    return (weekday + days) / 7 * 5 + Math.min(4, (weekday + days) % 7) - weekday;
  }

  /**
   * The day of the year of Easter Sunday, by Gauss's formula as Lichtenberg (1997) has completed
   * it.
   */
  private static int easter(int year) {
    int century = year / 100;
    int solar = (3 * century + 3) / 4;
    int moon = Math.floorMod(19 * (year % 19) + 15 + solar - (8 * century + 13) / 25, 30);
    int fullMoon = 21 + moon - (moon + year % 19 / 11) / 29;
    int firstSunday = 7 - Math.floorMod(year + year / 4 + 2 - solar, 7);
    return (Year.isLeap(year) ? 60 : 59) + fullMoon + 7 - Math.floorMod(fullMoon - firstSunday, 7);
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
    if (whole == size - 1 && compareTo(YEARLY_WEEKDAY) > 0 && this != MONTHLY_WEEKDAY) {
      return "other days";
    }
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
      case YEARLY_LAST_WEEKDAY ->
          "last " + WEEKDAY.name(whole % 7) + " of " + SEASON.name(Math.floorDiv(whole, 7));
      case EASTER ->
          FEASTS.getOrDefault(
              whole - EASTER_SUNDAY,
              "day "
                  + Math.abs(whole - EASTER_SUNDAY)
                  + (whole < EASTER_SUNDAY ? " before" : " after")
                  + " Easter");
      case MONTHLY_WEEKDAY ->
          ORDINALS.get(whole / 7) + " " + WEEKDAY.name(whole % 7) + " of a month";
      case MONTHLY_LAST_WEEKDAY -> "last " + WEEKDAY.name(whole) + " of a month";
      case MONTH_END -> fromEnd(whole) + " day of a month";
      case WORKING_DAY ->
          (whole < 5 ? fromEnd(whole) : ORDINALS.get(whole - 5)) + " working day of a month";
    };
  }

  private static String fromEnd(int place) {
    return place == 0 ? "last" : ORDINALS.get(place) + " last";
  }

  /** Such as "around 18:30", "on Sundays" or "in July". */
  public String when(double position) {
    String name = name(position);
    return switch (this) {
      case TIME_OF_DAY -> "around " + name;
      case WEEKDAY -> "on " + name + "s";
      case DAY_OF_MONTH, YEARLY_DATE, EASTER -> "on " + name;
      case HOUR -> "in the hour from " + name;
      case SEASON, MONTH -> "in " + name;
      default -> "on the " + name;
    };
  }

  private static String capitalised(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }
}
