package heavylasso.table;

import heavylasso.data.Column;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.text.ColumnForm;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** How often each label of an attribute occurs in the training rows. A level is a label's index. */
public final class Levels {
  /** A label below this share of the weight is rare. */
  private static final double RARE_SHARE = 0.05;

  private static final int FEWEST_IDENTIFIERS = 8;

  /** More than a year has holidays. */
  private static final int MANY_IDENTIFIERS = 25;

  private final Attribute attribute;
  private final long rowCount;
  private final long[] counts;
  private final double[] weights;
  private long missing;
  private double missingWeight;

  Levels(Attribute attribute, Tally tally) {
    this.attribute = attribute;
    rowCount = tally.rows();
    counts = tally.labelCounts(attribute.index());
    weights = tally.labelWeights(attribute.index());
    missing = tally.gaps(attribute.index());
    missingWeight = tally.gapWeight(attribute.index());
  }

  Levels(Attribute attribute, Column codes, double[] rowWeights, double totalWeight) {
    this.attribute = attribute;

    rowCount = rowWeights.length;
    counts = new long[Math.max(1, attribute.labels().size())];
    weights = new double[counts.length];
    // A sparse column does not store the first label, so that one is what the others leave.
    counts[0] = attribute.labels().size() == 0 ? 0 : rowCount;
    weights[0] = totalWeight;
    double[] values = codes.values();
    for (int k = 0; k < values.length && attribute.labels().size() > 0; k++) {
      double weight = rowWeights[codes.row(k)];
      counts[0]--;
      weights[0] -= weight;
      if (Double.isNaN(values[k])) {
        missing++;
        missingWeight += weight;
      } else {
        counts[(int) values[k]]++;
        weights[(int) values[k]] += weight;
      }
    }
  }

  /** The labels that occur, by index. */
  int[] seen() {
    return Order.where(counts.length, level -> counts[level] > 0);
  }

  long count(int level) {
    return counts[level];
  }

  long missing() {
    return missing;
  }

  boolean isIdentifier() {
    return attribute.form().kind() != ColumnForm.Kind.NOMINAL && areIdentifiers(counts);
  }

  /**
   * Whether most of the rows that have a label have one of their own, by the count of each label.
   * Beside many such, the commonest may stand for none, as "unknown" does.
   */
  public static boolean areIdentifiers(long[] counts) {
    long rows = Arrays.stream(counts).sum();
    long single = Arrays.stream(counts).filter(count -> count == 1).count();
    long others = rows - Arrays.stream(counts).max().orElse(0);
    return (rows >= FEWEST_IDENTIFIERS && 2 * single > rows)
        || (single >= MANY_IDENTIFIERS && 10 * single >= 9 * others);
  }

  /** The label with the most weight; of equals the first in the alphabet, whatever their order. */
  int mode() {
    double most = Arrays.stream(seen()).mapToDouble(level -> weights[level]).max().orElse(0);
    return Arrays.stream(seen())
        .filter(level -> weights[level] >= most * (1 - 1e-9))
        .boxed()
        .min(Comparator.comparing(this::label))
        .orElse(0);
  }

  /** At most so many of the labels that occur, those with the most weight, by index. */
  int[] commonest(int most) {
    return Arrays.stream(seen())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(level -> -(float) weights[level])
                .thenComparing(this::label))
        .limit(most)
        .mapToInt(level -> level)
        .sorted()
        .toArray();
  }

  String label(int level) {
    return attribute.labels().get(level);
  }

  /** The label of the {@link #mode}. */
  public String commonest() {
    return label(mode());
  }

  /** The labels that are seen so seldom that one more like them would be no surprise. */
  public List<String> rare() {
    double limit = RARE_SHARE * (Kernels.sum(weights) + missingWeight) * (1 - 1e-9);
    return Arrays.stream(seen())
        .filter(level -> weights[level] < limit)
        .mapToObj(this::label)
        .toList();
  }

  /** Whether so many rows are most of them. */
  boolean isMajority(long rows) {
    return 2 * rows > rowCount;
  }

  public boolean hasGaps() {
    return missing > 0;
  }
}
