package heavylasso.csv;

import java.io.IOException;
import java.io.Reader;

/**
 * How a file's cells are separated and quoted.
 *
 * @param blanks so many spaces or more separate cells, in place of the separator; 0 if none do
 * @param escapes whether a backslash within quotes stands for the next character
 * @param quotesInComments whether a line that starts with "# " may leave a quote open
 */
record Syntax(char separator, char quote, int blanks, boolean escapes, boolean quotesInComments) {
  static Syntax plain(char separator) {
    return new Syntax(separator, '"', 0, false, false);
  }

  /** The text as ordinary CSV. */
  Reader open(TextSource text) throws IOException {
    return blanks > 0 || escapes || quotesInComments
        ? new Respeller(text.open(), this)
        : text.open();
  }

  void describe(Notes notes) {
    if (separator != ',') {
      notes.add(
          (blanks > 0 ? "spaces" : separator == '\t' ? "tabs" : "'" + separator + "'")
              + " between cells");
    }
    if (quote != '"' || escapes) {
      notes.add(
          quote == '"'
              ? "backslashes before quotes"
              : "apostrophes as quotes" + (escapes ? ", and Weka's escapes" : ""));
    }
  }
}
