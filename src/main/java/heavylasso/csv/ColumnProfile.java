package heavylasso.csv;

import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.NumberEvidence;
import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the cells of one column look like, gathered in the first pass over a file. */
final class ColumnProfile implements Serializable {
  private static final long serialVersionUID = 1;

  /** So many different words among numbers can each be a mark of a gap. */
  private static final int MOST_GAP_WORDS = 3;

  private static final Pattern SIGN = Pattern.compile("[\\p{Sc}%]");

  /** No date has fewer digits than 202101. */
  private static final int SHORTEST_DATE = 6;

  private final NumberEvidence evidence = new NumberEvidence();
  private @Nullable DateEvidence dateEvidence;
  private @Nullable MeasureEvidence measureEvidence;
  private @Nullable WordEvidence wordEvidence;
  boolean blank = true;
  private long numbers;
  private long measures;
  private long dates;
  private long texts;

  /** Of the numbers, those that are dates too, such as 20210101, and those found to be none. */
  private long datedNumbers;

  private long undatedNumbers;
  private @Nullable Sighting firstUndated;

  /** Whether a cell such as 950 hints that the 1.050 beside it is above a thousand. */
  boolean bareHundreds;

  /** The width of every number so far if all are digits alone; 0 before the first, and else -1. */
  private int codeWidth;

  private boolean leadingZero;

  /** Set for a column of a workbook that holds a text such as 007. */
  boolean declaredCodes;

  boolean wideDigits;

  /** The first sign of a currency, or %; empty if there is none. */
  String sign = "";

  @Nullable Sighting otherSign;
  @Nullable Sighting placeholder;
  @Nullable Sighting doubtfulNumber;
  private @Nullable Sighting firstNonNumber;
  @Nullable Sighting firstText;

  /** A cell and its line, which is 0 if it is not known. */
  record Sighting(long line, String cell) implements Serializable {
    @Override
    public String toString() {
      return Display.quoted(cell) + (line > 0 ? " on line " + line : "");
    }
  }

  /** Takes what {@link RowCells#plainMarks} says of the cell under the decimal point. */
  void add(Rows.Row row, int cell, int points) {
    if (points >= 0 && 10 * undatedNumbers <= datedNumbers) {
      tryAsDate(row.cell(cell), row.line());
    }
    if (codeWidth >= 0 && points >= 0) {
      int width = row.cells().length(cell);
      char first = row.cells().first(cell);
      codeWidth =
          points == 0 && width > 1 && first >= '0' && (codeWidth == 0 || codeWidth == width)
              ? width
              : -1;
      leadingZero |= first == '0';
    }
    DecimalMark mark = evidence.needs(DecimalMark.COMMA) ? DecimalMark.COMMA : DecimalMark.POINT;
    int marks =
        texts > 0 ? -1 : mark == DecimalMark.POINT ? points : row.cells().plainMarks(cell, mark);
    // One more plain number, like those before it, has nothing new to say.
    if (marks == 0
        ? bareHundreds || row.cells().length(cell) != 3
        : marks > 0 && evidence.needs(mark)) {
      blank = false;
      numbers++;
    } else if (isWordy()
        && words().isSettled()
        && cell < row.cells().size()
        && Character.toLowerCase(row.cells().first(cell)) != 'n') {
      // Nor has one more word, unless it is NA.
      texts += row.cells().length(cell) > 0 ? 1 : 0;
    } else {
      add(row.cell(cell), row.line(), row.cells().isQuotedCode(cell));
    }
  }

  private void tryAsDate(String number, long line) {
    if (number.length() >= SHORTEST_DATE
        && number.matches("\\d+(\\.\\d\\d?)?|\\d\\d\\.\\d{4}")
        && dates().add(number, line)) {
      datedNumbers++;
    } else if (undatedNumbers++ == 0) {
      firstUndated = new Sighting(line, number);
    }
  }

  private void add(String cell, long line, boolean quoted) {
    blank &= cell.isEmpty();
    if (Cells.isMissing(cell)) {
      if (!cell.isEmpty()) {
        words().addMissing(cell, quoted);
      }
      return;
    }
    if (Cells.isPlaceholder(cell)) {
      placeholder = placeholder == null ? new Sighting(line, cell) : placeholder;
      return;
    }
    boolean wordy = isWordy();
    if (!wordy && evidence.add(cell)) {
      addNumber(cell, line);
      return;
    }
    firstNonNumber = firstNonNumber == null ? new Sighting(line, cell) : firstNonNumber;
    if (!wordy && measures <= dates + Shape.HANDFUL && dates().add(cell, line)) {
      dates++;
    } else if (!wordy && measures().add(cell, line, evidence)) {
      measures++;
      noteDoubt(line);
    } else {
      texts++;
      firstText = firstText == null ? new Sighting(line, cell) : firstText;
      words().add(cell, quoted);
    }
  }

