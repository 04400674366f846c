package heavylasso.csv;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file's bytes with their character set. */
record TextSource(ByteSource bytes, Charset charset) {
  static final Charset WINDOWS = Charset.forName("windows-1252");

  /** Goes by a byte-order mark, then by the hint, then by zero bytes; the rest is UTF-8. */
  static TextSource detect(ByteSource bytes, @Nullable Charset hint) throws IOException {
    String start = new String(bytes.start(4096), StandardCharsets.ISO_8859_1);

    Charset marked = byMark(start);
    if (marked != null || hint != null) {
      return new TextSource(bytes, Objects.requireNonNullElse(marked, hint));
    }
    long[] zeros = new long[2];
    for (int at = 0; at < start.length(); at++) {
      zeros[at % 2] += start.charAt(at) == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] == 0) {
      return new TextSource(bytes, StandardCharsets.UTF_8);
    }
    long most = Math.max(zeros[0], zeros[1]);
    if (most < start.length() / 8 || Math.min(zeros[0], zeros[1]) > most / 4) {
      throw new CsvException("this is not a text file. Save the table as CSV.");
    }
    return new TextSource(
        bytes, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  private static @Nullable Charset byMark(String start) {
    if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    return start.startsWith("\u00ef\u00bb\u00bf") ? StandardCharsets.UTF_8 : null;
  }

  /** A reader that starts after any byte-order mark and throws on bytes that it cannot decode. */
  BufferedReader open() throws IOException {
    BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(
                bytes.open(), charset.newDecoder().onMalformedInput(CodingErrorAction.REPORT)));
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
