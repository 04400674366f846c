package heavylasso.model;

import heavylasso.math.Interval;
import heavylasso.robust.ScaleModel;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.DateParts;
import heavylasso.table.Derivation;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Appends the fields of a saved model to a growing buffer. */
public final class FieldWriter {
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 14);

  private final boolean keepsRows;

  /** A column of lists is written with the first of its tags alone. */
  private final Set<String> lists = new HashSet<>();

  FieldWriter(boolean keepsRows) {
    this.keepsRows = keepsRows;
  }

  /** Whether single training rows may be written. */
  boolean keepsRows() {
    return keepsRows;
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
    }
    return buffer;
  }

  public FieldWriter whole(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  public FieldWriter number(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  public FieldWriter compact(float value) {
    room(Float.BYTES).putFloat(value);
    return this;
  }

  public FieldWriter flag(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  public FieldWriter text(String value) {
    byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
    whole(utf8.length).room(utf8.length).put(utf8);
    return this;
  }

  public <T> void list(Collection<T> elements, Consumer<T> element) {
    whole(elements.size());
    elements.forEach(element);
  }

  byte[] bytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  public FieldWriter key(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  public FieldWriter cycle(@Nullable Cycle cycle) {
    return text(cycle == null ? "" : cycle.name());
  }

  FieldWriter phase(Feature.@Nullable Phase phase) {
    return phase == null ? cycle(null) : cycle(phase.cycle()).whole(phase.knot());
  }

  /** All but its labels. */
  void attribute(Attribute attribute) {
    whole(attribute.index()).text(attribute.name()).text(attribute.kind().name());
    if (attribute.kind() == Attribute.Kind.LOCAL_TIME) {
      text(attribute.offsets().encoded());
    }
    if (attribute.derivation() instanceof Derivation.Tag tag) {
      text("TAG").text(tag.lists().column().name());
      if (lists.add(tag.lists().column().name())) {
        source(tag.lists().column());
        whole(tag.lists().separator());
      }
      text(tag.tag());
    } else if (attribute.derivation() instanceof DateParts date) {
      text("DATE_PARTS").list(date.sources(), this::source);
      text(date.period().name()).text(date.language().toLanguageTag());
    } else {
      text("");
    }
    interval(attribute.fence());
  }

  void source(Attribute column) {
    whole(column.index())
        .text(column.name())
        .text(column.kind().name())
        .list(column.labels(), this::text);
  }

  public void encoding(Encoding encoding) {
    Map<Attribute, Integer> places = new LinkedHashMap<>();
    encoding.attributes().forEach(attribute -> places.put(attribute, places.size()));
    list(
        places.keySet(),
        attribute -> {
          attribute(attribute);
          list(new TreeSet<>(attribute.labels()), this::text);
        });
    list(
        encoding.features(),
        feature -> {
          whole(feature.column()).whole(places.getOrDefault(feature.attribute(), -1));
          text(feature.role().name()).text(feature.label());
          number(feature.offset()).number(feature.missing()).flag(feature.unseenIsMissing());
          phase(feature.phase());
        });
  }

  public void interval(Interval interval) {
    number(interval.low()).number(interval.high());
  }

  public void scaleModel(ScaleModel model) {
    number(model.intercept())
        .list(
            model.curves(),
            curve -> whole(curve.column()).numbers(curve.knots()).numbers(curve.values()));
  }

  public FieldWriter numbers(double[] values) {
    whole(values.length);
    Arrays.stream(values).forEach(this::number);
    return this;
  }
}
