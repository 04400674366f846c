package heavylasso.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Carries a value by Java's own serialisation, even on a cluster that uses Kryo, which cannot write
 * records.
 *
 * @param <T> what it carries
 */
@DefaultSerializer(JavaSerializer.class)
final class JavaSerialized<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  final T value;

  private JavaSerialized(T value) {
    this.value = value;
  }

  static <T extends Serializable> JavaSerialized<T> of(T value) {
    return new JavaSerialized<>(value);
  }
}
