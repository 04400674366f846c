package heavylasso.fit;

import heavylasso.robust.RepeatedValue;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the user is told of rows that were set aside, and of suspect ones that were not. */
final class RowNotes {
  /** Fewer rows can share a value by chance. */
  private static final int REPEATED = 3;

  /** An end of the class is cut off if its gap is so many times the mean gap between its values. */
  private static final double CUT_OFF = 20;

  private RowNotes() {}

  static String onOddRows(BitSet odd) {
    return setAside(odd, "attributes are")
        + " unlike those of the other rows, and the class does not bear them out.";
  }

  private static String setAside(BitSet rows, String subject) {
    int count = rows.cardinality();
    return (count == 1
            ? "1 row was set aside, because its "
            : count + " rows were set aside, because their ")
        + subject;
  }

  static String onWrongRows(BitSet wrong, double[] response) {
    int count = wrong.cardinality();
    RepeatedValue repeated = RepeatedValue.among(wrong, response);
    boolean named = repeated.rows() >= Math.max(2, Math.min(REPEATED, count / 2 + 1));
    return setAside(wrong, "class lies")
        + " far beyond the errors of the other rows, and no attribute accounts for it."
        + (named
            ? " The class is "
                + Display.exact(repeated.value())
                + " in "
                + repeated.rows()
                + " of them; if that stands for a missing value, mark it as one."
            : "")
        + " To keep every row, use -fit-all-rows.";
  }

  /** A sentinel that gathers under one label looks like that label's effect, and so stays in. */
  static Optional<String> onKeptValue(BitSet aside, double[] response) {
    double[] kept =
        aside.isEmpty()
            ? response
            : IntStream.range(0, response.length)
                .filter(i -> !aside.get(i))
                .mapToDouble(i -> response[i])
                .toArray();
    DoubleSummaryStatistics range = Arrays.stream(kept).summaryStatistics();
    return onEnd(kept, range.getMin()).or(() -> onEnd(kept, range.getMax()));
  }

  private static Optional<String> onEnd(double[] values, double end) {
    long rows = Arrays.stream(values).filter(value -> value == end).count();
    if (rows < REPEATED || 2 * rows > values.length) {
      return Optional.empty();
    }
    double[] distances =
        Arrays.stream(values)
            .filter(value -> value != end)
            .map(value -> Math.abs(value - end))
            .sorted()
            .toArray();
    long gaps =
        IntStream.range(1, distances.length).filter(k -> distances[k] > distances[k - 1]).count();
    double span = distances[distances.length - 1] - distances[0];
    return gaps * distances[0] > CUT_OFF * span
        ? Optional.of(
            "The class is "
                + Display.exact(end)
                + " in "
                + rows
                + " rows that were kept in the fit, although that is far from its other values. If"
                + " it stands for a missing value, mark it as one.")
        : Optional.empty();
  }
}
