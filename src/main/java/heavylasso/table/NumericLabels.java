package heavylasso.table;

import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.NumberEvidence;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Recognises numbers in an attribute that was declared to hold labels or text. */
final class NumericLabels {
  private static final double NEARLY_ALL = 0.8;

  /** With fewer different numbers, labels such as 1, 2, 3 and "4+" are true categories. */
  private static final int MANY_NUMBERS = 8;

  private final NumberEvidence evidence = new NumberEvidence();
  private final List<String> strays = new ArrayList<>();
  private final List<String> gaps = new ArrayList<>();
  private final Attribute attribute;
  private final boolean identifier;
  private int numbers;
  private long numberRows;
  private long strayRows;

  NumericLabels(Attribute attribute, Levels levels) {
    this.attribute = attribute;
    identifier = levels.isIdentifier();
    int[] seen = levels.seen();
    for (int k = 0; k < seen.length && strays.size() <= seen.length / 2; k++) {
      String label = Cells.trim(levels.label(seen[k]));
      if (Cells.isMissing(label)) {
        gaps.add(label);
      } else if (evidence.add(label)) {
        numbers++;
        numberRows += levels.count(seen[k]);
      } else {
        strays.add(label);
        strayRows += levels.count(seen[k]);
      }
    }
  }

  boolean areNearlyAllNumbers() {
    return hasFewOddLabels()
        || (numbers > strays.size() && numberRows >= NEARLY_ALL * (numberRows + strayRows));
  }

  private boolean hasFewOddLabels() {
    return numbers >= MANY_NUMBERS && 4 * strays.size() <= numbers;
  }

  /** Whether the labels show the marks of a misread column, and not of declared categories. */
  boolean areDamagedNumbers() {
    if (!areNearlyAllNumbers()) {
      return false;
    }
    if (!strays.isEmpty()) {
      return attribute.kind() == Attribute.Kind.TEXT || hasFewOddLabels();
    }
    boolean oddlyWritten =
        evidence.needs(DecimalMark.COMMA) || evidence.isDressed() || hasDoubtfulComma();
    return attribute.kind() == Attribute.Kind.TEXT || identifier || !gaps.isEmpty() || oddlyWritten;
  }

  /** Two numbers make the same model as two categories, so only more are worth a note. */
  boolean deserveNote() {
    return areNearlyAllNumbers() && numbers + strays.size() > 2;
  }

  private boolean hasDoubtfulComma() {
    String doubtful = evidence.ambiguous();
    return doubtful != null && doubtful.contains(",");
  }

  DecimalMark mark() {
    boolean comma = evidence.needs(DecimalMark.COMMA);
    boolean point = evidence.needs(DecimalMark.POINT);
    if (comma == point && (comma || hasDoubtfulComma())) {
      String doubtful = evidence.ambiguous();
      throw new IllegalArgumentException(
          "Attribute "
              + Display.quoted(attribute.name())
              + " holds numbers as text, and its decimal mark is unclear"
              + (doubtful == null ? "" : " in " + Display.quoted(doubtful))
              + ". Write the numbers in one way, or open the file with HeavyLassoCSVLoader and set"
              + " -decimal-mark.");
    }
    return comma ? DecimalMark.COMMA : DecimalMark.POINT;
  }

  /** What was done to a damaged column, and how to mend it. */
  String note() {
    List<String> unread = Stream.concat(strays.stream(), gaps.stream()).toList();
    return "Attribute "
        + Display.quoted(attribute.name())
        + " holds numbers as text, and was read as numbers"
        + (unread.isEmpty() ? "" : " with " + Display.some(unread) + " as missing")
        + (strays.isEmpty()
            ? ". HeavyLassoCSVLoader loads such a column as numeric."
            : ". Mend such values in the file; if the labels are categories, start each with a"
                + " letter.");
  }
}
