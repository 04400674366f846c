package heavylasso.csv;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Sums up the cells of one column that are no numbers, to settle two doubts. NA or Na is a label,
 * and no gap, if it is quoted or if the other words are codes of its form. And a few short words
 * among numbers, such as "unknown", may all stand for gaps.
 */
final class WordEvidence implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_KEPT = 4;
  private static final int LONGEST_GAP_WORD = 20;

  /** The first few different words. */
  private final HashSet<String> first = new HashSet<>();

  /** Words such as NA, by whether they stood in quotes. */
  private final TreeSet<String> quotedGaps = new TreeSet<>();

  private final TreeSet<String> bareGaps = new TreeSet<>();

  /** Whether the words so far are few, short and without digits. */
  private boolean likeGapWords = true;

  /**
   * Whether all are codes in capitals, such as EU; or all are like the symbols of elements, such as
   * K and Mg.
   */
  private boolean capitals = true;

  private boolean capitalised = true;
  private boolean twoLetters;
  private boolean quoted;

  void add(String word, boolean inQuotes) {
    quoted |= inQuotes;
    twoLetters |= word.length() == 2;
    if (capitals || capitalised) {
      capitals &=
          word.length() > 1
              && word.length() <= RowCells.LONGEST_CODE + 1
              && word.chars().allMatch(Character::isUpperCase)
              && !word.equals("YES");
      capitalised &=
          word.length() <= 2
              && Character.isUpperCase(word.charAt(0))
              && Character.isLowerCase(word.charAt(word.length() - 1)) == (word.length() == 2);
    }
    if (likeGapWords && first.add(word)) {
      likeGapWords =
          first.size() <= MOST_KEPT
              && word.length() <= LONGEST_GAP_WORD
              && word.chars().noneMatch(Character::isDigit);
    }
  }

  void merge(WordEvidence other) {
    first.addAll(likeGapWords ? other.first : Set.of());
    quotedGaps.addAll(other.quotedGaps);
    bareGaps.addAll(other.bareGaps);
    likeGapWords &= other.likeGapWords && first.size() <= MOST_KEPT;
    capitals &= other.capitals;
    capitalised &= other.capitalised;
    twoLetters |= other.twoLetters;
    quoted |= other.quoted;
  }

  /**
   * Whether some word has shown that the column holds no codes. Then a bare NA is a gap, and
   * further words cannot change that.
   */
  boolean isSettled() {
    return !capitals && !capitalised;
  }

  /** Takes a word such as NA, which usually stands for a gap. */
  void addMissing(String word, boolean inQuotes) {
    if (Character.isLetter(word.charAt(0))) {
      (inQuotes ? quotedGaps : bareGaps).add(word);
    }
  }

  /** Whether there are so many different words at most, all short and without a digit. */
  boolean areFew(int most) {
    return likeGapWords && first.size() <= most;
  }

  /**
   * The words such as NA that are labels in this column: those in quotes, since R quotes labels but
   * not gaps, and those that have the form of its codes.
   */
  Set<String> labelsLikeGaps() {
    Set<String> labels = new TreeSet<>(quotedGaps);
    for (String word : quoted || first.isEmpty() ? Set.<String>of() : bareGaps) {
      // North America among EU and APAC, and sodium among K and Mg.
      if ((word.equals("NA") && capitals) || (word.equals("Na") && capitalised && twoLetters)) {
        labels.add(word);
      }
    }
    return labels;
  }

  /**
   * Whether one word stands both with and without quotes, and so is a label in some rows and a gap
   * in others.
   */
  boolean dependsOnQuotes() {
    return !Collections.disjoint(quotedGaps, bareGaps);
  }
}
