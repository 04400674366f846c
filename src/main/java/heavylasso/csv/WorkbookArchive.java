package heavylasso.csv;

import heavylasso.math.Memory;
import heavylasso.math.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;

/** The zip archive of an .xlsx file, once it is known to be one, and of a size that can be read. */
final class WorkbookArchive {
  private static final long MOST_BYTES = 2L << 30;

  /**
   * Beyond so many bytes, it may unpack to at most so many times its own size. Real workbooks stay
   * under 30.
   */
  private static final long HARMLESS_BYTES = 16 << 20;

  private static final long MOST_RATIO = 200;

  /** A sheet lists its merged cells after its rows, and the library does not read them. */
  private static final int TAIL_BYTES = 1 << 20;

  private static final Pattern MERGE =
      Pattern.compile("mergeCell ref=\"([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})\"");
  private static final Pattern RELATION = Pattern.compile("<(?:\\w+:)?Relationship\\s[^<>]*>");
  private static final Pattern RECALCULATE = Pattern.compile("fullCalcOnLoad=\"(1|true)\"");

  private static final Pattern SHEET_OR_BOOK = Pattern.compile("worksheets/|workbook\\.xml$");

  private static final String SAVE_AGAIN = "Save it as .xlsx or CSV.";

  private ByteSource bytes;

  /** By the name of a part, without its folder. */
  private final Map<String, List<CellRangeAddress>> merges = new HashMap<>();

  private final Set<String> strictParts = new HashSet<>();
  private String relations = "";
  private boolean asksToRecalculate;

  /** Whether a file starts as a zip archive does. An old or locked workbook is refused. */
  static boolean isOne(ByteSource bytes) throws IOException {
    String start = new String(bytes.start(4), StandardCharsets.ISO_8859_1);
    if (start.equals("\u00d0\u00cf\u0011\u00e0")) {
      throw new CsvException(
          "this is an old .xls workbook, or one that is locked with a password. Save it as .xlsx"
              + " without a password, or as CSV.");
    }
    return start.equals("PK\3\4");
  }

  /** Unpacks every part once, and counts, since the sizes that an archive states may be false. */
  @SuppressWarnings(
      "deprecation") // Weka may bring an older Commons Compress, which has no builder.
  WorkbookArchive(ByteSource bytes) throws IOException {
    this.bytes = bytes;
    try (SeekableByteChannel channel = channel();
        ZipFile zip = new ZipFile(channel)) {
      if (zip.getEntry("mimetype") != null) {
        throw new CsvException("this is an OpenDocument file, such as .ods. " + SAVE_AGAIN);
      }
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw new CsvException("this is a zip archive, and no workbook. Unpack the table from it.");
      }
      if (zip.getEntry("xl/workbook.bin") != null) {
        throw new CsvException("this is a binary .xlsb workbook. " + SAVE_AGAIN);
      }
      long room = Math.min(MOST_BYTES, Math.max(HARMLESS_BYTES, MOST_RATIO * channel.size()));
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        try (InputStream content = zip.getInputStream(part)) {
          room -= survey(part, content, room);
        }
      }
      if (!strictParts.isEmpty()) {
        this.bytes = StrictWorkbook.transitional(zip, strictParts);
      }
    } catch (IOException unreadable) {
      throw damaged(unreadable);
    }
  }

  private SeekableByteChannel channel() throws IOException {
    Optional<Path> file = bytes.file();
    return file.isPresent()
        ? Files.newByteChannel(file.get())
        : new SeekableInMemoryByteChannel(bytes.start(Integer.MAX_VALUE));
  }

  /** Takes note of what the library does not read in a part, and returns its size. */
  private long survey(ZipArchiveEntry part, InputStream content, long room) throws IOException {
    long size = 0;
    String last = "";
    String tail = "";
    for (byte[] next = content.readNBytes(TAIL_BYTES);
        next.length > 0;
        next = content.readNBytes(TAIL_BYTES)) {
      Workers.checkInterrupt();
      size += next.length;
      if (Math.max(size, part.getSize()) > room) {
        throw new CsvException(
            "the workbook unpacks to over "
                + (MOST_BYTES >> 30)
                + " GB, or to over "
                + MOST_RATIO
                + " times its own size, which is the limit. Save the sheet as CSV.");
      }
      String before = last;
      last = new String(next, StandardCharsets.ISO_8859_1);
      tail = before + last;
      if (SHEET_OR_BOOK.matcher(part.getName()).find() && StrictWorkbook.showsIn(tail)) {
        strictParts.add(part.getName());
      }
    }
    if (part.getName().endsWith("workbook.xml.rels")) {
      relations = tail;
    } else if (part.getName().endsWith("workbook.xml")) {
      asksToRecalculate = RECALCULATE.matcher(tail).find();
    } else if (tail.contains("mergeCell ")) {
      merges.put(
          fileName(part.getName()),
          MERGE
              .matcher(tail)
              .results()
              .map(found -> CellRangeAddress.valueOf(found.group(1)))
              .toList());
    }
    return size;
  }

  private static String fileName(String part) {
    return part.substring(part.lastIndexOf('/') + 1);
  }

  /** A program that cannot compute formulas says so in this way. */
  boolean asksToRecalculate() {
    return asksToRecalculate;
  }

  List<CellRangeAddress> mergesOf(Sheet sheet) {
    return RELATION
        .matcher(relations)
        .results()
        .map(MatchResult::group)
        .filter(relation -> relation.contains("Id=\"" + sheet.getId() + "\""))
        .flatMap(
            relation ->
                merges.entrySet().stream()
                    .filter(part -> relation.contains("/" + part.getKey() + "\"")))
        .flatMap(part -> part.getValue().stream())
        .toList();
  }

  /** The library reads cells and their stored values alone. It follows no macro, link or entity. */
  ReadableWorkbook open() {
    ReadingOptions withFormats = new ReadingOptions(true, true);
    try {
      Optional<Path> file = bytes.file();
      if (file.isPresent()) {
        return new ReadableWorkbook(file.get().toFile(), withFormats);
      }
      try (InputStream stream = bytes.open()) {
        return new ReadableWorkbook(stream, withFormats);
      }
    } catch (IOException | RuntimeException unreadable) {
      throw damaged(unreadable);
    }
  }

  /** Blames the file, unless the reading was stopped or memory ran out. */
  static CsvException damaged(Exception cause) {
    Workers.checkInterrupt();
    Memory.rethrowShortage(cause);
    if (cause instanceof CsvException explained) {
      return explained;
    }
    CsvException refusal =
        new CsvException(
            "the workbook is damaged, or of a kind that cannot be read. Open it in a spreadsheet,"
                + " and save it again as .xlsx or CSV.");
    refusal.addSuppressed(cause);
    return refusal;
  }
}
