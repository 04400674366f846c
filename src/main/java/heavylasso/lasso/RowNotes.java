package heavylasso.lasso;

import heavylasso.data.Design;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.robust.RepeatedValue;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the user is told of rows that were set aside, and of suspect ones that were not. */
public final class RowNotes {

  /** Under five rows, allowing for weights that do not add up exactly. */
  private static final double FEW_ROWS = 4.5;

  private RowNotes() {}

  /** On a class that there is little to learn from. */
  public static List<String> onClass(double rows, boolean constant) {
    List<String> notes = new ArrayList<>();
    if (rows < FEW_ROWS) {
      notes.add("There are fewer than five rows, which is too few to trust the model. Add rows.");
    }
    if (constant) {
      notes.add("The class is constant, so the model is that constant.");
    }
    return notes;
  }

  /** On the rows that were set aside as wrong, if any, and on a suspect value that was not. */
  public static List<String> onAside(BitSet wrong, Design all) {
    double[] response = all.data().response();
    // Copies of one row repeat its class, which says nothing of that value.
    Predicate<RepeatedValue> inSeveralRows =
        repeated -> {
          int[] originals = all.distinctRows().originals();
          return IntStream.range(0, response.length)
                  .filter(i -> response[i] == repeated.value() && originals[i] == i)
                  .count()
              >= Math.min(RepeatedValue.MIN_ROWS, repeated.rows());
        };
    List<String> notes = new ArrayList<>();
    if (!wrong.isEmpty()) {
      RepeatedValue commonest = RepeatedValue.among(wrong, response);
      notes.add(
          onWrongRows(
              wrong.cardinality(),
              inSeveralRows.test(commonest) ? commonest : new RepeatedValue(commonest.value(), 1)));
    }
    keptValue(wrong, response)
        .filter(inSeveralRows)
        .map(RowNotes::onKeptValue)
        .ifPresent(notes::add);
    return notes;
  }

  static String onOddRows(BitSet odd) {
    return setAside(odd.cardinality(), "attributes are")
        + " unlike those of the other rows, and the class does not bear them out.";
  }

  private static String setAside(long count, String subject) {
    return (count == 1
            ? "1 row was set aside, because its "
            : count + " rows were set aside, because their ")
        + subject;
  }

  public static String onWrongRows(long count, RepeatedValue repeated) {
    boolean named = repeated.rows() >= Math.max(2, Math.min(RepeatedValue.MIN_ROWS, count / 2 + 1));
    return setAside(count, "class lies")
        + " far beyond the errors of the other rows, and no attribute accounts for it."
        + (named
            ? " The class is "
                + Display.exact(repeated.value())
                + " in "
                + repeated.rows()
                + " of them; if that stands for a missing value, mark it as one."
            : "")
        + " The stated error and the intervals leave out such rows. To keep every row, use"
        + " -fit-all-rows.";
  }

  static String onKeptValue(RepeatedValue kept) {
    return "The class is "
        + Display.exact(kept.value())
        + " in "
        + kept.rows()
        + " rows that were kept in the fit, although that is far from its other values. If"
        + " it stands for a missing value, mark it as one.";
  }

  /** A code that fills a whole label looks like that label's effect, and so stays in. */
  static Optional<RepeatedValue> keptValue(BitSet aside, double[] response) {
    return RepeatedValue.code(
        aside.isEmpty()
            ? response
            : Kernels.gather(response, Order.where(response.length, i -> !aside.get(i))));
  }
}
