package heavylasso.weka;

import heavylasso.table.Attribute;
import heavylasso.table.Schema;
import heavylasso.text.ColumnForm;
import heavylasso.text.UtcOffsets;
import java.time.ZoneId;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import weka.core.Instances;
import weka.core.ProtectedProperties;

/**
 * Converts between Weka's headers and our schemas. How a file wrote a column travels in its
 * metadata.
 */
public final class Headers {
  public static final String DATE_FORMAT = "yyyy-MM-dd'T'HH:mm:ss";

  private static final String FORM = "heavylasso.form";
  private static final String ZONE = "heavylasso.zone";
  private static final String OFFSETS = "heavylasso.offsets";
  private static final String READING = "heavylasso.reading";

  /** A date format with a letter for the zone, outside quotes. */
  private static final Pattern NAMES_ZONE = Pattern.compile("(?:[^']|'[^']*')*[zZX].*");

  private Headers() {}

  public static Schema schemaOf(Instances header) {
    Map<String, ColumnForm> forms = new HashMap<>();
    List<Attribute> attributes = new ArrayList<>(header.numAttributes());
    for (int j = 0; j < header.numAttributes(); j++) {
      weka.core.Attribute own = header.attribute(j);
      Attribute attribute =
          new Attribute(
              j,
              own.name(),
              kindOf(own),
              own.isNominal() || own.isString() ? labelsOf(own) : List.of());
      Properties metadata = own.getMetadata();
      if (metadata != null && metadata.getProperty(FORM) != null) {
        String zone = metadata.getProperty(ZONE);
        attribute =
            attribute.writtenAs(
                forms.computeIfAbsent(metadata.getProperty(FORM), ColumnForm::decoded),
                zone == null ? null : ZoneId.of(zone));
      } else if (own.isDate() && offsetsOf(own).isEmpty()) {
        // Weka's own loaders read a local time in the machine's zone.
        attribute =
            attribute.writtenAs(ColumnForm.of(ColumnForm.Kind.DATES), ZoneId.systemDefault());
      }
      attributes.add(own.isDate() ? attribute.with(offsetsOf(own)) : attribute);
    }
    return new Schema(attributes, header.classIndex());
  }

  /**
   * Weka's own loaders drop the offset that a date names. UTC is then the same on every machine.
   */
  private static UtcOffsets offsetsOf(weka.core.Attribute date) {
    String written = date.getMetadata() == null ? null : date.getMetadata().getProperty(OFFSETS);
    return written != null
        ? UtcOffsets.decoded(written)
        : NAMES_ZONE.matcher(date.getDateFormat()).matches() ? UtcOffsets.UTC : UtcOffsets.NONE;
  }

  private static Attribute.Kind kindOf(weka.core.Attribute attribute) {
    return switch (attribute.type()) {
      case weka.core.Attribute.NUMERIC -> Attribute.Kind.NUMBER;
      case weka.core.Attribute.DATE -> Attribute.Kind.DATE;
      case weka.core.Attribute.NOMINAL -> Attribute.Kind.LABEL;
      default -> Attribute.Kind.TEXT;
    };
  }

  /** A view, because a string attribute takes on new values while its rows are streamed. */
  private static List<String> labelsOf(weka.core.Attribute attribute) {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return attribute.value(index);
      }

      @Override
      public int size() {
        return attribute.numValues();
      }
    };
  }

  /** A header that is named after a file. */
  public static Instances headerOf(Schema schema, String fileName) {
    return headerOf(schema, fileName, "");
  }

  /** The same with a line on how it was read. Each attribute has that, since any may be removed. */
  public static Instances headerOf(Schema schema, String fileName, String reading) {
    Map<String, ProtectedProperties> shared = new HashMap<>();
    ArrayList<weka.core.Attribute> attributes = new ArrayList<>();
    for (Attribute own : schema.attributes()) {
      ProtectedProperties metadata =
          own.kind() != Attribute.Kind.NUMBER
              ? metadataOf(own, reading)
              : shared.computeIfAbsent(own.form().encoded(), form -> metadataOf(own, reading));
      attributes.add(
          switch (own.kind()) {
            case NUMBER -> new weka.core.Attribute(own.name(), metadata);
            case DATE -> new weka.core.Attribute(own.name(), DATE_FORMAT, metadata);
            case LABEL -> new weka.core.Attribute(own.name(), own.labels(), metadata);
            default -> {
              weka.core.Attribute text = new weka.core.Attribute(own.name(), true, metadata);
              own.labels().forEach(text::addStringValue);
              yield text;
            }
          });
    }
    String relation =
        fileName.replaceAll("(?s).*[/\\\\]", "").replaceAll("(?i)\\.\\w+(\\.gz)?$", "");
    Instances header = new Instances(relation, attributes, 0);
    header.setClassIndex(schema.classIndex());
    return header;
  }

  /** The line that {@link #headerOf} has given a header; empty if it has none. */
  static String readingOf(Instances header) {
    return IntStream.range(0, header.numAttributes())
        .mapToObj(j -> header.attribute(j).getMetadata())
        .filter(Objects::nonNull)
        .findFirst()
        .map(metadata -> metadata.getProperty(READING))
        .orElse("");
  }

  private static ProtectedProperties metadataOf(Attribute attribute, String reading) {
    Properties properties = new Properties();
    if (!reading.isEmpty()) {
      properties.setProperty(READING, reading);
    }
    properties.setProperty(FORM, attribute.form().encoded());
    ZoneId zone = attribute.zone();
    if (zone != null) {
      properties.setProperty(ZONE, zone.getId());
    }
    if (!attribute.offsets().isEmpty()) {
      properties.setProperty(OFFSETS, attribute.offsets().encoded());
    }
    return new ProtectedProperties(properties);
  }
}
