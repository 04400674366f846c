package heavylasso.csv;

import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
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

  /** The sum, mean and spread of a column so far, to compare a rounded cell with. */
  static final class ColumnSums {
    private long count;
    private double sum;
    private double origin;
    private double squares;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    void add(double number) {
      if (Double.isFinite(number)) {
        origin = count++ == 0 ? number : origin;
        sum += number;
        squares += (number - origin) * (number - origin);
        least = number < least ? number : least;
        most = number > most ? number : most;
      }
    }

    long count() {
      return count;
    }

    boolean isSum(double cell) {
      return Math.abs(cell - sum) <= sumTolerance(cell);
    }

    boolean isMean(double cell) {
      return Math.abs(cell - mean()) <= tolerance(cell);
    }

    /** Whether it is one of the other figures that stand beside a total. */
    boolean isOtherFigure(double cell) {
      double spread = deviation();
      return DoubleStream.of(
              least, most, (double) count, spread, spread * Math.sqrt(1 - 1.0 / (double) count))
          .anyMatch(figure -> Math.abs(cell - figure) <= tolerance(cell));
    }

    /**
     * How likely an ordinary cell comes as near to the sum or mean. Cauchy's law allows outliers.
     */
    double chance(double cell) {
      double spread = deviation();
      double distance = (cell - mean()) / spread;
      double width = 2 * (isMean(cell) ? tolerance(cell) : sumTolerance(cell));
      return spread > 0
          ? Math.min(1, width / (Math.PI * spread * (1 + distance * distance)))
          : isMean(cell) ? 1 : 0;
    }

    private double mean() {
      return sum / (double) count;
    }

    private double deviation() {
      double shift = mean() - origin;
      return Math.sqrt(
          Math.max(0, squares - (double) count * shift * shift) / (double) (count - 1));
    }

    /** A spreadsheet sums digits that it does not save, so the rounding of each cell adds up. */
    private double sumTolerance(double cell) {
      return Math.max(
          tolerance(cell),
          Math.min(tolerance(cell) * Math.sqrt((double) count), Math.abs(sum) / 100));
    }

    /** A little over half of the cell's last digit. */
    private static double tolerance(double cell) {
      if (!Double.isFinite(cell)) {
        return 0;
      }
      int decimals = Math.max(0, BigDecimal.valueOf(cell).stripTrailingZeros().scale());
      return Math.max(0.6 * Math.pow(10, -decimals), 1e-9 * Math.abs(cell));
    }
  }

  /**
   * Holds back the last rows of the first pass, which may be totals. A few columns are summed on
   * the way, and spare nearly every large file the extra pass that {@link Totals} needs.
   */
  static final class Foot {
    private static final int ROWS = 6;
    private static final int SUMMED_COLUMNS = 3;

    /** Up to so many cells, the extra pass costs nothing to speak of. */
    private static final long SMALL = 20_000;

    private final Deque<Rows.Row> held = new ArrayDeque<>();
    private final Function<Rows.Row, double[]> next;
    private final BitSet unfit = new BitSet();
    private int[] columns = new int[0];
    private ColumnSums[] sums = new ColumnSums[0];
    private long cells;

    /** The next step returns such of a row's numbers as it has read, which are not read again. */
    Foot(Function<Rows.Row, double[]> next) {
      this.next = next;
    }

    void add(Rows.Row row) {
      held.addLast(row);
      if (held.size() > ROWS) {
        Rows.Row oldest = held.removeFirst();
        if (cells == 0) {
          columns =
              IntStream.range(0, oldest.cells().size())
                  .filter(k -> !Double.isNaN(plain(oldest, k)))
                  .limit(SUMMED_COLUMNS)
                  .toArray();
          sums = new ColumnSums[columns.length];
          Arrays.setAll(sums, k -> new ColumnSums());
        }
        cells += oldest.cells().size();
        addToSums(oldest, next.apply(oldest));
      }
    }

    private void addToSums(Rows.Row row, double[] read) {
      for (int k = 0; k < columns.length; k++) {
        double number =
            columns[k] < read.length && !Double.isNaN(read[columns[k]])
                ? read[columns[k]]
                : plain(row, columns[k]);
        if (Double.isNaN(number) && !Cells.isMissing(row.cell(columns[k]))) {
          unfit.set(k);
        }
        sums[k].add(number);
      }
    }

    private static double plain(Rows.Row row, int column) {
      DecimalMark mark =
          row.cells().plainMarks(column, DecimalMark.POINT) >= 0
              ? DecimalMark.POINT
              : DecimalMark.COMMA;
      return mark == DecimalMark.POINT || row.cells().plainMarks(column, mark) >= 0
          ? row.cells().plainNumber(column, mark)
          : Double.NaN;
    }

    List<Rows.Row> rows() {
      return List.copyOf(held);
    }

    /** False if most of the summed columns speak against each of the last rows. */
    boolean mayHoldTotals() {
      for (Rows.Row row : held) {
        int[] telling =
            IntStream.range(0, columns.length)
                .filter(k -> !unfit.get(k) && !Double.isNaN(plain(row, columns[k])))
                .toArray();
        long alike =
            Arrays.stream(telling)
                .filter(
                    k ->
                        sums[k].isSum(plain(row, columns[k]))
                            || sums[k].isMean(plain(row, columns[k])))
                .count();

        if (cells <= SMALL || 2 * alike >= telling.length) {
          return true;
        }
        addToSums(row, new double[0]);
      }
      return false;
    }
  }
}
