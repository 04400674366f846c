package heavylasso.csv;

import heavylasso.text.Display;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Writes the cells of a workbook as the text that the rules for CSV read in just one way. */
final class CellText {
  private static final Pattern ERROR = Pattern.compile("#[A-Z_/0]+[!?]?");
  private static final Pattern CODE = Pattern.compile("0\\d+");

  /** 1.234 could have a mark of thousands, and 1.2340 could not. */
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?\\d{1,3}\\.\\d{3}");

  /** What a number format prints as it stands, and its colours, conditions and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|e[+-]");

  private static final LocalDateTime EPOCH_1900 = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final LocalDateTime EPOCH_1904 = LocalDateTime.of(1904, 1, 1, 0, 0);

  /** Excel counts a 29 February 1900, which is this day. */
  private static final int FALSE_LEAP_DAY = 60;

  private static final int LAST_DAY = 2_958_465;
  private static final long DAY = 86_400_000;

  /** By column, the last line that holds a text such as 007. */
  final Map<Integer, Long> lastCodes = new HashMap<>();

  long firstError;
  long firstWithoutResult;

  private final boolean from1904;
  private final Map<String, Format> formats = new HashMap<>();

  private enum Format {
    NUMBER,
    PADDED,
    DATE,
    TIME
  }

  CellText(boolean from1904) {
    this.from1904 = from1904;
  }

  String of(@Nullable Cell cell, long line) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null || value == null) {
      firstWithoutResult =
          firstWithoutResult == 0
                  && cell != null
                  && cell.getFormula() != null
                  && cell.getType() == CellType.FORMULA
              ? line
              : firstWithoutResult;
      return "";
    }
    if (cell.getType() != CellType.STRING
        && value instanceof String text
        && ERROR.matcher(text).matches()) {
      firstError = firstError == 0 ? line : firstError;
      return "";
    }
    String text =
        value instanceof BigDecimal number
            ? number(number.doubleValue(), cell)
            : value instanceof Boolean truth ? (truth ? "TRUE" : "FALSE") : value.toString();
    if (text.startsWith("0") && CODE.matcher(text).matches()) {
      lastCodes.merge(cell.getColumnIndex(), line, Math::max);
    }
    return text;
  }

  private String number(double value, Cell cell) {
    String code =
        Objects.requireNonNullElseGet(
            cell.getDataFormatString(), () -> builtIn(cell.getDataFormatId()));
    Format format =
        value < 0 || value > LAST_DAY
            ? Format.NUMBER
            : formats.computeIfAbsent(code, CellText::formatOf);
    long millis = Math.round(value * DAY);
    String plain = Display.exact(value);
    return switch (format) {
      case DATE -> date(millis);
      case TIME ->
          String.format(
                  Locale.ROOT,
                  "%d:%02d:%02d",
                  millis / 3_600_000,
                  millis / 60_000 % 60,
                  millis / 1000 % 60)
              + (millis % 1000 == 0 ? "" : String.format(Locale.ROOT, ".%03d", millis % 1000));
      case PADDED -> "0".repeat(Math.max(0, code.length() - plain.length())) + plain;
      case NUMBER -> LIKE_THOUSANDS.matcher(plain).matches() ? plain + "0" : plain;
    };
  }

  private String date(long millis) {
    LocalDateTime time =
        (from1904 ? EPOCH_1904 : EPOCH_1900.plusDays(millis < FALSE_LEAP_DAY * DAY ? 1 : 0))
            .plus(Duration.ofMillis(millis));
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
