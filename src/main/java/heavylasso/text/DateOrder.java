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

  /** Two-digit years below this lie in the 2000s, as they do in spreadsheets. */
  private static final int CENTURY_PIVOT = 50;

  /** Milliseconds since 1970, or NaN. Without a zone the time is local, as in an ARFF file. */
  public double parse(String text) {
    Matcher parts = DATE.matcher(MONTH_ONLY.matcher(text).replaceFirst(DateOrder::firstOfMonth));
    if (text.length() > 60 || !parts.matches()) {
      return Double.NaN;
    }
    try {
      return (double)
          date(parts).atTime(time(parts)).atZone(zone(parts.group(11))).toInstant().toEpochMilli();
    } catch (DateTimeException | NumberFormatException notADate) {
      return Double.NaN;
    }
  }

  private static String firstOfMonth(MatchResult month) {
    return month.group(1) != null ? "$1-$2-01" : "$4-$3-01";
  }

  private LocalDate date(Matcher parts) {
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
    year += third.length() == 4 ? 0 : year < CENTURY_PIVOT ? 2000 : 1900;
    // Nobody who writes dates with dots puts the month first.
    boolean monthFirst = named ? isWord(first) : this == MDY && !dotted;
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

  private static ZoneId zone(@Nullable String text) {
    if (text == null) {
      return ZoneId.systemDefault();
    }
    return isWord(text) ? ZoneOffset.UTC : ZoneOffset.of(text);
  }
}
