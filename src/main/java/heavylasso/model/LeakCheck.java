package heavylasso.model;

import heavylasso.form.Influence;
import heavylasso.math.Kernels;
import heavylasso.math.Numbering;
import heavylasso.math.Order;
import heavylasso.table.Attribute;
import heavylasso.table.MemoryTable;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds a column that gives the class away: the one that matters most, if it alone ranks the rows
 * as the class does, by Spearman's footrule. It also tells of a class that is an exact formula of
 * several.
 */
final class LeakCheck {
  private static final int MIN_ROWS = 30;
  private static final int MAX_ROWS = 100;
  private static final int MAX_SEPARATED_ROWS = 1000;

  /**
   * A leak's rank distance from the class, over that of a constant. A correlation of 0.999 gives
   * about this.
   */
  private static final double MAX_RANK_DISTANCE = 0.04;

  /** The mean error of an exact formula, over that of a guess. */
  private static final double EXACT = 1e-3;

  /** Only so good a model is worth the ranks. */
  private static final double GOOD = 0.5;

  private LeakCheck() {}

  static Optional<String> of(MemoryTable table, RowFits fits, List<Influence> influences) {
    HeldOutError error = fits.heldOutError();
    double share = error.model().typical() / error.guess().typical();
    int[] rows = fits.trusted(MAX_ROWS);
    if (influences.isEmpty() || rows.length < MIN_ROWS || table.schema().size() < 3) {
      return Optional.empty();
    }
    Attribute first = influences.get(0).input();
    String cure =
        " computed from the class, or not known when you predict, the errors above are far too"
            + " good: remove ";
    if ((!(share > GOOD)
            && first.kind() == Attribute.Kind.NUMBER
            && rankDistance(table, rows, first.index()) < MAX_RANK_DISTANCE)
        || (Numbering.of(fits.actual(rows)).count() < 3 && separates(table, fits, first))) {
      return Optional.of(
          Display.quoted(first.name())
              + " alone all but gives the class. If it was"
              + cure
              + "it.");
    }
    List<String> names =
        influences.stream()
            .filter(some -> some.size() > 0.01 * influences.get(0).size())
            .map(some -> some.input().name())
            .toList();
    return share < EXACT && error.model().mean() < EXACT * error.guess().mean()
        ? Optional.of(
            "The class is all but an exact formula of "
                + Display.some(names)
                + ". If "
                + (names.size() == 1 ? "it" : "one of them")
                + " was"
                + cure
                + "that.")
        : Optional.empty();
  }

  /**
   * Whether an attribute's labels, or the two sides of one of its values, tell two values of the
   * class apart without fail.
   */
  private static boolean separates(MemoryTable table, RowFits fits, Attribute input) {
    Map<Double, List<Double>> cells =
        Arrays.stream(fits.sample(MAX_SEPARATED_ROWS))
            .filter(i -> fits.isTrusted(i) && !Double.isNaN(table.row(i).value(input.index())))
            .boxed()
            .collect(
                Collectors.groupingBy(
                    fits::actual,
                    Collectors.mapping(
                        i -> table.row(i).value(input.index()), Collectors.toList())));
    List<List<Double>> two = List.copyOf(cells.values());
    return two.size() == 2
        && two.stream().allMatch(own -> own.size() >= MIN_ROWS / 2)
        && (input.isText()
            ? Collections.disjoint(Set.copyOf(two.get(0)), two.get(1))
            : Collections.max(two.get(0)) < Collections.min(two.get(1))
                || Collections.max(two.get(1)) < Collections.min(two.get(0)));
  }

  private static double rankDistance(MemoryTable table, int[] sample, int attribute) {
    int[] rows =
        Arrays.stream(sample).filter(i -> !Double.isNaN(table.row(i).value(attribute))).toArray();
    double[] x = centredRanks(table, rows, attribute);
    double[] y = centredRanks(table, rows, table.schema().classIndex());
    double sign = Math.signum(Kernels.dot(x, y));
    return rows.length < MIN_ROWS
        ? 1
        : IntStream.range(0, x.length).mapToDouble(k -> Math.abs(y[k] - sign * x[k])).sum()
            / Arrays.stream(y).map(Math::abs).sum();
  }

  /** Ties share their mean rank. */
  private static double[] centredRanks(MemoryTable table, int[] rows, int attribute) {
    double[] values = table.column(rows, attribute);
    int[] order = Order.ascending(values);
    double[] ranks = new double[values.length];
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && values[order[to]] == values[order[from]]) {
        to++;
      }
      for (int k = from; k < to; k++) {
        ranks[order[k]] = (from + to - order.length) / 2.0;
      }
    }
    return ranks;
  }
}
