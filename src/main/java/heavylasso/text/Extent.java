package heavylasso.text;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The least and the greatest value of a column in training; NaN if they are not known. */
public record Extent(double low, double high) {
  public static final Extent UNKNOWN = new Extent(Double.NaN, Double.NaN);

  private static final double DAY = 1000 * Elapsed.DAY;

  /** Under the four years by which the two calendars of spreadsheets differ. */
  private static final double LEAST_MARGIN = 3 * 365 * DAY;

  private static final LocalDate SPREADSHEET_ZERO = LocalDate.of(1899, 12, 30);

  public boolean isKnown() {
    return low <= high;
  }

  /** Halves, because the difference of two finite numbers can overflow. */
  public double halfWidth() {
    return high / 2 - low / 2;
  }

  /** How far a value lies beyond it, as a share of its width, up to 1e9; 0 for NaN. */
  public double distance(double value) {
    double beyond = Math.max(low / 2 - value / 2, value / 2 - high / 2);
    return beyond > 0 ? Math.min(1e9, beyond / halfWidth()) : 0;
  }

  /** For dates, the first of the hundred years around them. */
  public int firstYear() {
    return isKnown()
        ? Instant.ofEpochMilli((long) (low / 2 + high / 2)).atZone(ZoneOffset.UTC).getYear() - 49
        : WrittenDate.USUAL_FIRST_YEAR;
  }

  /**
   * For dates, the one near them that a number stands for: a spreadsheet's day, digits such as
   * 20230315, or milliseconds. NaN if there is none.
   */
  public double dateOf(double number, ZoneId zone) {
    double margin = Math.max(LEAST_MARGIN, high - low);
    // Any small number is a moment of 1 January 1970, which nobody means.
    double milliseconds = Math.abs(number) < 2 * DAY && number != 0 ? Double.NaN : number;
    return DoubleStream.of(ofDayNumber(number, zone), ofDigits(number, zone), milliseconds)
        .filter(date -> date >= low - margin && date <= high + margin)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static double ofDayNumber(double number, ZoneId zone) {
    if (!(number >= 1 && number < 1e6)) {
      return Double.NaN;
    }
    LocalDateTime time =
        SPREADSHEET_ZERO.atStartOfDay().plusSeconds(Math.round(number * Elapsed.DAY));
    return (double) time.atZone(zone).toInstant().toEpochMilli();
  }

  private static double ofDigits(double number, ZoneId zone) {
    WrittenDate date = WrittenDate.of(Display.exact(number));
    return date == null ? Double.NaN : date.instant(zone);
  }

  /** For dates, why a number is refused. */
  public String noDate(double number, ZoneId zone) {
    return Display.exact(number)
        + " is no date near those of training, "
        + days(zone, null)
        + ". Write the date as 2025-04-03.";
  }

  /** For dates, the first and the last: as their column spelled them, or else as ISO days. */
  public String days(ZoneId zone, @Nullable DateSpelling spelling) {
    return DoubleStream.of(low, high)
        .mapToObj(end -> Instant.ofEpochMilli((long) end).atZone(zone).toOffsetDateTime())
        .map(end -> spelling == null ? end.toLocalDate().toString() : spelling.write(end))
        .collect(Collectors.joining(" to "));
  }
}
