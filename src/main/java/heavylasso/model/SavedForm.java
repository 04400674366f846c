package heavylasso.model;

import java.io.InvalidObjectException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.CRC32;

/**
 * A model as bytes: a format version, the fields in order, and a checksum. No class name enters it,
 * so the classes are free to change. A released format must stay readable.
 */
public final class SavedForm {
  /** The format that this release writes. */
  public static final int VERSION = 4;

  private SavedForm() {}

  /** Refuses a format that a later release has written. */
  public static void requireKnown(int version) throws InvalidObjectException {
    if (version > VERSION) {
      throw new InvalidObjectException(
          "The model was saved in format "
              + version
              + " by a newer HeavyLasso; this one reads up to format "
              + VERSION
              + ". Update the HeavyLasso package.");
    }
  }

  public static byte[] write(boolean keepRows, Consumer<FieldWriter> fields) {
    FieldWriter out = new FieldWriter(keepRows).whole(VERSION);
    fields.accept(out);
    byte[] body = out.bytes();
    return out.whole(checksum(body, body.length)).bytes();
  }

  /** Checks the bytes, and makes a model of their fields. */
  public static <T> T read(byte[] bytes, Function<FieldReader, T> reader)
      throws InvalidObjectException {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int end = bytes.length - Integer.BYTES;
    if (end < Integer.BYTES || in.getInt(end) != checksum(bytes, end)) {
      throw damaged();
    }
    int version = in.limit(end).getInt();
    requireKnown(version);
    try {
      T model = reader.apply(new FieldReader(in, version));
      if (in.hasRemaining()) {
        throw damaged();
      }
      return model;
    } catch (RuntimeException e) {
      throw (InvalidObjectException) damaged().initCause(e);
    }
  }

  private static InvalidObjectException damaged() {
    return new InvalidObjectException("The saved model is damaged. Restore it, or train it again.");
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
