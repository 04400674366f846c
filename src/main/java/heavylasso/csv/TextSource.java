package heavylasso.csv;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Objects;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** A file's bytes with their character set. */
public record TextSource(ByteSource bytes, Charset charset) {
  /**
   * So many first bytes tell the character set, which bounds the wait for a huge file or an endless
   * pipe.
   */
  private static final int TELLING_BYTES = 16 << 20;

  /**
   * In the character set that the user has named, or else in the one that juniversalchardet finds.
   */
  public static TextSource of(ByteSource bytes, @Nullable Charset named) throws IOException {
    try (InputStream start =
        BoundedInputStream.builder()
            .setInputStream(bytes.open())
            .setMaxCount(TELLING_BYTES)
            .get()) {
      String found = named != null ? named.name() : UniversalDetector.detectCharset(start);
      return new TextSource(
          bytes,
          Charset.forName(Objects.toString(found, "windows-1252").replace("US-ASCII", "UTF-8")));
    }
  }

  /** A reader that starts after any byte-order mark and throws on bytes that it cannot decode. */
  public BufferedReader open() throws IOException {
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(bytes.open(), charset.newDecoder()));
    try {
      reader.mark(1);
      if (reader.read() != '\ufeff') {
        reader.reset();
      }
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }
}
