package heavylasso.cli;

import heavylasso.table.Schema;
import heavylasso.weka.Headers;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.Instances;

/**
 * How a column of dates is written. Those that our reader has read keep their clock, in ISO form,
 * under any locale and time zone.
 */
final class DateText {
  private final Attribute date;
  private final heavylasso.table.Attribute own;
  private final boolean isOurs;
  private final String pattern;
  private final DateTimeFormatter iso;

  /**
   * @param forWeka whether Weka's own parser must be able to read the text
   */
  DateText(Instances data, Schema schema, int column, boolean forWeka) {
    date = data.attribute(column);
    own = schema.attribute(column);
    isOurs =
        date.getDateFormat().equals(Headers.DATE_FORMAT)
            && date.getMetadata() != null
            && !date.getMetadata().isEmpty();
    boolean hasMillis =
        data.stream().anyMatch(row -> Math.abs(Math.floor(row.value(column)) % 1000) > 0);
    // Weka refuses a local time that summer time skips, and takes it if it is marked as UTC.
    boolean hasSkipped =
        forWeka && data.stream().anyMatch(row -> Math.abs(row.value(column) % 1) > 0);
    pattern =
        isOurs
            ? Headers.DATE_FORMAT
                + (hasMillis ? ".SSS" : "")
                + (hasSkipped || !own.offsets().isEmpty() ? "XXX" : "")
            : date.getDateFormat();
    iso = DateTimeFormatter.ofPattern(isOurs ? pattern.replace('y', 'u') : "", Locale.ROOT);
  }

  /** Each column of dates, by its index. */
  static Map<Integer, DateText> of(Instances data, boolean forWeka) {
    Schema schema = Headers.schemaOf(data);
    return IntStream.range(0, data.numAttributes())
        .filter(j -> data.attribute(j).isDate())
        .boxed()
        .collect(Collectors.toMap(j -> j, j -> new DateText(data, schema, j, forWeka)));
  }

  /** What an ARFF header declares. */
  Attribute attribute() {
    return new Attribute(date.name(), pattern);
  }

  String of(double instant) {
    return isOurs ? iso.format(own.clock().written(instant)) : date.formatDate(instant);
  }
}
