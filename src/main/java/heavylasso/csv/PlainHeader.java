package heavylasso.csv;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;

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
      if (WorkbookArchive.isOne(source)) {
        throw new CsvException("this is a workbook." + cure);
      }
      TextSource text = TextSource.detect(source.unpacked(), hints.encoding());
      if (!text.charset().equals(StandardCharsets.UTF_8)) {
        throw new CharacterCodingException();
      }
      Dialect dialect = Dialect.detect(text, hints.separator());
      Notes oddities = new Notes();
      Layout layout = Layout.detect(dialect, oddities);
      if (!dialect.syntax().equals(Syntax.plain(dialect.given()))) {
        dialect.syntax().describe(oddities);
      }
      if (layout.rowNames()
          || layout.firstDataLine() != 2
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
