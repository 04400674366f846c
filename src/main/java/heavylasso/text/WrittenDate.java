package heavylasso.text;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cell that fits a {@link DatePattern}. A month, quarter or ISO week stands for its first day.
 */
public final class WrittenDate {
  /** The first of the hundred years that two digits stand for, if nothing tells better. */
  public static final int USUAL_FIRST_YEAR = 1950;

  private static final int LONGEST = 60;

  private final String cell;
  private final DatePattern pattern;
  private final Matcher parts;
  private LocalDateTime time = LocalDateTime.MIN;
  private @Nullable ZoneOffset offset;

  private WrittenDate(String cell, DatePattern pattern) {
    this.cell = cell;
    this.pattern = pattern;
    parts = pattern.expression().matcher(cell);
  }

  /**
   * The same with two-digit years from 1950 on, and month names in the first language that has
   * them.
   */
  public static @Nullable WrittenDate of(String cell, DateOrder order) {
    return of(cell, order, Locale.ENGLISH, USUAL_FIRST_YEAR);
  }

  /** What a trimmed cell spells; null if it is no date. */
  public static @Nullable WrittenDate of(
      String cell, DateOrder order, Locale language, int firstYear) {
    return of(
        cell, pattern -> pattern.order() == null || pattern.order() == order, language, firstYear);
  }

  private static @Nullable WrittenDate of(
      String cell, Predicate<DatePattern> tried, Locale language, int firstYear) {
    // The length and the digits spare most words and numbers the table.
    if (cell.length() < 4 || cell.length() > LONGEST || !hasTwoDigits(cell) || isAmount(cell)) {
      return null;
    }
    String text = Cells.narrow(cell);
    for (DatePattern pattern : DatePattern.TABLE) {
      if (tried.test(pattern)) {
        WrittenDate date = new WrittenDate(text, pattern);
        if (date.parts.matches() && date.resolves(language, firstYear)) {
          return date;
        }
      }
    }
    return null;
  }

  /** Under either order, the day first if it can be. */
  public static @Nullable WrittenDate of(String cell) {
    WrittenDate dayFirst = of(cell, DateOrder.DMY);
    return dayFirst != null
        ? dayFirst
        : of(cell, pattern -> pattern.order() == DateOrder.MDY, Locale.ENGLISH, USUAL_FIRST_YEAR);
  }

  /** Of the numbers with a decimal point, only 03.2021, 2021.03 and 20210301.0 are dates. */
  private static boolean isAmount(String cell) {
    int point = cell.indexOf('.');
    boolean mayBeDate =
        cell.length() == 7 ? point == 2 || point == 4 : cell.length() == 10 && point == 8;
    return point >= 0 && !mayBeDate && DecimalMark.POINT.isPlain(cell);
  }

  private static boolean hasTwoDigits(String cell) {
    for (int at = 1; at < cell.length(); at++) {
      if (Character.isDigit(cell.charAt(at)) && Character.isDigit(cell.charAt(at - 1))) {
        return true;
      }
    }
    return false;
  }

  /** A time such as 2:30 PM, or null. */
  static @Nullable LocalTime timeOfDay(String cell) {
    WrittenDate date = new WrittenDate(cell, DatePattern.TIME_OF_DAY);
    return date.parts.matches() && date.resolves(0, USUAL_FIRST_YEAR)
        ? date.time.toLocalTime()
        : null;
  }

  private boolean resolves(Locale language, int firstYear) {
    for (int k = 0; k < parts.groupCount(); k++) {
      String word = parts.group(k + 1);
      if (word != null && pattern.fields().get(k).equals("EEE") && !CalendarNames.isWeekday(word)) {
        return false;
      }
    }
    Iterator<Integer> months =
        monthName().isEmpty()
            ? List.of(0).iterator()
            : CalendarNames.meanings(monthName(), language);
    while (months.hasNext()) {
      if (resolves(months.next(), firstYear)) {
        return true;
      }
    }
    return false;
  }

  private boolean resolves(int namedMonth, int firstYear) {
    int year = number("uuuu", number("yyyy", number("YYYY", LocalDate.EPOCH.getYear())));
    year = hasShortYear() ? firstYear + Math.floorMod(number("uu", 0) - firstYear, 100) : year;
    int month = namedMonth > 0 ? namedMonth : number("M", number("MM", 3 * number("Q", 1) - 2));
    int hour = number("H", number("HH", 0));
    if (!field("a").isEmpty()) {
      // 0:30 am and 13:00 pm are written too, and must agree with their half of the day.
      int half = Character.toLowerCase(field("a").charAt(0)) == 'p' ? 12 : 0;
      if ((hour == 0 && half > 0) || (hour > 12 && half == 0)) {
        return false;
      }
      hour = hour % 12 + half;
    }
    int nanos =
        field("S").isEmpty() ? 0 : Integer.parseInt((field("S") + "00000000").substring(0, 9));
    try {
      LocalDate date =
          field("w").isEmpty()
              ? LocalDate.of(year, month, number("d", number("dd", 1)))
              : weekStart(year, number("w", 1)).plusDays(number("e", 1) - 1L);
      time = date.atTime(hour, number("mm", 0), number("ss", 0), nanos);
      String zone = field("X").toUpperCase(Locale.ROOT);
      offset = zone.isEmpty() ? null : (ZoneOffset) ZoneId.of(zone).normalized();
      return true;
    } catch (DateTimeException impossible) {
      return false;
    }
  }

