package heavylasso.export;

import heavylasso.text.Display;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes lines of typed cells as a workbook or as CSV, whichever a file's name asks for. */
public final class SheetFile {
  private static final int LONGEST_TEXT = 32_767;

  /** So many lines are held, and the first of them set the columns' widths. */
  private static final int BATCH = 1000;

  private static final int WIDEST = 50;

  private final Worksheet sheet;
  private int[] widths = {};
  private int count;

  /** Hands on the header and each line. */
  @FunctionalInterface
  public interface Lines {
    void writeTo(Consumer<List<Cell>> lines) throws IOException;
  }

  private SheetFile(Worksheet sheet) {
    this.sheet = sheet;
  }

  public static boolean isWorkbook(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".xlsx");
  }

  /** The title is that of a workbook's sheet. */
  public static void write(String name, String title, Lines lines, OutputStream stream)
      throws IOException {
    if (!isWorkbook(name)) {
      Spreadsheet.write(
          stream,
          texts -> lines.writeTo(line -> texts.accept(line.stream().map(Cell::inCsv).toList())));
      return;
    }
    Workbook book = book(stream);
    SheetFile file = new SheetFile(book.newWorksheet(title));
    file.sheet.freezePane(0, 1);
    try {
      lines.writeTo(file::add);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    file.sheet.setAutoFilter(0, 0, file.count - 1, file.widths.length - 1);
    book.finish();
  }

  static Workbook book(OutputStream stream) {
    return new Workbook(stream, "HeavyLasso", null);
  }

  private void add(List<Cell> line) {
    if (count == Worksheet.MAX_ROWS || line.size() > Worksheet.MAX_COLS) {
      throw new IllegalArgumentException(
          "A workbook holds "
              + Worksheet.MAX_ROWS
              + " rows of "
              + Worksheet.MAX_COLS
              + " columns, and this table has more. Give a name that ends in .csv.");
    }
    widths = count == 0 ? new int[line.size()] : widths;
    for (int j = 0; j < line.size(); j++) {
      Cell cell = line.get(j);
      put(sheet, count, j, cell);
      if (count < BATCH) {
        widths[j] =
            Math.max(
                widths[j],
                cell.isNumber() ? 12 : Math.max(cell.text().length(), cell.format().length()) + 4);
        sheet.width(j, Math.min(WIDEST, widths[j]));
      }
    }
    if (count == 0) {
      sheet.range(0, 0, 0, line.size() - 1).style().bold().set();
    }
    if (++count % BATCH == 0) {
      try {
        sheet.flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
  }

  static void put(Worksheet sheet, int row, int column, Cell cell) {
    if (Double.isFinite(cell.number())) {
      sheet.value(row, column, cell.number());
      if (!cell.format().isEmpty()) {
        sheet.style(row, column).format(cell.format()).set();
      }
    } else if (cell.text().length() > LONGEST_TEXT) {
      throw new IllegalArgumentException(
          "The text "
              + Display.quoted(cell.text())
              + " is longer than the "
              + LONGEST_TEXT
              + " characters of a workbook's cell. Shorten it, or write another kind of file.");
    } else if (!cell.text().isEmpty()) {
      // Excel reads _x0041_ as the letter A, unless its first sign is escaped in the same way.
      sheet.value(row, column, cell.text().replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_"));
    }
  }
}
