package heavylasso.text;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a CSV file wrote one column. A model keeps this, and reads the files that it scores alike.
 *
 * @param mark null if the file did not show it
 * @param order null if the file did not show it
 * @param unit that of its numbers; empty if they had none
 * @param wordsAreGaps whether a cell that is no number counts as missing
 * @param amongCommas whether commas separated the file's cells
 */
public record ColumnForm(
    Kind kind,
    @Nullable DecimalMark mark,
    @Nullable DateOrder order,
    String unit,
    boolean wordsAreGaps,
    boolean amongCommas) {
  /** Of a column that came from no CSV file. */
  public static final ColumnForm UNKNOWN = of(Kind.UNKNOWN);

  /** What the cells are. Saved models hold these names. */
  public enum Kind {
    UNKNOWN,
    NUMBERS,
    /** Seconds, where 1:30 is an hour and a half. */
    HOURS,
    /** Seconds, where 1:30 is a minute and a half. */
    MINUTES,
    /** Dates in local time. */
    DATES,
    /** Dates that name their zone. */
    MOMENTS,
    /** Labels, even if they look like numbers. */
    CODES
  }

  public static ColumnForm of(Kind kind) {
    return new ColumnForm(kind, null, null, "", false, false);
  }

  /** As one text, which {@link #decoded} reads. */
  public String encoded() {
    return String.join(
        ";",
        kind.name(),
        Objects.toString(mark, ""),
        Objects.toString(order, ""),
        wordsAreGaps ? "w" : "",
        amongCommas ? "c" : "",
        unit);
  }

  public static ColumnForm decoded(String text) {
    String[] parts = text.split(";", 6);
    return new ColumnForm(
        Kind.valueOf(parts[0]),
        parts[1].isEmpty() ? null : DecimalMark.valueOf(parts[1]),
        parts[2].isEmpty() ? null : DateOrder.valueOf(parts[2]),
        parts[5],
        !parts[3].isEmpty(),
        !parts[4].isEmpty());
  }
}