  /**
   * By ISO 8601. Those who count weeks from Sunday have a week 0 or 53 in years where it has none.
   */
  public static LocalDate weekStart(int year, int week) {
    return LocalDate.of(year, 1, 4).with(DayOfWeek.MONDAY).plusWeeks(week - 1L);
  }

  private int number(String letters, int otherwise) {
    String digits = field(letters);
    return digits.isEmpty() ? otherwise : Integer.parseInt(digits);
  }

  /** Empty if the cell has none. */
  private String field(String letters) {
    Integer group = pattern.groups().get(letters);
    return group == null ? "" : Objects.toString(parts.group(group), "");
  }

  /** By its own clock. */
  public LocalDateTime time() {
    return time;
  }

  /** The offset from UTC that it names, if any. */
  public @Nullable ZoneOffset offset() {
    return offset;
  }

  /** In milliseconds since 1970, with a zone for want of one. */
  public double instant(ZoneId zone) {
    return WallClock.instant(time, offset == null ? zone : offset);
  }

  /** Empty if the month is a number. */
  public String monthName() {
    return field("MMM");
  }

  public boolean hasShortYear() {
    return pattern.groups().containsKey("uu");
  }

  /** Whether another order of day and month could read it otherwise. */
  public boolean dependsOnOrder() {
    return pattern.order() != null;
  }

  /** Whether it is written as 03.04.2025, which hardly anyone does with the month first. */
  public boolean isDotted() {
    return pattern.letters().contains("M.");
  }

  /**
   * Whether it could as well be a code or an amount, as 202101, Jan-12 and the Italian Gen 2019
   * could.
   */
  public boolean isDoubtful() {
    return pattern.isDoubtful()
        || (!monthName().isEmpty()
            && field("d").isEmpty()
            && CalendarNames.month(monthName(), Locale.ENGLISH) == 0);
  }

  /** Whether it is written as 7/10, which could be a score or a fraction. */
  public boolean isLikeFraction() {
    return pattern.letters().equals("M/uu");
  }

  /** The pattern that writes other dates as this cell is written, but for an ordinal's ending. */
  public DateSpelling spelling(Locale language) {
    boolean isPadded = Stream.of("d", "M", "w").noneMatch(letters -> field(letters).length() == 1);
    StringBuilder written = new StringBuilder();
    int end = 0;
    for (int k = 0; k < parts.groupCount(); k++) {
      String field = pattern.fields().get(k);
      String value = parts.group(k + 1);
      if (value != null) {
        written.append(literal(cell.substring(end, parts.start(k + 1))));
        written.append(
            switch (field) {
              case "yyyy" -> "uuuu";
              case "d", "M", "w" -> field.repeat(isPadded || value.startsWith("0") ? 2 : 1);
              case "H" -> (field("a").isEmpty() ? "H" : "h").repeat(value.length());
              case "S" -> field.repeat(value.length());
              case "X" ->
                  value.matches("(?i)UTC|GMT")
                      ? literal(value)
                      : value.matches("(?i)Z|.*:.*") ? "XXX" : "xx";
              case "MMM" ->
                  Stream.of("MMMM", "LLLL")
                      .filter(whole -> spells(whole, value, language))
                      .findFirst()
                      .orElse(field);
              case "EEE" -> spells("EEEE", value, language) ? "EEEE" : field;
              default -> field;
            });
        end = parts.end(k + 1);
      }
    }
    // The short names of some languages bring their own full stop.
    String letters = (written + literal(cell.substring(end)));
    if (DateTimeFormatter.ofPattern("MMM", language).format(Month.FEBRUARY).endsWith(".")) {
      letters = letters.replaceFirst("(?<!M)MMM\\.", "MMM");
    }
    // Britain's weeks are those of ISO 8601.
    return new DateSpelling(letters, pattern.fields().contains("w") ? Locale.UK : language);
  }

  /** Whether a spelling gives back this very cell, but for its case. */
  public boolean isWrittenBy(DateSpelling spelling) {
    return spelling
        .format(time.atOffset(offset == null ? ZoneOffset.UTC : offset))
        .equalsIgnoreCase(cell);
  }

  private boolean spells(String letters, String word, Locale language) {
    return CalendarNames.key(DateTimeFormatter.ofPattern(letters, language).format(time))
        .equals(CalendarNames.key(word));
  }

  private static String literal(String between) {
    return between
        .replaceFirst("(?i)^(st|nd|rd|th|er|-feira)(?![a-z])", "")
        .replace("'", "''")
        .replaceAll("[a-zA-Z]+", "'$0'");
  }
}
