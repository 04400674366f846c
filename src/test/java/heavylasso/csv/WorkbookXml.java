package heavylasso.csv;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parts of a workbook, as ECMA-376 has them. */
final class WorkbookXml {
  static final String OPEN_XML = "http://schemas.openxmlformats.org/";

  /** The formats of the styles 1 and up. */
  private static final String STYLES =
      """
      <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d\\-mmm\\-yy\\ h:mm;@"/>
      <numFmt numFmtId="165" formatCode="0.0 &quot;days&quot;;[Red]-0.0"/><numFmt numFmtId="166" formatCode="00000"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="46"/><xf numFmtId="9"/>
      <xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>
      """;

  private WorkbookXml() {}

  /** A cell is a number, a number with @style, text, or XML. */
  static String sheet(String merges, String... rows) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    for (int i = 0; i < rows.length; i++) {
      xml.append("<row r=\"").append(i + 1).append("\">");
      for (String cell : rows[i].split("\\|", -1)) {
        String[] parts = (cell + "@0").split("@", -1);
        xml.append(
            cell.startsWith("<")
                ? cell
                : cell.isEmpty()
                    ? "<c/>"
                    : cell.matches("-?(0\\.|[1-9])[\\d.]*(@\\d)?")
                        ? "<c s=\"" + parts[1] + "\"><v>" + parts[0] + "</v></c>"
                        : "<c t=\"inlineStr\"><is><t>" + cell + "</t></is></c>");
      }
      xml.append("</row>");
    }
    return xml
        + "</sheetData><mergeCells>"
        + merges.replaceAll("(\\S+)", "<mergeCell ref=\"$1\"/>")
        + "</mergeCells></worksheet>";
  }

  static Map<String, String> parts(String properties, List<String> sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder links = new StringBuilder(link("s", "styles", "styles.xml"));
    for (int k = 1; k <= sheets.size(); k++) {
      names.append("<sheet name=\"S%d\" sheetId=\"%1$d\" r:id=\"r%1$d\"/>".formatted(k));
      links.append(link("r" + k, "worksheet", "worksheets/s" + k + ".xml"));
      parts.put("xl/worksheets/s" + k + ".xml", sheets.get(k - 1));
    }
    parts.put(
        "[Content_Types].xml",
        "<Types xmlns=\""
            + OPEN_XML
            + "package/2006/content-types\"><Default Extension=\"xml\""
            + " ContentType=\"application/xml\"/><Default Extension=\"rels\""
            + " ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/></Types>");
    parts.put("_rels/.rels", links(link("w", "officeDocument", "xl/workbook.xml")));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r=\"%sofficeDocument/2006/relationships\">%s<sheets>%s</sheets></workbook>"
            .formatted(OPEN_XML, properties, names));
    parts.put("xl/_rels/workbook.xml.rels", links(links));
    parts.put("xl/styles.xml", STYLES);
    return parts;
  }

  static String link(String id, String type, String target) {
    return "<Relationship Id=\"%s\" Type=\"%sofficeDocument/2006/relationships/%s\" Target=\"%s\"/>"
        .formatted(id, OPEN_XML, type, target);
  }

  static String links(CharSequence links) {
    return "<Relationships xmlns=\""
        + OPEN_XML
        + "package/2006/relationships\">"
        + links
        + "</Relationships>";
  }
}
