package heavylasso.csv;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Writes the cells of a workbook as the text that the rules for CSV read in just one way. */
final class CellText {
  private static final Pattern ERROR = Pattern.compile("#[A-Z_/0]+[!?]?");
  private static final Pattern CODE = Pattern.compile("0\\d+");

  /** How ECMA-376 writes a character that XML cannot hold, such as a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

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
  final Map<Integer, Long> lastCodes = new HashMap<>();

  private final boolean from1904;
  private final Map<String, Format> formats = new HashMap<>();
  private final Map<Integer, FormatCounts> counts = new HashMap<>();
  private boolean isSettled;

  /** XlsxWriter stores 0 for every formula. One other result shows that they were computed. */
  private boolean zerosAreUncomputed;

  private boolean hasZeroResult;

  /** What has had to be inferred, with the first line on which it was. */
  private final Map<String, Long> inferred = new LinkedHashMap<>();

  private enum Format {
    NUMBER,
    PADDED,
    DATE,
    TIME
  }

  /** How often each format stands in the first rows of a column, and on which line first. */
  private static final class FormatCounts {
    private final Map<Format, Integer> cells = new EnumMap<>(Format.class);
    private final Map<Format, Long> firstLines = new EnumMap<>(Format.class);
    private int all;

    void add(Format format, long line) {
      cells.merge(format, 1, Integer::sum);
      firstLines.putIfAbsent(format, line);
      all++;
    }

    /** That of nearly all cells, from the first of them on. A header above it keeps its own. */
    Format usual(Format own, long line) {
      for (Map.Entry<Format, Integer> format : cells.entrySet()) {
        if (format.getValue() >= USUAL_SHARE * Math.max(all, FEWEST_CELLS)
            && format.getKey() != Format.PADDED
            && own != Format.PADDED
            && line > firstLines.getOrDefault(format.getKey(), line)) {
          return format.getKey();
        }
      }
      return own;
    }
  }

  CellText(boolean from1904, boolean asksToRecalculate) {
    this.from1904 = from1904;
    zerosAreUncomputed = asksToRecalculate;
  }

  /** Whether later rows could still show that the formulas' zeros are real. */
  boolean isInDoubt() {
    return !isSettled && hasZeroResult && zerosAreUncomputed;
  }

  /** Ends the look at the first rows. From now on, a cell always gives the same text. */
  void settle() {
    isSettled = true;
    inferred.clear();
  }

  void describe(Notes notes) {
    inferred.forEach(notes::onLine);
  }

  String of(@Nullable Cell cell, long line) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    if (cell.getType() == CellType.FORMULA && cell.getFormula() != null && lacksResult(value)) {
      inferred.putIfAbsent(
          "formulas with an empty result as missing, as all are until a spreadsheet saves the file",
          line);
      return "";
    }
    if (cell.getType() != CellType.STRING
        && value instanceof String text
        && ERROR.matcher(text).matches()) {
      inferred.putIfAbsent("error cells as missing", line);
      return "";
    }
    String text =
        value instanceof BigDecimal number
            ? number(number.doubleValue(), cell, line)
            : value instanceof Boolean truth
                ? (truth ? "TRUE" : "FALSE")
                : unescaped(Objects.toString(value, ""));
    if (text.startsWith("0") && CODE.matcher(text).matches()) {
      lastCodes.merge(cell.getColumnIndex(), line, Math::max);
    }
    return text;
  }

  private boolean lacksResult(@Nullable Object value) {
    boolean isZero = value instanceof BigDecimal number && number.signum() == 0;
    hasZeroResult |= isZero;
    zerosAreUncomputed &= isSettled || isZero || value == null;
    return value == null || (isZero && zerosAreUncomputed);
  }

  private static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private String number(double value, Cell cell, long line) {
    String code =
        Objects.requireNonNullElseGet(
            cell.getDataFormatString(), () -> builtIn(cell.getDataFormatId()));
    Format format = inColumn(formats.computeIfAbsent(code, CellText::formatOf), cell, line);
    long millis = Math.round(value * DAY);
    String plain = Display.exact(value);
    return switch (value < FIRST_DAY || value > LAST_DAY ? Format.NUMBER : format) {
      case DATE -> date(epoch(millis), millis);
      case TIME -> time(millis);
      case PADDED ->
          "0".repeat(value < 0 ? 0 : Math.max(0, code.length() - plain.length())) + plain;
      case NUMBER -> LIKE_THOUSANDS.matcher(plain).matches() ? plain + "0" : plain;
    };
  }

  /** A stray format would change a cell's unit, or make text of its whole column. */
  private Format inColumn(Format own, Cell cell, long line) {
    FormatCounts column = counts.computeIfAbsent(cell.getColumnIndex(), k -> new FormatCounts());
    if (!isSettled) {
      column.add(own, line);
      return own;
    }
    Format usual = column.usual(own, line);
    if (usual != own) {
      inferred.putIfAbsent("cells with a stray format as the rest of their column", line);
    }
    return usual;
  }

  static String time(long millis) {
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
  static String date(LocalDateTime midnight, long millis) {
    LocalDateTime time = midnight.plus(Duration.ofMillis(millis));
    return millis % DAY == 0
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  /** The built-in formats of East Asian dates and times, which a file does not spell out. */
  private static String builtIn(@Nullable Integer id) {
    int number = id == null ? 0 : id;
    return number >= 32 && number <= 35
        ? "h"
        : (number >= 27 && number <= 36) || (number >= 50 && number <= 58) ? "d" : "";
  }

  private static Format formatOf(String code) {
    String letters = LITERAL.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean hasTime = letters.contains("h") || letters.contains("s") || letters.contains("[m");
    boolean hasDay =
        letters.contains("y") || letters.contains("d") || (letters.contains("m") && !hasTime);
    return hasDay
        ? Format.DATE
        : hasTime ? Format.TIME : code.matches("0{2,}") ? Format.PADDED : Format.NUMBER;
  }
}
