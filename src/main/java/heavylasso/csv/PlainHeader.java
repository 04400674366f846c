package heavylasso.csv;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/**
 * The first line of a CSV file that another engine is to split, which knows neither titles nor
 * other ways to quote.
 */
public record PlainHeader(char separator, List<String> names) {
  /** Refuses a file whose first lines show that it needs our own reader. */
  public static PlainHeader of(String name, ByteSource source, CsvHints hints) throws IOException {
    String cure =
        " Save it as plain UTF-8 CSV with one header line, or as Parquet; or use -stream, which"
            + " reads it.";
    try {
      if (SheetChoice.isWorkbook(source)) {
        throw new CsvException("this is a workbook." + cure);
      }
      // The engine checks every byte by itself, so the files are not read through here.
      TextSource text =
          TextSource.of(
              source.unpacked(),
              Objects.requireNonNullElse(hints.encoding(), StandardCharsets.UTF_8));
      if (!text.charset().equals(StandardCharsets.UTF_8)) {
        throw new CharacterCodingException();
      }
      Dialect dialect = Dialect.detect(text, hints.separator());
      Notes oddities = new Notes();
      Layout layout = Layout.detect(dialect, Expectations.none(), oddities);
      dialect.sample().stream().skip(1).forEach(new Remarks(layout, oddities)::isRemark);
      if (!dialect.syntax().equals(Syntax.plain(dialect.given()))) {
        dialect.syntax().describe(oddities);
      }
      if (layout.rowNames()
          || layout.firstDataLine() != 2
          || layout.unitsLine() > 0
          || dialect.sample().stream().skip(1).anyMatch(layout.shape()::isComment)
          || !dialect.syntax().equals(Syntax.plain(dialect.given()))) {
        throw new CsvException(
            "Spark cannot read it with "
                + (oddities.count() > 0 ? oddities : "lines above its header")
                + "."
                + cure);
      }
      return new PlainHeader(dialect.given(), layout.names());
    } catch (CharacterCodingException e) {
      throw new IOException(name + " is not in UTF-8, which is all that Spark reads." + cure, e);
    } catch (CsvException e) {
      throw CsvTable.inFile(name, e);
    }
  }
}
