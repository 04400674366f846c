package heavylasso.table;

import heavylasso.math.Order;
import heavylasso.text.Cells;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a class of two labels as the chance of one of them, which is called the event. */
final class TwoLabels {
  /** One of these is the event, even where it is the commoner. */
  private static final Set<String> YES = Set.of("yes", "y", "true", "t", "1", "positive", "pos");

  private TwoLabels() {}

  /** The class as a learner sees it, given the rows of each label. */
  static Attribute of(Attribute target, long[] counts) {
    int[] seen = Order.where(counts.length, level -> counts[level] > 0);
    String name = "The class " + Display.quoted(target.name());
    if (seen.length > 2) {
      throw new Schema.UnusableClassException(
          name
              + " has "
              + seen.length
              + " labels, and HeavySplines tells only two apart. "
              + cure(target, counts, seen),
          true);
    }
    if (counts.length < 2) {
      throw new Schema.UnusableClassException(
          name
              + " has "
              + (counts.length == 0
                  ? "no label"
                  : "only the label " + Display.quoted(target.labels().get(0)))
              + ", so there is nothing to tell apart. If empty cells stand for the other label,"
              + " fill them in. Otherwise add rows, or choose another class.",
          true);
    }
    // A fold, or one of MultiClassClassifier's problems, may lack a label that its header has.
    int[] two =
        IntStream.concat(Arrays.stream(seen), IntStream.range(0, 2))
            .distinct()
            .limit(2)
            .sorted()
            .toArray();
    boolean firstIsYes = YES.contains(Cells.folded(target.labels().get(two[0])));
    boolean secondIsYes = YES.contains(Cells.folded(target.labels().get(two[1])));
    boolean first = firstIsYes == secondIsYes ? counts[two[0]] < counts[two[1]] : firstIsYes;
    return target.asChanceOf(two[first ? 0 : 1], two[first ? 1 : 0]);
  }

  private static String cure(Attribute target, long[] counts, int[] seen) {
    String numbers = Schema.diagnosis(target.labels());
    if (!numbers.isEmpty()) {
      return numbers + "Or choose another class.";
    }
    Map<String, String> byLetters = new HashMap<>();
    for (int level : seen) {
      String twin =
          byLetters.put(Cells.folded(target.labels().get(level)), target.labels().get(level));
      if (twin != null) {
        return "If "
            + Display.quoted(twin)
            + " and "
            + Display.quoted(target.labels().get(level))
            + " are one label, write them alike. Or choose another class.";
      }
    }
    List<Integer> rarest =
        Arrays.stream(seen)
            .boxed()
            .sorted(Comparator.comparingLong(level -> counts[level]))
            .toList();
    int rare = rarest.get(0);
    return (10 * counts[rare] < counts[rarest.get(rarest.size() - 2)]
            ? "If "
                + Display.quoted(target.labels().get(rare))
                + ", in "
                + Display.count(counts[rare], "row")
                + ", is a typo, mend it. "
            : "")
        + "For more labels, use weka.classifiers.meta.MultiClassClassifier with HeavySplines as its"
        + " classifier. Or choose another class.";
  }
}
