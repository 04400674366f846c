package heavylasso.csv;

import heavylasso.math.Memory;
import heavylasso.math.Workers;
import heavylasso.text.Display;
import heavylasso.workbook.Workbooks;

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

  /** Blames the file, unless the reading was stopped or memory ran out. */
  static CsvException ofWorkbook(Exception cause) {
    Workers.checkInterrupt();
    Memory.rethrowShortage(cause);
    CsvException refusal =
        new CsvException(
            cause instanceof CsvException || cause instanceof Workbooks.RefusedException
                ? String.valueOf(cause.getMessage())
                : "the workbook is damaged, locked with a password, or older than Excel 97. Open it"
                    + " in a spreadsheet, and save it again as .xlsx or CSV, without a"
                    + " password.");
    refusal.addSuppressed(cause);
    return refusal;
  }
}
