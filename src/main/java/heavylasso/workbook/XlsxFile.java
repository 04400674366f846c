package heavylasso.workbook;

import heavylasso.math.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.opc.ZipPackagePart;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.eventusermodel.XSSFReader;

/** An .xlsx workbook, through POI's streaming reader. No macro, link or entity is followed. */
final class XlsxFile extends XSSFReader {
  private static final long MOST_BYTES = 2L << 30;

  /**
   * Beyond so many bytes, it may unpack to at most so many times its own size. Real workbooks stay
   * under 30.
   */
  private static final long HARMLESS_BYTES = 16 << 20;

  private static final long MOST_RATIO = 200;

  private final List<String> strings = new ArrayList<>();

  /** The number format of each style. */
  private final List<String> formats = new ArrayList<>();

  private XlsxFile(OPCPackage parts) throws IOException, OpenXML4JException {
    super(parts, /* allowStrictOoxmlFiles= */ true);
  }

  static List<StoredSheet> sheets(Callable<SeekableByteChannel> bytes) throws Exception {
    try (SeekableByteChannel channel = bytes.call();
        ZipFile zip = zip(channel)) {
      requireWorkbook(
          zip, Math.min(MOST_BYTES, Math.max(HARMLESS_BYTES, MOST_RATIO * channel.size())));
      return new XlsxFile(OPCPackage.open(new ZipFileZipEntrySource(zip))).read(bytes);
    }
  }

  @SuppressWarnings(
      "deprecation") // Weka may bring an older Commons Compress, which has no builder.
  private static ZipFile zip(SeekableByteChannel channel) throws IOException {
    return new ZipFile(channel);
  }

  /** Unpacks every part once, and counts, since the sizes that an archive states may be false. */
  private static void requireWorkbook(ZipFile zip, long mostBytes) throws IOException {
    if (zip.getEntry("mimetype") != null || zip.getEntry("xl/workbook.bin") != null) {
      throw new Workbooks.RefusedException(
          "this is an .ods or .xlsb file. Save it as .xlsx or CSV.");
    }
    if (zip.getEntry("[Content_Types].xml") == null) {
      throw new Workbooks.RefusedException(
          "this is a zip archive, and no workbook. Unpack the table from it.");
    }
    long room = mostBytes;
    byte[] chunk = new byte[1 << 16];
    for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
      try (InputStream content = zip.getInputStream(part)) {
        room = part.getSize() > room ? -1 : room;
        for (int count = 0; count >= 0 && room >= 0; count = content.read(chunk)) {
          Workers.checkInterrupt();
          room -= count;
        }
      }
    }
    if (room < 0) {
      throw new Workbooks.RefusedException(
          "the workbook unpacks to over "
              + (MOST_BYTES >> 30)
              + " GB, or to over "
              + MOST_RATIO
              + " times its own size, which is the limit. Save the sheet as CSV.");
    }
  }

  private List<StoredSheet> read(Callable<SeekableByteChannel> bytes)
      throws IOException, OpenXML4JException, XMLStreamException {
    for (PackagePart part : related(workbookPart, "sharedStrings")) {
      try (SheetXml xml = new SheetXml(part.getInputStream())) {
        while (xml.nextOf("si")) {
          strings.add(xml.richText());
        }
      }
    }
    for (PackagePart part : related(workbookPart, "styles")) {
      readFormats(part);
    }
    List<Map<String, String>> properties = elements(workbookPart, "workbookPr", "calcPr");
    List<StoredSheet> sheets = new ArrayList<>();
    for (Map<String, String> sheet : elements(workbookPart, "sheet")) {
      PackageRelationship link = workbookPart.getRelationship(sheet.getOrDefault("id", ""));
      if (link != null && workbookPart.getRelatedPart(link) instanceof ZipPackagePart part) {
        List<CellRangeAddress> totals = declaredTotals(part);
        sheets.add(
            new StoredSheet(
                sheet.getOrDefault("name", ""),
                sheet.getOrDefault("state", "visible").equals("visible"),
                isSet(properties, "date1904"),
                isSet(properties, "fullCalcOnLoad"),
                () -> open(bytes, part.getZipArchive().getName(), totals)));
      }
    }
    return sheets;
  }

  /** Each pass has the archive to itself, so that none stays open between them. */
  private XlsxRows open(
      Callable<SeekableByteChannel> bytes, String part, List<CellRangeAddress> totals)
      throws Exception {
    ZipFile zip = zip(bytes.call());
    return new XlsxRows(
        zip, new SheetXml(zip.getInputStream(zip.getEntry(part))), strings, formats, totals);
  }

  /** Conditional formats have elements of the same names, but come after those of the cells. */
  private void readFormats(PackagePart styles) throws IOException, XMLStreamException {
    Map<String, String> codes = new HashMap<>();
    try (SheetXml xml = new SheetXml(styles.getInputStream())) {
      while (xml.nextOf("numFmt", "cellXfs") && xml.is("numFmt")) {
        codes.put(xml.attribute("numFmtId", ""), xml.attribute("formatCode", ""));
      }
      while (xml.nextWithin("cellXfs")) {
        String id = xml.attribute("numFmtId", "0");
        formats.addAll(
            xml.is("xf")
                ? List.of(codes.getOrDefault(id, StoredSheet.builtInFormat(Integer.parseInt(id))))
                : List.of());
      }
    }
  }

  /**
   * The rows that a sheet's tables call their totals. Those of a filtered table are no sum of its
   * rows.
   */
  private static List<CellRangeAddress> declaredTotals(PackagePart sheet)
      throws IOException, OpenXML4JException, XMLStreamException {
    List<CellRangeAddress> totals = new ArrayList<>();
    for (PackagePart part : related(sheet, "table")) {
      for (Map<String, String> table : elements(part, "table")) {
        CellRangeAddress range = CellRangeAddress.valueOf(table.getOrDefault("ref", ""));
        range.setFirstRow(
            range.getLastRow() + 1 - Integer.parseInt(table.getOrDefault("totalsRowCount", "0")));
        totals.add(range);
      }
    }
    return totals;
  }

  /** By the last word of the relationship's type, which Strict files share with the others. */
  private static List<PackagePart> related(PackagePart from, String type)
      throws OpenXML4JException {
    List<PackagePart> parts = new ArrayList<>();
    for (PackageRelationship link : from.getRelationships()) {
      if (link.getRelationshipType().endsWith("/" + type)) {
        parts.addAll(
            Stream.ofNullable(
                    from.getPackage()
                        .getPart(PackagingURIHelper.createPartName(link.getTargetURI())))
                .toList());
      }
    }
    return parts;
  }

  /** The attributes of each element that has one of some names. */
  private static List<Map<String, String>> elements(PackagePart part, String... names)
      throws IOException, XMLStreamException {
    List<Map<String, String>> found = new ArrayList<>();
    try (SheetXml xml = new SheetXml(part.getInputStream())) {
      while (xml.nextOf(names)) {
        found.add(xml.attributes());
      }
    }
    return found;
  }

  private static boolean isSet(List<Map<String, String>> elements, String flag) {
    return elements.stream()
        .anyMatch(attributes -> attributes.getOrDefault(flag, "").matches("1|true"));
  }
}
