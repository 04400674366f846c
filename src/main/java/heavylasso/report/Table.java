package heavylasso.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import heavylasso.text.Display;
import heavylasso.text.Escape;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Named columns of numbers, whose rows are made as they are written. */
public record Table(List<String> header, int rows, IntFunction<double[]> row) {
  /** With every digit, an empty cell for NaN, and names that a spreadsheet keeps as text. */
  public void writeCsv(OutputStream stream) throws IOException {
    try (CsvWriter csv = CsvWriter.builder().build(stream)) {
      csv.writeRecord(header.stream().map(Escape::spreadsheet).toList());
      for (int i = 0; i < rows; i++) {
        csv.writeRecord(
            Arrays.stream(row.apply(i))
                .mapToObj(value -> Double.isNaN(value) ? "" : Display.exact(value))
                .toList());
      }
    }
  }
}
