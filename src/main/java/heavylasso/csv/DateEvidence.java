package heavylasso.csv;

import heavylasso.text.CalendarNames;
import heavylasso.text.DateOrder;
import heavylasso.text.DateSpelling;
import heavylasso.text.UtcOffsets;
import heavylasso.text.WrittenDate;
import java.io.Serializable;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the dates of one column say about their order, century, language and spelling. */
final class DateEvidence implements Serializable {
  private static final long serialVersionUID = 1;

  /** Years of two digits are placed nearest to this one, and not by today's date. */
  private static final int ANCHOR = 1985;

  /** Bounds the memory of {@link #offsets}. */
  private static final int MOST_OFFSETS = 200_000;

  /** So many different cells show how the column is spelled. */
  private static final int EXAMPLES = 40;

  /** Cells that could be codes are dates only if they fall in so many different months. */
  private static final int FEWEST_MONTHS = 3;

  /** The offset from UTC in seconds that was written at each instant. */
  private final TreeMap<Long, Integer> offsets = new TreeMap<>();

  private final LinkedHashSet<String> examples = new LinkedHashSet<>();
  private final HashSet<String> monthNames = new HashSet<>();
  private final EnumSet<DateOrder> needed = EnumSet.noneOf(DateOrder.class);
  private final BitSet shortYears = new BitSet();
  private final BitSet months = new BitSet();
  private int fullYear = ANCHOR;
  private boolean certain;
  private boolean likeFractions;

  /** A cell that is another day under each order. */
  ColumnProfile.@Nullable Sighting doubtful;

  /** Takes in a cell, and returns whether it is a date. */
  boolean add(String cell, long line) {
    WrittenDate dayFirst = WrittenDate.of(cell, DateOrder.DMY);
    WrittenDate monthFirst =
        dayFirst != null && !dayFirst.dependsOnOrder()
            ? dayFirst
            : WrittenDate.of(cell, DateOrder.MDY);
    WrittenDate date = dayFirst != null ? dayFirst : monthFirst;
    if (date == null) {
      return false;
    }
    if (dayFirst == null || monthFirst == null) {
      needed.add(dayFirst == null ? DateOrder.MDY : DateOrder.DMY);
    } else if (!dayFirst.time().equals(monthFirst.time())) {
      doubtful = doubtful == null ? new ColumnProfile.Sighting(line, cell) : doubtful;
      // The order is not settled yet, so both readings are noted.
      addOffset(monthFirst);
    }
    addOffset(date);
    addExample(cell);
    monthNames.addAll(date.monthName().isEmpty() ? List.of() : List.of(date.monthName()));
    months.set(date.time().getMonthValue());
    certain |= !date.isDoubtful();
    likeFractions |= date.isLikeFraction();
    if (date.hasShortYear()) {
      shortYears.set(date.time().getYear() % 100);
    } else {
      fullYear = date.time().getYear();
    }
    return true;
  }

  private void addExample(String cell) {
    if (examples.size() < EXAMPLES) {
      examples.add(cell);
    }
  }

  private void addOffset(WrittenDate date) {
    ZoneOffset offset = date.offset();
    if (offset != null && (examples.isEmpty() || !offsets.isEmpty())) {
      addOffset((long) date.instant(offset), offset.getTotalSeconds());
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
    other.examples.forEach(this::addExample);
    monthNames.addAll(other.monthNames);
    needed.addAll(other.needed);
    shortYears.or(other.shortYears);
    months.or(other.months);
    fullYear = other.fullYear == ANCHOR ? fullYear : other.fullYear;
    certain |= other.certain;
    likeFractions |= other.likeFractions;
    doubtful = doubtful == null ? other.doubtful : doubtful;
  }

  /**
   * False for a few codes that happen to fit, and for Jan-12 among days that run to a month's end.
   */
  boolean areConvincing() {
    boolean likeDays = !shortYears.get(0) && shortYears.length() > 28 && shortYears.length() <= 32;
    Locale language = language(Locale.ENGLISH);
    if (likeFractions) {
      return months.cardinality() == Month.values().length && shortYears.cardinality() > 1;
    }
    return certain
        || (months.cardinality() >= FEWEST_MONTHS
            && !likeDays
            && monthNames.stream().allMatch(name -> CalendarNames.month(name, language) > 0));
  }

  boolean needs(DateOrder order) {
    return needed.contains(order);
  }

  Locale language(Locale likeliest) {
    return CalendarNames.languageOf(monthNames, likeliest);
  }

  /** That which gives back the most of the first cells; null if there are none. */
  @Nullable DateSpelling spelling(DateOrder order, Locale language) {
    Map<String, WrittenDate> dates = new LinkedHashMap<>();
    int firstYear = firstYear();
    examples.forEach(
        cell ->
            dates.computeIfAbsent(cell, same -> WrittenDate.of(cell, order, language, firstYear)));
    return dates.values().stream()
        .map(date -> date.spelling(language))
        .distinct()
        .max(
            Comparator.comparingLong(
                spelling ->
                    dates.values().stream().filter(date -> date.isWrittenBy(spelling)).count()))
        .orElse(null);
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
            Comparator.<Integer>comparingInt(year -> years(year).getMax() - year)
                .thenComparingInt(year -> Math.abs(year + years(year).getMax() - 2 * fullYear)))
        .orElse(WrittenDate.USUAL_FIRST_YEAR);
  }

  /** The years that the two digits become within a hundred years. */
  IntSummaryStatistics years(int firstYear) {
    return shortYears.stream()
        .map(year -> firstYear + Math.floorMod(year - firstYear, 100))
        .summaryStatistics();
  }
}
