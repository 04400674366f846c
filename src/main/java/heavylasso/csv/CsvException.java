package heavylasso.csv;

import heavylasso.text.Display;

/** A file that cannot be read as it stands; the message names the cause and the cure. */
final class CsvException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CsvException(String message) {
    super(message);
  }

  static CsvException at(long line, String column, String message) {
    return new CsvException(
        (line > 0 ? "line " + line + ", " : "")
            + "column "
            + Display.quoted(column)
            + ": "
            + message);
  }
}
