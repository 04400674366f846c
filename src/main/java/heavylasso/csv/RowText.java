package heavylasso.csv;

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

  /** Says what a pass has had to infer. */
  default void describe(Notes notes) {}

  static RowText of(TextSource text, @Nullable Character separator, Notes notes)
      throws IOException {
    if (!text.charset().equals(StandardCharsets.UTF_8)) {
      notes.add(text.charset().name() + " text");
    }
    Dialect dialect = Dialect.detect(text, separator);
    dialect.syntax().describe(notes);
    return new RowText() {
      @Override
      public Dialect dialect() {
        return dialect;
      }

      @Override
      public Rows open() throws IOException {
        return new Rows(text, dialect.syntax());
      }
    };
  }
}
