package heavylasso.csv;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/** What the words of one column say: whether NA is one of them, and whether they mark gaps. */
final class WordEvidence implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_KEPT = 4;
  private static final int LONGEST_GAP_WORD = 20;

  private final HashSet<String> first = new HashSet<>();
  private final TreeSet<String> quotedGaps = new TreeSet<>();
  private final TreeSet<String> bareGaps = new TreeSet<>();
  private boolean likeGapWords = true;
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

  /** Whether the words are no codes, among which NA could be one. */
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
   * The words for a gap that are labels here: in quotes, as R writes a label, or among their like.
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

  /** Whether only its quotes tell a label from a gap. */
  boolean dependsOnQuotes() {
    return !Collections.disjoint(quotedGaps, bareGaps);
  }
}
