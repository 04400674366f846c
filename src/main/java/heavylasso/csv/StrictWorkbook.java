package heavylasso.csv;

import heavylasso.math.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Scanner;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Rewrites the two things in Strict Open XML that the library cannot read: the namespace of
 * relationships, and cells that hold ISO 8601 dates. Other programs may write such cells too.
 */
final class StrictWorkbook {
  private static final String STRICT =
      "=\"http://purl.oclc.org/ooxml/officeDocument/relationships\"";
  private static final String TRANSITIONAL =
      "=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"";
  private static final String DATE_TYPE = " t=\"d\"";
  private static final String ROW_END = "row>";

  private static final Pattern TYPE = Pattern.compile("(<(?:\\w+:)?c\\b[^<>]*)" + DATE_TYPE);

  /** A date cell up to its value, past any formula, and then the value. */
  private static final Pattern VALUE =
      Pattern.compile(
          "(" + DATE_TYPE + "[^<>]*>\\s*(?:</?(?:\\w+:)?f\\b[^<]*){0,2}<(?:\\w+:)?v>)([^<]+)");

  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{4}-\\d\\d-\\d\\d)?T)?(\\d\\d):(\\d\\d):(\\d\\d(?:\\.\\d+)?)Z?");

  private StrictWorkbook() {}

  static boolean showsIn(String xml) {
    return xml.contains(DATE_TYPE) || xml.contains(STRICT);
  }

  /** A packed copy, in which the named parts are rewritten. */
  static ByteSource transitional(ZipFile zip, Set<String> strictParts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream copy = new ZipOutputStream(bytes)) {
      copy.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        copy.putNextEntry(new ZipEntry(part.getName()));
        try (InputStream content = zip.getInputStream(part)) {
          if (strictParts.contains(part.getName())) {
            rewrite(content, copy);
          } else {
            content.transferTo(copy);
          }
        }
      }
    } catch (DateTimeException impossible) {
      throw WorkbookArchive.damaged(impossible);
    }
    return ByteSource.of(bytes.toByteArray());
  }

  /** Latin-1 maps each byte to itself, so the text of the cells stays as it is. */
  private static void rewrite(InputStream part, OutputStream copy) throws IOException {
    Scanner rows = new Scanner(part, StandardCharsets.ISO_8859_1).useDelimiter(ROW_END);
    while (rows.hasNext()) {
      Workers.checkInterrupt();
      String row = VALUE.matcher(rows.next()).replaceAll(StrictWorkbook::withPlainValue);
      row = TYPE.matcher(row).replaceAll("$1 t=\"str\"").replace(STRICT, TRANSITIONAL);
      copy.write((rows.hasNext() ? row + ROW_END : row).getBytes(StandardCharsets.ISO_8859_1));
    }
  }

  private static String withPlainValue(MatchResult cell) {
    return Matcher.quoteReplacement(cell.group(1) + plain(cell.group(2).strip()));
  }

  /** Excel writes a time with the rounding error of its number, as in 10:29:59.99999997904524. */
  private static String plain(String iso) {
    if (iso.matches("-?P.*")) {
      Duration length = Duration.parse(iso.replaceFirst("(\\.\\d{9})\\d+", "$1"));
      return CellText.time(Math.round(length.getSeconds() * 1e3 + length.getNano() / 1e6));
    }
    Matcher clock = CLOCK.matcher(iso);
    if (!clock.matches()) {
      return iso;
    }
    long minutes = 60 * Long.parseLong(clock.group(2)) + Long.parseLong(clock.group(3));
    long millis = 60_000 * minutes + Math.round(1e3 * Double.parseDouble(clock.group(4)));
    return clock.group(1) == null
        ? CellText.time(millis)
        : CellText.date(LocalDate.parse(clock.group(1)).atStartOfDay(), millis);
  }
}
