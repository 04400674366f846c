package heavylasso.workbook;

import java.io.Closeable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * One sheet as its workbook stores it.
 *
 * @param asksToRecalculate as a program does that cannot compute formulas
 */
public record StoredSheet(
    String name,
    boolean isVisible,
    boolean from1904,
    boolean asksToRecalculate,
    Callable<Cursor> rows) {
  /** The value of a cell such as #DIV/0!. */
  static final Object ERROR = new Object();

  /**
   * A cell in a column that is numbered from 0.
   *
   * @param value a Double, a String, a Boolean, a LocalDateTime, a Duration, {@link #ERROR}, or
   *     null for none
   * @param format the code of its number format
   */
  public record Cell(int column, @Nullable Object value, String format, boolean isFormula) {}

  /** A row that is numbered from 1. A sheet does not store its empty rows. */
  public record Line(int number, List<Cell> cells) {}

  /** One pass over the rows. */
  public interface Cursor extends Closeable {
    /** Null at the end. */
    @Nullable Line next() throws XMLStreamException;

    /** The merged cells, which are known after the last row. */
    List<CellRangeAddress> merges();
  }

  /** The code of a built-in format. POI has none for the East Asian dates and times. */
  static String builtInFormat(int id) {
    return id >= 32 && id <= 35
        ? "h"
        : (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
            ? "d"
            : Objects.toString(BuiltinFormats.getBuiltinFormat(id), "");
  }
}
