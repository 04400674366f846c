package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.RowWeights;
import heavylasso.data.SparseColumn;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.StudentQuantiles;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The columns that have a value far beyond their others, with their spreads in a sample of the
 * rows.
 */
record GrossColumns(Sample sample, Map<Integer, Spread> spreads) {
  /** A tail is judged only if it reaches so many spreads, which no normal sample does. */
  private static final double GROSS = 6.5;

  /** A side's spread has about so many degrees of freedom for each value of the column. */
  private static final double DF_A_VALUE = 0.25;

  /** The chance that a table of normal columns has a gross value. */
  private static final double LEVEL = 0.01;

  /** From so many values on, a spread is precise, and counting further only costs time. */
  private static final int ENOUGH_VALUES = 200;

  /** So many rows give the spreads and the pilot fit, and so many a first glance at a column. */
  private static final int SAMPLE = 1000;

  private static final int GLANCE = 48;

  /** Empty if no column has a gross value, which takes a glance at each to know. */
  static Optional<GrossColumns> of(CellJudge.Cells cells) {
    int[] suspects =
        Order.where(
            cells.columns().length,
            j ->
                cells.labels().applyAsInt(j) == 0
                    && !isCompact(cells.columns()[j].values(), cells.ranges().apply(j), GLANCE)
                    && !isCompact(cells.columns()[j].values(), cells.ranges().apply(j), SAMPLE));
    if (suspects.length == 0) {
      return Optional.empty();
    }
    Sample sample = new Sample(cells);
    Map<Integer, Spread> spreads = new TreeMap<>();
    for (int j : suspects) {
      Workers.checkInterrupt();
      Spread spread = sample.spread(cells.columns()[j]);
      if (spread.below() > 0 && sides(cells, j, spread).findAny().isPresent()) {
        spreads.put(j, spread);
      }
    }
    return spreads.isEmpty() ? Optional.empty() : Optional.of(new GrossColumns(sample, spreads));
  }

  /**
   * Few values give a rough spread, so a score must also pass a t-test with Bonferroni's
   * correction.
   */
  static IntStream sides(CellJudge.Cells cells, int column, Spread spread) {
    Interval range = cells.ranges().apply(column);

    return IntStream.of(-1, 1)
        .filter(
            side -> {
              double size = side * spread.score(side < 0 ? range.low() : range.high());
              if (size <= GROSS) {
                return false;
              }
              double values = witnesses(cells.columns()[column], cells.response());
              return StudentQuantiles.beyond(Math.max(1, DF_A_VALUE * values), size)
                      * values
                      * cells.columns().length
                  < LEVEL;
            });
  }

  /** The cells that are not 0, as far as their number matters. Copies of a row count once. */
  private static long witnesses(Column column, double[] response) {
    double[] x = column.values();
    return IntStream.range(0, x.length)
        .filter(k -> Math.abs(x[k]) > 0)
        .mapToObj(k -> List.of(x[k], response[column.row(k)]))
        .distinct()
        .limit(ENOUGH_VALUES)
        .count();
  }

  /**
   * Whether a quarter of the values lie a good way towards each end of the range, so that neither
   * end can be gross. The ends themselves do not count, since a code would be one.
   */
  private static boolean isCompact(double[] x, Interval range, int looks) {
    int step = 1 + x.length / looks;
    double least = range.low();
    double most = range.high();
    double sum = 0;
    int inside = 0;
    for (int k = 0; k < x.length; k += step) {
      if (x[k] > least && x[k] < most) {
        sum += x[k];
        inside++;
      }
    }
    double low = sum / inside + (least - sum / inside) / (GROSS + 1);
    double high = sum / inside + (most - sum / inside) / (GROSS + 1);
    int below = 0;
    int above = 0;
    for (int k = 0; k < x.length; k += step) {
      below += (x[k] < low ? 1 : 0) - (x[k] == least ? 1 : 0);
      above += (x[k] > high ? 1 : 0) - (x[k] == most ? 1 : 0);
    }
    return inside == 0 ? looks > GLANCE : 4 * Math.min(below, above) >= inside;
  }

  /** Some rows, spread over the table. */
  static final class Sample {
    final int[] rows;
    final CellJudge.Cells cells;
    final double[] shares;
    private double[] allShares = {};

    Sample(CellJudge.Cells cells) {
      int count = cells.response().length;
      rows = Order.spread(SAMPLE, count);
      Arrays.sort(rows);
      this.cells = cells;
      shares = new RowWeights(of(cells.weights())).shares();
    }

    double[] of(double[] all) {
      return Kernels.gather(all, rows);
    }

    Column of(Column column) {
      if (column instanceof DenseColumn) {
        return SparseColumn.of(of(column.values()));
      }
      IntUnaryOperator place = k -> Arrays.binarySearch(rows, column.row(k));
      int[] entries = Order.where(column.values().length, k -> place.applyAsInt(k) >= 0);
      return SparseColumn.of(
          Arrays.stream(entries).map(place).toArray(),
          Kernels.gather(column.values(), entries),
          rows.length);
    }

    /** Where most cells are 0, the sample would hold too few of the others. */
    Spread spread(Column column) {
      Column some = of(column);
      if (some instanceof DenseColumn) {
        return Spread.of(some, shares);
      }
      allShares = allShares.length > 0 ? allShares : new RowWeights(cells.weights()).shares();
      return Spread.of(
          column instanceof DenseColumn ? SparseColumn.of(column.values()) : column, allShares);
    }
  }
}
