package heavylasso.csv;

import heavylasso.text.Display;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Rows of cells that can be read more than once: those of a text file, or of a sheet. */
interface RowText {
  /** How its cells are written, with its first rows. */
  Dialect dialect();

  Rows open() throws IOException;

  /**
   * Whether a pass has shown a column to be of text by its type, although its cells look like
   * numbers.
   */
  default boolean holdsCodes(int cell, long fromLine) {
    return false;
  }

  /** The name of the sheet; empty for a text file. */
  default String sheet() {
    return "";
  }

  /** Says what a pass has had to infer. */
  default void describe(Notes notes) {}

  static RowText of(TextSource text, @Nullable Character separator, Notes notes)
      throws IOException {
    Dialect dialect = Dialect.detect(text, separator);
    if (!text.charset().equals(StandardCharsets.UTF_8)) {
      // A few words cannot always tell the character set, so the user is shown one.
      notes.once(
          text.charset().name() + " text",
          dialect.sample().stream()
              .flatMap(row -> row.cells().stream())
              .filter(cell -> !cell.matches("\\p{ASCII}*"))
              .findFirst()
              .map(cell -> " (if " + Display.quoted(cell) + " is wrong, add -encoding)")
              .orElse(""));
    }
    dialect.syntax().describe(notes);
    return new TextFile(text, dialect);
  }

  /** The rows of a CSV file. */
  record TextFile(TextSource text, Dialect dialect) implements RowText {
    @Override
    public Rows open() throws IOException {
      return new Rows(text, dialect.syntax());
    }
  }
}
