package heavylasso.model;

import java.io.InvalidObjectException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/**
 * A model as bytes: a format version, the fields in order, and a checksum. No class name enters it,
 * so the classes are free to change. A released format must stay readable.
 */
public final class SavedForm {
  /** The format that this release writes. */
  public static final int VERSION = 2;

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

  public static byte[] write(Consumer<FieldWriter> fields) {
    FieldWriter out = new FieldWriter().whole(VERSION);
    fields.accept(out);
    byte[] body = out.bytes();
    return out.whole(checksum(body, body.length)).bytes();
  }

  /** Checks the bytes, and returns their fields. */
  public static FieldReader read(byte[] bytes) throws InvalidObjectException {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int end = bytes.length - Integer.BYTES;
    int version = end < Integer.BYTES ? 0 : in.getInt();
    requireKnown(version);
    if (end < Integer.BYTES || in.getInt(end) != checksum(bytes, end)) {
      throw new InvalidObjectException(
          "The saved model is damaged. Restore it, or train it again.");
    }
    return new FieldReader(in, version);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
