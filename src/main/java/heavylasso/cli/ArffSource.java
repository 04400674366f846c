package heavylasso.cli;

import heavylasso.csv.ByteSource;
import heavylasso.math.Workers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The text of an ARFF file. Weka takes the machine's character set, whatever the file is in. */
public final class ArffSource {
  private ArffSource() {}

  /** UTF-8 if the first so many characters are; else the machine's own set, or Windows-1252. */
  public static Charset charset(ByteSource bytes, long telling) throws IOException {
    try (Reader text =
        new InputStreamReader(bytes.unpacked().open(), StandardCharsets.UTF_8.newDecoder())) {
      char[] chunk = new char[1 << 13];
      for (long left = telling; left > 0 && text.read(chunk) >= 0; left -= chunk.length) {
        Workers.checkInterrupt();
      }
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException notUtf8) {
      Charset own = Charset.defaultCharset();
      return own.equals(StandardCharsets.UTF_8) || own.equals(StandardCharsets.US_ASCII)
          ? Charset.forName("windows-1252")
          : own;
    }
  }

  public static Reader open(ByteSource bytes, Charset charset) throws IOException {
    BufferedReader text =
        new BufferedReader(new InputStreamReader(bytes.unpacked().open(), charset));
    text.mark(1);
    if (text.read() != '\ufeff') {
      text.reset();
    }
    return text;
  }
}
