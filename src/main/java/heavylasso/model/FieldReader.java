package heavylasso.model;

import heavylasso.data.ErrorQuantiles;
import heavylasso.math.Interval;
import heavylasso.robust.ScaleModel;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.DateParts;
import heavylasso.table.Derivation;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.text.UtcOffsets;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads the fields that a {@link FieldWriter} wrote, in the same order. */
public final class FieldReader {
  private final ByteBuffer in;
  private final int version;
  private final Map<String, Derivation.Lists> lists = new HashMap<>();

  FieldReader(ByteBuffer in, int version) {
    this.in = in;
    this.version = version;
  }

  /** The format in which they were written. */
  public int version() {
    return version;
  }

  public int whole() {
    return in.getInt();
  }

  public double number() {
    return in.getDouble();
  }

  public float compact() {
    return in.getFloat();
  }

  public boolean flag() {
    return in.get() == 1;
  }

  public ErrorQuantiles quantiles() {
    return new ErrorQuantiles(
        DoubleStream.generate(this::number).limit(ErrorQuantiles.LENGTH).toArray());
  }

  public String text() {
    byte[] utf8 = new byte[Math.min(in.getInt(), in.remaining())];
    in.get(utf8);
    return new String(utf8, StandardCharsets.UTF_8);
  }

  public <T> List<T> list(Supplier<T> element) {
    List<T> list = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      list.add(element.get());
    }
    return list;
  }

  public long key() {
    return in.getLong();
  }

  /** Earlier formats have none. */
  public @Nullable Cycle cycle() {
    String name = version < 3 ? "" : text();
    return name.isEmpty() ? null : Cycle.valueOf(name);
  }

  /** All but its labels. */
  Attribute attribute() {
    Attribute attribute = new Attribute(whole(), text(), Attribute.Kind.valueOf(text()), List.of());
    return (attribute.kind() == Attribute.Kind.LOCAL_TIME
            ? attribute.with(UtcOffsets.decoded(text()))
            : attribute)
        .derivedBy(derivation())
        .within(version < 4 ? Interval.ALL : interval());
  }

  /** Earlier formats have none. */
  private @Nullable Derivation derivation() {
    return switch (version < 4 ? "" : text()) {
      case "" -> null;
      case "TAG" ->
          new Derivation.Tag(
              lists.computeIfAbsent(text(), name -> new Derivation.Lists(source(), (char) whole())),
              text());
      case "DATE_PARTS" ->
          new DateParts(
              list(this::source), DateParts.Period.valueOf(text()), Locale.forLanguageTag(text()));
      default -> throw new IllegalArgumentException("No such derivation");
    };
  }

  Attribute source() {
    return new Attribute(whole(), text(), Attribute.Kind.valueOf(text()), list(this::text));
  }

  public Encoding encoding() {
    List<Attribute> attributes = list(() -> attribute().withLabels(list(this::text)));
    return new Encoding(
        list(
            () ->
                new Feature(
                    whole(),
                    attributes.get(whole()),
                    Feature.Role.valueOf(text()),
                    text(),
                    number(),
                    number(),
                    flag(),
                    phase())));
  }

  Feature.@Nullable Phase phase() {
    Cycle cycle = cycle();

    return cycle == null
        ? null
        : new Feature.Phase(cycle, Objects.checkIndex(whole(), cycle.size()));
  }

  public Interval interval() {
    return new Interval(number(), number());
  }

  /** Earlier formats have none. */
  public ScaleModel scaleModel() {
    return version < 3
        ? ScaleModel.CONSTANT
        : new ScaleModel(number(), list(() -> new ScaleModel.Curve(whole(), numbers(), numbers())));
  }

  public double[] numbers() {
    return list(this::number).stream().mapToDouble(value -> value).toArray();
  }
}
