package heavylasso.workbook;

import heavylasso.text.Display;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Writes the cells of a sheet as the text that the rules for CSV read in just one way. */
public final class CellText {
  /** A format that so much of a column has is meant for all of it. */
  private static final double USUAL_SHARE = 0.9;

  private static final int FEWEST_CELLS = 10;

  /** 1.234 could have a mark of thousands, and 1.2340 could not. */
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?\\d{1,3}\\.\\d{3}");

  /** What a number format prints as it stands, and its colours, conditions and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|e[+-]");

  private static final LocalDateTime EPOCH_1900 = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final LocalDateTime EPOCH_1904 = LocalDateTime.of(1904, 1, 1, 0, 0);

  /** Excel counts a 29 February 1900, which is this day. */
  private static final int FALSE_LEAP_DAY = 60;

  /** In the years 1000 and 9999. LibreOffice counts the days before 1900 backwards. */
  private static final int FIRST_DAY = -328_716;

  private static final int LAST_DAY = 2_958_465;
  private static final long DAY = 86_400_000;

  /** By column, the last line that holds a text such as 007. */
  public final Map<Integer, Long> lastCodes = new HashMap<>();

  /** What has had to be inferred, with the first line on which it was. */
  public final Map<String, Long> inferred = new LinkedHashMap<>();

  private final boolean from1904;
  private final Map<String, Format> formats = new HashMap<>();
  private final Map<Integer, FormatCounts> counts = new HashMap<>();

  /** XlsxWriter stores 0 for every formula. One other result shows that they were computed. */
  private boolean zerosAreUncomputed;

  private enum Format {
    NUMBER,
    PER_CENT,
    PADDED,
    DATE,
    TIME
  }

  /** How often each format stands in a column, and on which line first. */
  private static final class FormatCounts {
    private final Map<Format, Integer> cells = new EnumMap<>(Format.class);
    private final Map<Format, Long> firstLines = new EnumMap<>(Format.class);
    private int all;
    private boolean hasBareAmongPerCent;

    void add(Format format, double value, long line) {
      cells.merge(format, 1, Integer::sum);
      firstLines.putIfAbsent(format, line);
      hasBareAmongPerCent |=
          format == Format.NUMBER
              && Math.abs(value) > 1
              && 2 * cells.getOrDefault(Format.PER_CENT, 0) > all;
      all++;
    }

    /** That of nearly all cells, from the first of them on. A header above it keeps its own. */
    Format usual(Format own, long line) {
      for (Map.Entry<Format, Integer> format : cells.entrySet()) {
        if (format.getValue() >= USUAL_SHARE * Math.max(all, FEWEST_CELLS)
            && format.getKey() != Format.PADDED
            && own != Format.PADDED
            && !hasBareAmongPerCent
            && line > firstLines.getOrDefault(format.getKey(), line)) {
          return format.getKey();
        }
      }
      return own;
    }
  }

  public CellText(StoredSheet sheet) {
    from1904 = sheet.from1904();
    zerosAreUncomputed = sheet.asksToRecalculate();
  }

  /** Takes each cell of the sheet, before any is written. */
  public void survey(StoredSheet.Cell cell, long line) {
    zerosAreUncomputed &= !cell.isFormula() || cell.value() == null || cell.value().equals(0.0);
    if (cell.value() instanceof Double number) {
      countsOf(cell).add(formats.computeIfAbsent(cell.format(), CellText::formatOf), number, line);
    }
  }

  private FormatCounts countsOf(StoredSheet.Cell cell) {
    return counts.computeIfAbsent(cell.column(), k -> new FormatCounts());
  }

  public String of(StoredSheet.Cell cell, long line) {
    Object value = cell.value();
    if (cell.isFormula() && (value == null || zerosAreUncomputed)) {
      inferred.putIfAbsent(
          "formulas with an empty result as missing, as all are until a spreadsheet saves the file",
          line);
      return "";
    }
    if (StoredSheet.ERROR.equals(value)) {
      inferred.putIfAbsent("error cells as missing", line);
      return "";
    }
    String text =
        value instanceof Double number
            ? number(number, cell, line)
            : value instanceof LocalDateTime time
                ? date(
                    time.toLocalDate().atStartOfDay(),
                    Math.round(time.toLocalTime().toNanoOfDay() / 1e6))
                : value instanceof Duration length
                    ? time(Math.round(length.toNanos() / 1e6))
                    : value instanceof Boolean truth
                        ? (truth ? "TRUE" : "FALSE")
                        : Objects.toString(value, "");
    if (text.startsWith("0") && text.matches("0\\d+")) {
      lastCodes.merge(cell.column(), line, Math::max);
    }
    return text;
  }

  /** A stray format would change a cell's unit, or make text of its whole column. */
  private String number(double value, StoredSheet.Cell cell, long line) {
    Format own = formats.computeIfAbsent(cell.format(), CellText::formatOf);
    Format format = countsOf(cell).usual(own, line);
    if (format != own) {
      inferred.putIfAbsent("cells with a stray format as the rest of their column", line);
    }
    long millis = Math.round(value * DAY);
    String plain = Display.exact(value);
    return switch (value < FIRST_DAY || value > LAST_DAY ? Format.NUMBER : format) {
      case DATE -> date(epoch(millis), millis);
      case TIME -> time(millis);
      case PADDED ->
          "0".repeat(value < 0 ? 0 : Math.max(0, cell.format().length() - plain.length())) + plain;
      // The sign lets the rules for CSV refuse a bare 42 among per cents, by the column's name.
      case PER_CENT, NUMBER ->
          format == Format.PER_CENT && countsOf(cell).hasBareAmongPerCent
              ? BigDecimal.valueOf(value).movePointRight(2).toPlainString() + "%"
              : LIKE_THOUSANDS.matcher(plain).matches() ? plain + "0" : plain;
    };
  }

  private static String time(long millis) {
    if (millis < 0) {
      return "-" + time(-Math.max(millis, -Long.MAX_VALUE));
    }
    return String.format(
            Locale.ROOT,
            "%d:%02d:%02d",
            millis / 3_600_000,
            millis / 60_000 % 60,
            millis / 1000 % 60)
        + (millis % 1000 == 0 ? "" : String.format(Locale.ROOT, ".%03d", millis % 1000));
  }

  private LocalDateTime epoch(long millis) {
    return from1904
        ? EPOCH_1904
        : EPOCH_1900.plusDays(millis >= 0 && millis < FALSE_LEAP_DAY * DAY ? 1 : 0);
  }

  /** So long after a midnight. */
  private static String date(LocalDateTime midnight, long millis) {
    LocalDateTime time = midnight.plus(Duration.ofMillis(millis));
    return millis % DAY == 0
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  private static Format formatOf(String code) {
    String letters = LITERAL.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean hasTime = letters.contains("h") || letters.contains("s") || letters.contains("[m");
    boolean hasDay =
        letters.contains("y") || letters.contains("d") || (letters.contains("m") && !hasTime);
    return hasDay
        ? Format.DATE
        : hasTime
            ? Format.TIME
            : letters.contains("%")
                ? Format.PER_CENT
                : code.matches("0{2,}") ? Format.PADDED : Format.NUMBER;
  }
}
