package heavylasso.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the cells of an .xlsx sheet. POI's own handler knows no Strict file, ISO date or
 * merged cell.
 */
final class XlsxRows implements StoredSheet.Cursor {
  private final Closeable archive;
  private final SheetXml xml;
  private final List<String> strings;
  private final List<String> formats;
  private final List<CellRangeAddress> totals;
  private final List<CellRangeAddress> merges = new ArrayList<>();
  private int row;

  /** Takes the workbook's shared strings, the format of each style, and the cells to pass over. */
  XlsxRows(
      Closeable archive,
      SheetXml xml,
      List<String> strings,
      List<String> formats,
      List<CellRangeAddress> totals) {
    this.archive = archive;
    this.xml = xml;
    this.strings = strings;
    this.formats = formats;
    this.totals = totals;
  }

  @Override
  public StoredSheet.@Nullable Line next() throws XMLStreamException {
    while (xml.nextOf("row", "mergeCell")) {
      if (xml.is("row")) {
        row = Math.max(row + 1, Integer.parseInt(xml.attribute("r", "0")));
        return new StoredSheet.Line(row, cells());
      }
      merges.add(CellRangeAddress.valueOf(xml.attribute("ref", "")));
    }
    return null;
  }

  private List<StoredSheet.Cell> cells() throws XMLStreamException {
    List<StoredSheet.Cell> cells = new ArrayList<>();
    for (int column = -1; xml.nextWithin("row"); ) {
      if (xml.is("c")) {
        String address = xml.attribute("r", "");
        int letters = (int) address.chars().takeWhile(Character::isLetter).count();
        column =
            letters == 0
                ? column + 1
                : CellReference.convertColStringToIndex(address.substring(0, letters));
        cells.add(cell(Objects.checkIndex(column, SpreadsheetVersion.EXCEL2007.getMaxColumns())));
      }
    }
    totals.forEach(range -> cells.removeIf(cell -> range.isInRange(row - 1, cell.column())));
    return cells;
  }

  /** Of a formula, only its stored result is read. */
  private StoredSheet.Cell cell(int column) throws XMLStreamException {
    String type = xml.attribute("t", "n");
    int style = Integer.parseInt(xml.attribute("s", "0"));
    String text = "";
    boolean isFormula = false;
    while (xml.nextWithin("c")) {
      isFormula |= xml.is("f");
      text = xml.is("v") ? xml.text() : xml.is("is") ? xml.richText() : text;
    }
    Object value =
        text.isBlank()
            ? null
            : switch (type) {
              case "n" -> Double.valueOf(text);
              case "s" -> strings.get(Integer.parseInt(text.strip()));
              case "b" -> text.strip().matches("1|true");
              case "e" -> StoredSheet.ERROR;
              case "d" -> iso(text.strip());
              default -> text;
            };
    return new StoredSheet.Cell(
        column, value, style < formats.size() ? formats.get(style) : "", isFormula);
  }

  /** Excel writes a time with the rounding error of its number, as in 10:29:59.99999997904524. */
  private static Object iso(String text) {
    String cut = text.replaceFirst("(\\.\\d{9})\\d+", "$1").replaceFirst("^T|Z$", "");
    return cut.contains("P")
        ? Duration.parse(cut)
        : cut.indexOf(':') == 2
            ? Duration.between(LocalTime.MIDNIGHT, LocalTime.parse(cut))
            : cut.contains("T")
                ? LocalDateTime.from(DateTimeFormatter.ISO_DATE_TIME.parse(cut))
                : LocalDate.parse(cut).atStartOfDay();
  }

  @Override
  public List<CellRangeAddress> merges() {
    return merges;
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }
}
