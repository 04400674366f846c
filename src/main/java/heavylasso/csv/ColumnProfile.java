package heavylasso.csv;

import heavylasso.text.Cells;
import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.NumberEvidence;
import org.jspecify.annotations.Nullable;

/** What the cells of one column look like, gathered in the first pass over a file. */
final class ColumnProfile {
  private final NumberEvidence evidence = new NumberEvidence();
  private boolean blank = true;
  private long numbers;
  private long dates;
  private long texts;
  private boolean bareHundreds;
  private @Nullable Sighting placeholder;
  private boolean dayFirstOnly;
  private boolean monthFirstOnly;
  private @Nullable Sighting doubtfulNumber;
  private @Nullable Sighting doubtfulDate;
  private @Nullable Sighting firstNonNumber;
  private @Nullable Sighting firstText;

  /** A cell and its line. */
  record Sighting(long line, String cell) {}

  /** Takes what {@link RowCells#plainMarks} says of the cell under the decimal point. */
  void add(Rows.Row row, int cell, int points) {
    DecimalMark mark = evidence.needs(DecimalMark.COMMA) ? DecimalMark.COMMA : DecimalMark.POINT;
    int marks =
        texts > 0 ? -1 : mark == DecimalMark.POINT ? points : row.cells().plainMarks(cell, mark);
    // One more plain number, like those before it, has nothing new to say.
    if (marks == 0
        ? bareHundreds || row.cells().length(cell) != 3
        : marks > 0 && evidence.needs(mark)) {
      blank = false;
      numbers++;
    } else {
      add(row.cell(cell), row.line());
    }
  }

  private void add(String cell, long line) {
    blank &= cell.isEmpty();
    if (Cells.isMissing(cell)) {
      return;
    }
    if (Cells.isPlaceholder(cell)) {
      placeholder = placeholder == null ? new Sighting(line, cell) : placeholder;
      return;
    }
    // Plainly a column of words, so the patterns need not be tried on the rest of it.
    boolean wordy = texts > 100 && texts > 10 * (numbers + dates);
    if (!wordy && evidence.add(cell)) {
      numbers++;
      bareHundreds |= cell.length() == 3 && cell.chars().allMatch(Character::isDigit);
      String doubtful = evidence.ambiguous();
      if (doubtful != null && (doubtfulNumber == null || !doubtful.equals(doubtfulNumber.cell))) {
        doubtfulNumber = new Sighting(line, doubtful);
      }
      return;
    }
    firstNonNumber = firstNonNumber == null ? new Sighting(line, cell) : firstNonNumber;
    if (wordy || !addDate(cell, line)) {
      texts++;
      firstText = firstText == null ? new Sighting(line, cell) : firstText;
    }
  }

  private boolean addDate(String cell, long line) {
    double dayFirst = DateOrder.DMY.parse(cell);
    double monthFirst = DateOrder.MDY.parse(cell);
    if (Double.isNaN(dayFirst) && Double.isNaN(monthFirst)) {
      return false;
    }
    dates++;
    dayFirstOnly |= Double.isNaN(monthFirst);
    monthFirstOnly |= Double.isNaN(dayFirst);
    if (doubtfulDate == null && (dayFirst < monthFirst || dayFirst > monthFirst)) {
      doubtfulDate = new Sighting(line, cell);
    }
    return true;
  }

  boolean isBlank() {
    return blank;
  }

  boolean isNumeric() {
    return dates + texts == 0 && (numbers > 0 || placeholder == null);
  }

  boolean isDate() {
    return dates > 0 && numbers + texts == 0;
  }

  /** The first cell that keeps a column of mostly numbers, or dates, from being read as such. */
  @Nullable Sighting stray() {
    if (numbers >= dates + texts) {
      return firstNonNumber;
    }
    return dates >= 4 * (numbers + texts) ? firstText : null;
  }

  @Nullable Sighting placeholder() {
    return placeholder;
  }

  /** Whether a cell such as 950 hints that the 1.050 beside it is above a thousand. */
  boolean hasBareHundreds() {
    return bareHundreds;
  }

  NumberEvidence numbers() {
    return evidence;
  }

  boolean needs(DateOrder order) {
    return order == DateOrder.DMY ? dayFirstOnly : monthFirstOnly;
  }

  @Nullable Sighting doubtfulNumber() {
    return doubtfulNumber;
  }

  @Nullable Sighting doubtfulDate() {
    return doubtfulDate;
  }
}
