package heavylasso.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.util.XMLHelper;

/**
 * Steps through the elements of a part of a workbook by their local names, which Strict files share
 * with the others.
 */
final class SheetXml implements Closeable {
  /** How ECMA-376 writes a character that XML cannot hold, such as a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream stream;
  private final XMLStreamReader xml;

  SheetXml(InputStream stream) throws XMLStreamException {
    this.stream = stream;
    xml = XMLHelper.newXMLInputFactory().createXMLStreamReader(stream);
  }

  /** Goes to the start of the next element; false at the end of the named one, or of the part. */
  boolean nextWithin(String parent) throws XMLStreamException {
    while (xml.hasNext() && xml.next() != XMLStreamConstants.START_ELEMENT) {
      if (xml.isEndElement() && is(parent)) {
        return false;
      }
    }
    return xml.isStartElement();
  }

  /** Goes to the next element that has one of some names; false at the end of the part. */
  boolean nextOf(String... names) throws XMLStreamException {
    while (nextWithin("")) {
      if (Arrays.asList(names).contains(xml.getLocalName())) {
        return true;
      }
    }
    return false;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  String attribute(String name, String otherwise) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
  }

  Map<String, String> attributes() {
    return IntStream.range(0, xml.getAttributeCount())
        .boxed()
        .collect(
            Collectors.toMap(
                xml::getAttributeLocalName, xml::getAttributeValue, (first, second) -> first));
  }

  String text() throws XMLStreamException {
    String text = xml.getElementText();
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** The runs of the element in hand, without the phonetic guides that follow them. */
  String richText() throws XMLStreamException {
    String parent = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    for (boolean inGuides = false; nextWithin(parent); inGuides |= is("rPh")) {
      text.append(is("t") && !inGuides ? text() : "");
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
