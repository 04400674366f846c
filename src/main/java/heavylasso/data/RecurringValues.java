package heavylasso.data;

import heavylasso.math.Kernels;
import heavylasso.math.Numbering;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Numbers that keep their values together, as a patient's height and weight do over her visits.
 * They show rows that repeat one case without an id.
 *
 * @param columns the two that showed it, and then any others that belong to the cases
 * @param cases the combinations of those two
 */
public record RecurringValues(List<Integer> columns, Numbering cases) {
  /** A number needs so many values to tell cases apart. Those with the most are tried. */
  private static final int MIN_VALUES = 10;

  private static final int MAX_NUMBERS = 10;
  private static final int MIN_CASES = 20;

  /** Two numbers must have so many times fewer combinations than if they were independent. */
  private static final double MIN_RATIO = 2;

  /** Beyond this correlation, one of them is rather a formula of the other. */
  private static final double MAX_CORRELATION = 0.85;

  /** A further column belongs to the cases if it parts them into at most so many times more. */
  private static final double MAX_SPLITTING = 1.2;

  /** The function gives a column's values, in rows that are no copies of each other. */
  public static Optional<RecurringValues> among(
      List<Integer> columns, IntFunction<double[]> values) {
    List<Map.Entry<Integer, Numbering>> tried =
        columns.stream()
            .map(j -> Map.entry(j, Numbering.of(values.apply(j))))
            .filter(
                some ->
                    some.getValue().count() >= MIN_VALUES
                        && some.getValue().count() * MIN_RATIO <= some.getValue().numbers().length)
            .sorted(Comparator.comparingInt(some -> -some.getValue().count()))
            .limit(MAX_NUMBERS)
            .toList();
    for (int second = 0; second < tried.size(); second++) {
      for (int first = 0; first < second; first++) {
        Workers.checkInterrupt();
        Numbering one = tried.get(first).getValue();
        Numbering other = tried.get(second).getValue();
        Numbering both = joint(one, other, k -> k);
        int rows = both.numbers().length;
        if (both.count() * MIN_RATIO <= rows
            && effectiveCount(both) >= MIN_CASES
            && both.count() * MIN_RATIO <= joint(one, other, k -> Order.scattered(k, rows)).count()
            && Math.abs(
                    Kernels.dot(
                        ranks(values.apply(tried.get(first).getKey())),
                        ranks(values.apply(tried.get(second).getKey()))))
                < MAX_CORRELATION) {
          return Optional.of(
              new RecurringValues(
                  Stream.concat(
                          Stream.of(tried.get(first), tried.get(second)),
                          tried.stream()
                              .filter(
                                  some ->
                                      joint(both, some.getValue(), k -> k).count()
                                          <= MAX_SPLITTING * both.count()))
                      .map(Map.Entry::getKey)
                      .distinct()
                      .toList(),
                  both));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether the rows of each label all but belong to one case. */
  public boolean areNamedBy(double[] labels) {
    Numbering label = Numbering.of(labels);
    return joint(cases, label, k -> k).count() <= MAX_SPLITTING * label.count();
  }

  /** The combinations of one numbering with another, whose places a function may shuffle. */
  private static Numbering joint(Numbering one, Numbering other, IntUnaryOperator place) {
    long[] keys = new long[one.numbers().length];
    Arrays.setAll(
        keys, k -> (long) one.numbers()[k] * other.count() + other.numbers()[place.applyAsInt(k)]);
    return Numbering.of(keys);
  }

  /** Kish's: n^2 over the sum of the squared sizes. A few common combinations make it small. */
  private static double effectiveCount(Numbering cases) {
    double[] sizes = new double[cases.count()];
    Arrays.stream(cases.numbers()).forEach(number -> sizes[number]++);
    return Math.pow(cases.numbers().length, 2) / Kernels.dot(sizes, sizes);
  }

  /** Centred and of length 1, so that the dot product of two is Spearman's correlation. */
  private static double[] ranks(double[] x) {
    double[] sorted = Arrays.stream(x).sorted().toArray();
    double[] ranks = Arrays.stream(x).map(value -> Order.floor(sorted, value)).toArray();
    Kernels.centre(ranks);
    return Kernels.over(ranks, Math.sqrt(Kernels.dot(ranks, ranks)));
  }
}
