package heavylasso.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes CSV with commas, and with quotes only where they are needed. */
public final class CsvLines {
  private final CsvWriter csv;

  public CsvLines(Writer out) {
    csv = CsvWriter.builder().quoteStrategy(new Quotes()).build(out);
  }

  public void write(List<String> cells) {
    csv.writeRecord(cells);
  }

  public void flush() throws IOException {
    csv.flush();
  }

  /**
   * Without them, the label NA would be read back as a gap, an apostrophe as a quote, and other
   * marks as separators.
   */
  private static final class Quotes implements QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int field, String value) {
      return value.equals("NA")
          || value.startsWith("'")
          || value.chars().anyMatch(c -> ";|\t".indexOf(c) >= 0);
    }
  }
}
