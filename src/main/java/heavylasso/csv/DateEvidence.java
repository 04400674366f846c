package heavylasso.csv;

import heavylasso.text.DateOrder;
import heavylasso.text.UtcOffsets;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the dates of one column say about the order of day and month, and about their century. */
final class DateEvidence implements Serializable {
  private static final long serialVersionUID = 1;

  /** Years of two digits are placed nearest to this one, and not by today's date. */
  private static final int ANCHOR = 1985;

  private static final Pattern FULL_YEAR = Pattern.compile("(?<![\\d+])\\p{Nd}{4}(?!\\d)");

  /** Bounds the memory of {@link #offsets}. */
  private static final int MOST_OFFSETS = 200_000;

  /** The offset from UTC in seconds that was written at each instant. */
  private final TreeMap<Long, Integer> offsets = new TreeMap<>();

  private final BitSet shortYears = new BitSet();
  private int fullYear = ANCHOR;
  private boolean dayFirstOnly;
  private boolean monthFirstOnly;
  private boolean dotted;
  private String first = "";
  private ColumnProfile.@Nullable Sighting doubtful;

  /** Takes in a cell, and returns whether it is a date. */
  boolean add(String cell, long line) {
    double dayFirst = DateOrder.DMY.parse(cell, DateOrder.USUAL_FIRST_YEAR, ZoneOffset.UTC);
    boolean yearFirst =
        cell.length() > 4
            && cell.charAt(4) == '-'
            && Character.isDigit(cell.charAt(1))
            && Character.isDigit(cell.charAt(2));
    double monthFirst =
        yearFirst
            ? dayFirst
            : DateOrder.MDY.parse(cell, DateOrder.USUAL_FIRST_YEAR, ZoneOffset.UTC);
    if (Double.isNaN(dayFirst) && Double.isNaN(monthFirst)) {
      return false;
    }
    if (first.isEmpty() || !offsets.isEmpty()) {
      addOffset(cell, dayFirst, monthFirst);
    }
    first = first.isEmpty() ? cell : first;
    dayFirstOnly |= Double.isNaN(monthFirst);
    monthFirstOnly |= Double.isNaN(dayFirst);
    if (doubtful == null && (dayFirst < monthFirst || dayFirst > monthFirst)) {
      doubtful = new ColumnProfile.Sighting(line, cell);
      dotted = DateOrder.isDotted(cell);
    }
    int year =
        LocalDate.ofInstant(
                Instant.ofEpochMilli((long) (Double.isNaN(dayFirst) ? monthFirst : dayFirst)),
                ZoneOffset.UTC)
            .getYear();
    if (yearFirst || FULL_YEAR.matcher(cell).find()) {
      fullYear = year;
    } else {
      shortYears.set(year % 100);
    }
    return true;
  }

  /** The order of day and month is not settled yet, so both readings are noted. */
  private void addOffset(String cell, double... instants) {
    ZoneOffset offset = DateOrder.offsetOf(cell);
    for (double instant : instants) {
      if (offset != null && !Double.isNaN(instant)) {
        addOffset((long) instant, offset.getTotalSeconds());
      }
    }
  }

  /** Past the limit, only what changes the offset is noted, and past twice the limit nothing. */
  private void addOffset(long instant, int seconds) {
    if (offsets.size() < MOST_OFFSETS
        || (offsets.size() < 2 * MOST_OFFSETS
            && !Integer.valueOf(seconds)
                .equals(
                    offsets.get(Objects.requireNonNullElse(offsets.floorKey(instant), instant))))) {
      offsets.putIfAbsent(instant, seconds);
    }
  }

  UtcOffsets offsets() {
    return new UtcOffsets(offsets);
  }

  void merge(DateEvidence other) {
    other.offsets.forEach(this::addOffset);
    shortYears.or(other.shortYears);
    fullYear = other.fullYear == ANCHOR ? fullYear : other.fullYear;
    dayFirstOnly |= other.dayFirstOnly;
    monthFirstOnly |= other.monthFirstOnly;
    first = first.isEmpty() ? other.first : first;
    if (doubtful == null) {
      doubtful = other.doubtful;
      dotted = other.dotted;
    }
  }

  boolean needs(DateOrder order) {
    return order == DateOrder.DMY ? dayFirstOnly : monthFirstOnly;
  }

  /** A cell that is another day under each order. */
  ColumnProfile.@Nullable Sighting doubtful() {
    return doubtful;
  }

  boolean isDotted() {
    return dotted;
  }

  boolean nameTheirZone() {
    return !offsets.isEmpty();
  }

  boolean hasShortYears() {
    return !shortYears.isEmpty();
  }

  /** The earliest year under the centuries that keep the two-digit years closest together. */
  int firstYear() {
    return IntStream.range(fullYear - 150, fullYear + 100)
        .filter(year -> shortYears.get(Math.floorMod(year, 100)))
        .boxed()
        .min(
            Comparator.<Integer>comparingInt(year -> lastYear(year) - year)
                .thenComparingInt(year -> Math.abs(year + lastYear(year) - 2 * fullYear)))
        .orElse(DateOrder.USUAL_FIRST_YEAR);
  }

  /** The years that the two digits become within a hundred years, in words. */
  String years(int firstYear) {
    int earliest = shortYears.stream().map(year -> placed(year, firstYear)).min().orElse(firstYear);
    return earliest + " to " + lastYear(firstYear);
  }

  private int lastYear(int firstYear) {
    return shortYears.stream().map(year -> placed(year, firstYear)).max().orElse(firstYear);
  }

  private static int placed(int shortYear, int firstYear) {
    return firstYear + Math.floorMod(shortYear - firstYear, 100);
  }
}
