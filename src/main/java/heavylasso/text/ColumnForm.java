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
 * @param spelling that of its dates; null if it has none, or if a model before format 4 has not
 *     kept it
 */
public record ColumnForm(
    Kind kind,
    @Nullable DecimalMark mark,
    @Nullable DateOrder order,
    String unit,
    boolean wordsAreGaps,
    boolean amongCommas,
    @Nullable DateSpelling spelling,
    Blanks blanks) {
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
    CODES,
    /** The same because -nominal says so. They are no identifiers, and no lists of tags. */
    NOMINAL,
    /** Whole numbers that a fit has found to be codes. */
    FOUND_CODES
  }

  /**
   * What an empty cell stood for. Saved models hold the initials, and before format 4 knew only
   * gaps.
   */
  public enum Blanks {
    /** The column had none, or was not looked at. */
    UNSEEN,
    GAPS,
    /** The label above it, as in a pivot table. */
    REPEATS
  }

  public ColumnForm with(Blanks others) {
    return new ColumnForm(kind, mark, order, unit, wordsAreGaps, amongCommas, spelling, others);
  }

  public ColumnForm with(DateSpelling other) {
    return new ColumnForm(kind, mark, order, unit, wordsAreGaps, amongCommas, other, blanks);
  }

  public boolean holdsCodes() {
    return kind == Kind.CODES || kind == Kind.NOMINAL || kind == Kind.FOUND_CODES;
  }

  public boolean holdsDates() {
    return kind == Kind.DATES || kind == Kind.MOMENTS;
  }

  public static ColumnForm of(Kind kind) {
    return new ColumnForm(kind, null, null, "", false, false, null, Blanks.UNSEEN);
  }

  /** As one text, which {@link #decoded} reads. */
  public String encoded() {
    return String.join(
        ";",
        kind.name(),
        Objects.toString(mark, ""),
        Objects.toString(order, ""),
        wordsAreGaps ? "w" : "",
        (amongCommas ? "c" : "") + blanks.name().charAt(0),
        spelling == null ? unit : spelling.encoded());
  }

  public static ColumnForm decoded(String text) {
    String[] parts = text.split(";", 6);
    Kind kind = Kind.valueOf(parts[0]);
    boolean dates = of(kind).holdsDates();
    return new ColumnForm(
        kind,
        parts[1].isEmpty() ? null : DecimalMark.valueOf(parts[1]),
        parts[2].isEmpty() ? null : DateOrder.valueOf(parts[2]),
        dates ? "" : parts[5],
        !parts[3].isEmpty(),
        parts[4].contains("c"),
        dates ? DateSpelling.decoded(parts[5]) : null,
        parts[4].contains("R")
            ? Blanks.REPEATS
            : parts[4].contains("U") ? Blanks.UNSEEN : Blanks.GAPS);
  }
}
