package heavylasso.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** A workbook of Excel 97 to 2003. It is held in memory, since a sheet has 65,536 rows at most. */
final class XlsFile {
  private XlsFile() {}

  static List<StoredSheet> sheets(SeekableByteChannel bytes) throws IOException {
    try (InputStream stream = Channels.newInputStream(bytes);
        HSSFWorkbook book = new HSSFWorkbook(stream, false)) {
      boolean from1904 = book.getInternalWorkbook().isUsing1904DateWindowing();
      return IntStream.range(0, book.getNumberOfSheets())
          .mapToObj(
              k ->
                  new StoredSheet(
                      book.getSheetName(k),
                      book.getSheetVisibility(k) == SheetVisibility.VISIBLE,
                      from1904,
                      false,
                      () -> new Cursor(book.getSheetAt(k), book.getSheetAt(k).iterator())))
          .toList();
    }
  }

  private record Cursor(Sheet sheet, Iterator<Row> rows) implements StoredSheet.Cursor {
    @Override
    public StoredSheet.@Nullable Line next() {
      if (!rows.hasNext()) {
        return null;
      }
      Row row = rows.next();
      List<StoredSheet.Cell> cells = new ArrayList<>();
      row.forEach(cell -> cells.add(stored(cell)));
      return new StoredSheet.Line(row.getRowNum() + 1, cells);
    }

    private static StoredSheet.Cell stored(Cell cell) {
      boolean isFormula = cell.getCellType() == CellType.FORMULA;
      Object value =
          switch (isFormula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case NUMERIC -> cell.getNumericCellValue();
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> cell.getBooleanCellValue();
            case ERROR -> StoredSheet.ERROR;
            default -> null;
          };
      String format = Objects.toString(cell.getCellStyle().getDataFormatString(), "reserved");
      return new StoredSheet.Cell(
          cell.getColumnIndex(),
          value,
          format.startsWith("reserved")
              ? StoredSheet.builtInFormat(cell.getCellStyle().getDataFormat())
              : format,
          isFormula);
    }

    @Override
    public List<CellRangeAddress> merges() {
      return sheet.getMergedRegions();
    }

    @Override
    public void close() {}
  }
}
