package heavylasso.scheme;

import heavylasso.LassoSettings;
import heavylasso.csv.ByteSource;
import heavylasso.model.FieldReader;
import heavylasso.model.SavedForm;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The file of {@code Model.save}. It names no class and holds no code, so reading it runs nothing.
 *
 * <pre>
 * signature   16 bytes
 * length      4 bytes, of all that follows
 * fields      a {@link SavedForm}: the kind, the settings as option text, and the model
 * </pre>
 *
 * @param settings those that the model was trained with
 */
public record ModelFile(TrainedModel<?> trained, LassoSettings settings) {
  /** As in PNG, the first byte is no text, and the line ends show a transfer in text mode. */
  private static final byte[] SIGNATURE =
      "\u0089HeavyLasso\r\n\u001a\n\0".getBytes(StandardCharsets.ISO_8859_1);

  /** Bounds the memory and time that a stranger's file can take. */
  public static final int MOST_BYTES = 64 << 20;

  private static final int JAVA_STREAM = 0xACED;

  /** Whether a file starts as ours do. */
  public static boolean isOne(ByteSource file) throws IOException {
    return Arrays.equals(file.start(SIGNATURE.length), SIGNATURE);
  }

  /** The format in which the bytes of a sound file were written. */
  public static int formatOf(byte[] file) {
    return ByteBuffer.wrap(file).getInt(SIGNATURE.length + Integer.BYTES);
  }

  /** The flag adds single training rows, where the model still has them. */
  public byte[] bytes(boolean withRows) throws IOException {
    byte[] fields = fields(withRows);
    if (fields.length > MOST_BYTES) {
      throw new IOException(
          "The model takes over "
              + (MOST_BYTES >> 20)
              + " MB, which is the limit of a model file. Remove attributes with very many"
              + " labels.");
    }
    return ByteBuffer.allocate(SIGNATURE.length + Integer.BYTES + fields.length)
        .put(SIGNATURE)
        .putInt(fields.length)
        .put(fields)
        .array();
  }

  byte[] fields(boolean withRows) {
    return SavedForm.write(
        withRows,
        out -> {
          out.text(trained.kind().name());
          out.list(
              SchemeOption.changedIn(settings).entrySet(),
              option -> out.text(option.getKey()).text(option.getValue()));
          trained.write(out);
        });
  }

  /** A failure's message starts with the file's name. */
  public static ModelFile read(Path file) throws IOException {
    ByteSource.readable(file);
    try (InputStream stream = Files.newInputStream(file)) {
      ModelFile read = read(stream);
      if (stream.read() >= 0) {
        throw new IOException(
            "The model file has further bytes after its end, so it is damaged. Restore it, or train"
                + " it again.");
      }
      return read;
    } catch (IOException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** Reads one model, and no byte beyond it. */
  public static ModelFile read(InputStream stream) throws IOException {
    byte[] start = stream.readNBytes(SIGNATURE.length);
    if (!Arrays.equals(start, 0, start.length, SIGNATURE, 0, start.length)) {
      boolean serialised =
          start.length >= 2
              && Short.toUnsignedInt(ByteBuffer.wrap(start).getShort()) == JAVA_STREAM;
      throw new IOException(
          serialised
              ? "This is a serialised Java object, such as Weka saves. If you trust it, open it"
                  + " with Weka, and save what the scheme's model() gives."
              : "This is not a HeavyLasso model file, or its start is damaged. Give a file that"
                  + " Model.save wrote.");
    }
    int length = ByteBuffer.wrap(exactly(Integer.BYTES, stream)).getInt();
    // The version comes first, because a later format may allow other lengths.
    byte[] version = exactly(Integer.BYTES, stream);
    try {
      SavedForm.requireKnown(ByteBuffer.wrap(version).getInt());
    } catch (InvalidObjectException later) {
      throw new IOException(
          later.getMessage() + " If it is up to date, the file is damaged.", later);
    }
    if (length < Integer.BYTES || length > MOST_BYTES) {
      throw new IOException(
          "The model file claims "
              + Integer.toUnsignedString(length)
              + " bytes, and the limit is "
              + (MOST_BYTES >> 20)
              + " MB, so it is damaged. Restore it, or train it again.");
    }
    try {
      byte[] rest = exactly(length - Integer.BYTES, stream);
      return SavedForm.read(
          ByteBuffer.allocate(length).put(version).put(rest).array(), ModelFile::read);
    } catch (OutOfMemoryError e) {
      throw new IOException("The model does not fit in memory. Start Java with a higher -Xmx.");
    }
  }

  /** Memory grows with the bytes that arrive, and not with the count that a file claims. */
  private static byte[] exactly(int count, InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes(count);
    if (bytes.length < count) {
      throw new IOException(
          "The model file is truncated. Copy it again, or train the model again.");
    }
    return bytes;
  }

  static ModelFile read(FieldReader in) {
    if (in.version() < 2) {
      throw new IllegalArgumentException("No such file was written in format " + in.version());
    }
    String name = in.text();
    ModelKind<?> kind =
        ModelKind.ALL.stream().filter(some -> some.name().equals(name)).findFirst().orElseThrow();
    LassoSettings settings = LassoSettings.defaults();
    for (int left = in.whole(); left > 0; left--) {
      settings = SchemeOption.named(in.text()).addTo(settings, in.text());
    }
    TrainedModel<?> trained = kind.read(in);
    trained.requireConsistent();
    return new ModelFile(trained, settings);
  }
}
