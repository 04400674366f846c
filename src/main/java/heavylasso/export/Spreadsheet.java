package heavylasso.export;

import heavylasso.report.CsvLines;
import heavylasso.text.Escape;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;

/** Writes a CSV file that a spreadsheet opens rightly. */
public final class Spreadsheet {
  private static final byte[] BYTE_ORDER_MARK = "\ufeff".getBytes(StandardCharsets.UTF_8);

  private Spreadsheet() {}

  /** Hands on the header and each line. */
  @FunctionalInterface
  public interface Lines {
    void writeTo(Consumer<List<String>> lines) throws IOException;
  }

  /**
   * Without a byte-order mark, Excel garbles every letter beyond ASCII. Some scripts trip over one,
   * so only a file with such letters gets it, which is known only at its end.
   */
  public static void write(OutputStream stream, Lines lines) throws IOException {
    Path spool = Files.createTempFile("heavylasso", ".csv");
    try (FileChannel text =
        FileChannel.open(
            spool,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      if (!writePlain(Channels.newOutputStream(text), lines)) {
        stream.write(BYTE_ORDER_MARK);
      }
      Channels.newInputStream(text.position(0)).transferTo(stream);
    }
  }

  /** Writes without that mark, and tells whether all was ASCII. */
  private static boolean writePlain(OutputStream stream, Lines lines) throws IOException {
    CsvLines csv =
        new CsvLines(new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
    boolean[] ascii = {true};
    lines.writeTo(
        cells -> {
          ascii[0] &= cells.stream().allMatch(cell -> cell.chars().allMatch(c -> c < 128));
          csv.write(cells.stream().map(Escape::spreadsheet).toList());
        });
    csv.flush();
    return ascii[0];
  }
}
