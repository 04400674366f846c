package heavylasso.model;

import heavylasso.text.ColumnForm;
import heavylasso.text.Extent;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a model of any kind remembers of its training table, so that it reads new rows alike.
 *
 * @param zone that of the machine that trained; null for format 1, which reads local time
 * @param columns the attributes that the model reads, and the class, by name
 * @param leftOut the attributes whose labels belong to single rows, such as people's names
 */
public record Background(@Nullable ZoneId zone, Map<String, Column> columns, Set<String> leftOut) {
  /** Of a model in format 1. */
  public static final Background NONE = new Background(null, Map.of(), Set.of());

  /** How an attribute was written, and the range of its numbers. */
  public record Column(ColumnForm form, Extent extent) {}

  public Column of(String name) {
    return columns.getOrDefault(name, new Column(ColumnForm.UNKNOWN, Extent.UNKNOWN));
  }

  public ZoneId zoneOrLocal() {
    return zone == null ? ZoneId.systemDefault() : zone;
  }

  public void write(FieldWriter out) {
    out.text(zone == null ? "" : zone.getId());
    out.list(
        new TreeMap<>(columns).entrySet(),
        column ->
            out.text(column.getKey())
                .text(column.getValue().form.encoded())
                .number(column.getValue().extent.low())
                .number(column.getValue().extent.high()));
    out.list(new TreeSet<>(leftOut), out::text);
  }

  public static Background read(FieldReader in) {
    if (in.version() < 2) {
      return NONE;
    }
    String zone = in.text();
    Map<String, Column> columns = new HashMap<>();
    in.list(
            () ->
                Map.entry(
                    in.text(),
                    new Column(
                        ColumnForm.decoded(in.text()), new Extent(in.number(), in.number()))))
        .forEach(column -> columns.put(column.getKey(), column.getValue()));
    return new Background(zoneOf(zone), columns, Set.copyOf(in.list(in::text)));
  }

  /** A zone that is newer than this Java must not keep the model from opening. */
  private static @Nullable ZoneId zoneOf(String id) {
    try {
      return ZoneId.of(id);
    } catch (DateTimeException unknown) {
      return null;
    }
  }
}
