package heavylasso.text;

import java.text.DateFormatSymbols;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The two readings of a date such as 03/04/2025. Other spellings read the same under both. */
public enum DateOrder {
  DMY,
  MDY;

  private static final String PART = "(\\d{1,4}|\\p{Alpha}{3,9})(?:st|nd|rd|th)?";
  private static final String GAP = "([-/.]|[.,]? )";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)\\p{Alpha}{0,6},? )?";
  private static final String TIME =
      "(?:(?:T|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?\\h?([ap]m)?"
          + " ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?";
  private static final Pattern DATE =
      Pattern.compile(
          WEEKDAY + PART + GAP + PART + GAP + "(\\d{1,4})" + TIME, Pattern.CASE_INSENSITIVE);
  private static final Pattern MONTH_ONLY =
      Pattern.compile("^(?:(\\d{4})-(\\d\\d)|(\\p{Alpha}{3,9})[- ](\\d{4}))$");
  private static final List<String> MONTHS =
      Arrays.stream(DateFormatSymbols.getInstance(Locale.ENGLISH).getMonths())
          .map(month -> month.toLowerCase(Locale.ROOT))
          .toList();

  /** The first of the hundred years that two digits stand for, if nothing tells better. */
  public static final int USUAL_FIRST_YEAR = 1950;

  private static final Pattern DOTTED = Pattern.compile("\\d\\d?\\.\\d\\d?\\.\\d");

  /** Milliseconds since 1970, or NaN. Without a zone the time is local, as in an ARFF file. */
  public double parse(String text) {
    return parse(text, USUAL_FIRST_YEAR, ZoneId.systemDefault());
  }

  /** With the first of the hundred years that two digits stand for, and a zone for want of one. */
  public double parse(String text, int firstYear, ZoneId zone) {
    if (text.length() > 60) {
      return Double.NaN;
    }
    Matcher parts = DATE.matcher(Cells.narrow(text));
    if (!parts.matches()
        && !parts.reset(MONTH_ONLY.matcher(text).replaceFirst(DateOrder::firstOfMonth)).matches()) {
      return Double.NaN;
    }
    try {
      return WallClock.instant(
          date(parts, firstYear).atTime(time(parts)), zone(parts.group(11), zone));
    } catch (DateTimeException | NumberFormatException notADate) {
      return Double.NaN;
    }
  }

  /** The offset from UTC that a valid date names, or null. */
  public static @Nullable ZoneOffset offsetOf(String date) {
    Matcher parts = DATE.matcher(Cells.narrow(date));
    return parts.matches() && parts.group(11) != null ? offset(parts.group(11)) : null;
  }

  /** Whether a date is written as 03.04.2025, which hardly anyone does with the month first. */
  public static boolean isDotted(String date) {
    return DOTTED.matcher(date).lookingAt();
  }

  /** Whether a word is the name of a month, or its short form. */
  static boolean isMonth(String word) {
    return word.length() >= 3 && isWord(word) && month(word) > 0;
  }

  private static String firstOfMonth(MatchResult month) {
    return month.group(1) != null ? "$1-$2-01" : "$4-$3-01";
  }

  private LocalDate date(Matcher parts, int firstYear) {
    String first = parts.group(1);
    String second = parts.group(3);
    String third = parts.group(5);
    boolean dotted = parts.group(2).startsWith(".");
    boolean named = isWord(first) || isWord(second);
    if (!named && (!parts.group(2).equals(parts.group(4)) || parts.group(2).equals(" "))) {
      throw new DateTimeException("numbers, but not a date");
    }
    if (!isWord(first) && first.length() == 4) {
      return LocalDate.of(Integer.parseInt(first), month(second), Integer.parseInt(third));
    }
    if (third.length() % 2 == 1 || (dotted && !named && (first + second + third).length() < 6)) {
      throw new DateTimeException("a version number, or the like");
    }
    int year = Integer.parseInt(third);
    year = third.length() == 4 ? year : firstYear + Math.floorMod(year - firstYear, 100);
    // With dots and a short year, 10.15.12 is likelier a version than a day in October.
    boolean monthFirst = named ? isWord(first) : this == MDY && (!dotted || third.length() == 4);
    return monthFirst
        ? LocalDate.of(year, month(first), Integer.parseInt(second))
        : LocalDate.of(year, month(second), Integer.parseInt(first));
  }

  private static boolean isWord(String part) {
    return Character.isLetter(part.charAt(0));
  }

  private static int month(String part) {
    if (!isWord(part)) {
      return Integer.parseInt(part);
    }
    String start = part.toLowerCase(Locale.ROOT);
    return 1
        + IntStream.range(0, 12)
            .filter(m -> MONTHS.get(m).startsWith(start))
            .findFirst()
            .orElse(-1);
  }

  private static LocalTime time(Matcher parts) {
    if (parts.group(6) == null) {
      return LocalTime.MIDNIGHT;
    }
    int hour = Integer.parseInt(parts.group(6));
    if (parts.group(10) != null) {
      hour = hour % 12 + (parts.group(10).equalsIgnoreCase("pm") ? 12 : 0);
    }
    String nanos = (Objects.toString(parts.group(9), "") + "000000000").substring(0, 9);
    int seconds = Integer.parseInt(Objects.toString(parts.group(8), "0"));
    return LocalTime.of(hour, Integer.parseInt(parts.group(7)), seconds, Integer.parseInt(nanos));
  }

  private static ZoneId zone(@Nullable String text, ZoneId otherwise) {
    return text == null ? otherwise : offset(text);
  }

  private static ZoneOffset offset(String text) {
    return isWord(text) ? ZoneOffset.UTC : ZoneOffset.of(text);
  }
}
