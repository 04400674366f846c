package heavylasso.model;

import heavylasso.data.ErrorQuantiles;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Reads the fields that a {@link FieldWriter} wrote, in the same order. */
public final class FieldReader {
  private final ByteBuffer in;
  private final int version;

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

  public Encoding encoding() {
    List<Attribute> attributes =
        list(
            () -> new Attribute(whole(), text(), Attribute.Kind.valueOf(text()), list(this::text)));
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
                    flag())));
  }
}
