package heavylasso.csv;

import heavylasso.text.DecimalMark;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds the last rows that are sums or means of those above, whatever they are called. */
final class Totals {
  /** An ordinary row may look like a total this often. */
  private static final double CHANCE = 1e-4;

  /** The same for one that stands out anyway, by a word or gap where every other has a value. */
  private static final double CHANCE_IF_ODD = 0.05;

  private static final int FEWEST_ROWS = 3;

  private final IntFunction<DecimalMark> marks;
  private final ColumnSums[] sums;
  private final BitSet broken = new BitSet();
  private long rows;

  Totals(int width, IntFunction<DecimalMark> marks) {
    this.marks = marks;
    sums = new ColumnSums[width];
    Arrays.setAll(sums, k -> new ColumnSums());
  }

  /** Takes a row that is data. */
  void add(Rows.Row row) {
    rows++;
    for (int k = 0; k < sums.length; k++) {
      // A column that has begun with words has no sum.
      double number = rows > 100 && sums[k].count() == 0 ? Double.NaN : number(row, k);
      sums[k].add(number);
      if (Double.isNaN(number) && !broken.get(k) && !Shape.isDate(row.cell(k))) {
        broken.set(k);
      }
    }
  }

  private double number(Rows.Row row, int column) {
    DecimalMark mark = marks.apply(column);
    if (row.cells().plainMarks(column, mark) >= 0) {
      return row.cells().plainNumber(column, mark);
    }
    return ValueColumn.number(row.cell(column), mark, false);
  }

  /** The lines of the totals among the last rows, and of the figures that stand with them. */
  SortedSet<Long> among(List<Rows.Row> foot) {
    SortedSet<Long> lines = new TreeSet<>();
    for (int at = 0; at < foot.size(); at++) {
      List<Rows.Row> figures =
          foot.stream().skip(at).takeWhile(row -> isTotal(row) || isOtherFigure(row)).toList();
      if (figures.stream().anyMatch(this::isTotal)
          && (at + figures.size() == foot.size()
              || isOdd(figures.get(0))
              || hasSums(figures.get(0)))) {
        figures.forEach(row -> lines.add(row.line()));
        return lines;
      }
      add(foot.get(at));
    }
    return lines;
  }

  /** The columns of numbers in which a row has one. */
  private int[] filled(Rows.Row row) {
    return IntStream.range(0, sums.length)
        .filter(k -> sums[k].count() >= FEWEST_ROWS && !Double.isNaN(number(row, k)))
        .toArray();
  }

  private boolean isTotal(Rows.Row row) {
    int[] filled = filled(row);
    int[] alike =
        Arrays.stream(filled)
            .filter(k -> sums[k].isSum(number(row, k)) || sums[k].isMean(number(row, k)))
            .toArray();
    double chance =
        Arrays.stream(alike)
            .mapToDouble(k -> sums[k].chance(number(row, k)))
            .reduce(1, (a, b) -> a * b);
    if (isOdd(row)) {
      return 2 * alike.length >= filled.length && chance < CHANCE_IF_ODD;
    }
    // The centre point of a designed experiment has the mean of every column but the class.
    return chance < CHANCE
        && (alike.length == filled.length || (2 * alike.length > filled.length && hasSums(row)));
  }

  private boolean hasSums(Rows.Row row) {
    return Arrays.stream(filled(row))
        .anyMatch(k -> sums[k].isSum(number(row, k)) && !sums[k].isMean(number(row, k)));
  }

  private boolean isOtherFigure(Rows.Row row) {
    int[] filled = filled(row);
    return filled.length > 1
        && Arrays.stream(filled).allMatch(k -> sums[k].isOtherFigure(number(row, k)));
  }

  private boolean isOdd(Rows.Row row) {
    return IntStream.range(0, sums.length)
        .anyMatch(k -> !broken.get(k) && !Shape.isMeasure(row.cell(k)));
  }
}