  /** Plainly a column of words, so the patterns need not be tried on the rest of it. */
  private boolean isWordy() {
    return texts > 100 && texts > 10 * (numbers + dates + measures);
  }

  private void addNumber(String cell, long line) {
    numbers++;
    bareHundreds |= cell.length() == 3 && cell.chars().allMatch(Character::isDigit);
    noteDoubt(line);
    if (!DecimalMark.POINT.isPlain(cell)) {
      codeWidth = -1;
      wideDigits |= !Cells.narrow(cell).equals(cell);
      Matcher found = SIGN.matcher(Cells.narrow(cell));
      if (found.find() && otherSign == null) {
        sign = sign.isEmpty() ? found.group() : sign;
        otherSign = sign.equals(found.group()) ? null : new Sighting(line, cell);
      }
    }
  }

  private void noteDoubt(long line) {
    String doubtful = evidence.ambiguous();
    if (doubtful != null && (doubtfulNumber == null || !doubtful.equals(doubtfulNumber.cell))) {
      doubtfulNumber = new Sighting(line, doubtful);
    }
  }

  /** Takes in the profile of later rows. */
  void merge(ColumnProfile other) {
    evidence.merge(other.evidence);
    dates().merge(other.dates());
    measures().merge(other.measures());
    words().merge(other.words());
    blank &= other.blank;
    numbers += other.numbers;
    measures += other.measures;
    dates += other.dates;
    texts += other.texts;
    datedNumbers += other.datedNumbers;
    undatedNumbers += other.undatedNumbers;
    firstUndated = first(firstUndated, other.firstUndated);
    bareHundreds |= other.bareHundreds;
    codeWidth =
        codeWidth == 0
            ? other.codeWidth
            : other.codeWidth == 0 || other.codeWidth == codeWidth ? codeWidth : -1;
    leadingZero |= other.leadingZero;
    wideDigits |= other.wideDigits;
    sign = sign.isEmpty() ? other.sign : sign;
    boolean clashes = !other.sign.isEmpty() && !other.sign.equals(sign);
    otherSign = first(otherSign, clashes ? new Sighting(0, other.sign) : other.otherSign);
    placeholder = first(placeholder, other.placeholder);
    firstNonNumber = first(firstNonNumber, other.firstNonNumber);
    firstText = first(firstText, other.firstText);
    noteDoubt(0);
  }

  private static @Nullable Sighting first(@Nullable Sighting earlier, @Nullable Sighting later) {
    return earlier == null ? later : earlier;
  }

  /** Whether every cell is a bare number or a gap. */
  boolean isNumeric() {
    return dates + texts + measures == 0 && (numbers > 0 || placeholder == null);
  }

  /** Whether it has nothing but gaps and their marks. */
  boolean isAllGaps() {
    return numbers + measures + dates + texts == 0;
  }

  boolean isDate() {
    return dates + datedNumbers > 0
        && numbers + texts + measures == datedNumbers
        && dates().areConvincing();
  }

  /**
   * The first number that keeps a column of nearly all dates, such as 20210101, from being read as
   * such.
   */
  @Nullable Sighting strayAmongDates() {
    return datedNumbers > 0 && 10 * datedNumbers >= 9 * numbers ? firstUndated : null;
  }

  boolean hasOnlyDatesAndNumbers() {
    return texts + measures == 0;
  }

  /** Whether all are whole numbers of one width, some with a leading zero, as postcodes are. */
  boolean areCodes() {
    return isNumeric() && (declaredCodes || (codeWidth > 0 && leadingZero));
  }

  /** Whether every cell is an amount, or one of a few words that are fewer than the amounts. */
  boolean areAmounts() {
    return dates == 0
        && (texts == 0 || (texts < numbers + measures && words().areFew(MOST_GAP_WORDS)));
  }

  long bareNumbers() {
    return numbers;
  }

  long amounts() {
    return numbers + measures;
  }

  /** The first cell that keeps a column of mostly numbers, or dates, from being read as such. */
  @Nullable Sighting stray() {
    if (numbers >= dates + texts + measures) {
      return firstNonNumber;
    }
    return dates >= 4 * (numbers + texts + measures) ? firstText : null;
  }

  NumberEvidence numbers() {
    return evidence;
  }

  // These three are made on demand, because a file can have 250,000 columns.

  DateEvidence dates() {
    dateEvidence = dateEvidence == null ? new DateEvidence() : dateEvidence;
    return dateEvidence;
  }

  MeasureEvidence measures() {
    measureEvidence = measureEvidence == null ? new MeasureEvidence() : measureEvidence;
    return measureEvidence;
  }

  WordEvidence words() {
    wordEvidence = wordEvidence == null ? new WordEvidence() : wordEvidence;
    return wordEvidence;
  }
}
