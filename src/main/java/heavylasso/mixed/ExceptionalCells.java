package heavylasso.mixed;

import heavylasso.data.Response;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import heavylasso.math.Workers;
import heavylasso.tuning.PoolingTuning;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * Finds the cells, such as 25 December, in which most rows lie far off on one side. They are too
 * few for a test of a whole table, and a robust fit would take them for wrong rows. But wrong rows
 * fall at random: if a share f of all rows lies as far off, m of a cell's n do so with a binomial
 * probability. The Benjamini-Hochberg rule judges those. This buys only 0.2% on the everyday
 * tables, but without it a holiday is set aside.
 */
public final class ExceptionalCells {
  private final Sample sample;
  private final Predicate<Axis> isCycle;

  /** Less the effects that have been found so far. */
  private final double[] residuals;

  private final double[] sortedResiduals;
  private final double far;
  private final Map<Axis, int[]> cells = new HashMap<>();

  private record Cell(long key, double effect, double pValue) {}

  private ExceptionalCells(Sample sample, Predicate<Axis> isCycle) {
    this.isCycle = isCycle;
    this.sample = sample;
    residuals = sample.response().clone();
    sortedResiduals = Arrays.stream(residuals).sorted().toArray();
    double[] sizes = Arrays.stream(residuals).map(Math::abs).toArray();
    far =
        PoolingTuning.EXCEPTION_SCALES
            * Math.max(
                SplineTuning.MIN_SCALE,
                Quantiles.median(sizes, sample.weights()) / Response.NORMAL_MAD);
  }

  /**
   * A table for each axis, and then each pair of axes, that has such cells, with their median
   * residuals.
   */
  public static List<RandomEffect> of(
      Sample sample, List<Axis> axes, Predicate<Axis> isCycle, BiPredicate<Axis, Axis> mayPair) {
    List<CellGrid> grids = new ArrayList<>(axes.stream().map(CellGrid.POINT::with).toList());
    for (int second = 0; second < axes.size(); second++) {
      for (int first = 0; first < second; first++) {
        if (mayPair.test(axes.get(first), axes.get(second))) {
          grids.add(grids.get(first).with(axes.get(second)));
        }
      }
    }
    ExceptionalCells search = new ExceptionalCells(sample, isCycle);

    List<RandomEffect> tables = new ArrayList<>();
    for (int size = 1; size <= 2; size++) {
      int wanted = size;
      search.addTables(
          grids.stream().filter(grid -> grid.axes().size() == wanted).toList(), tables);
    }
    return tables;
  }

  /**
   * The surest cell goes first. Otherwise the fifth Monday of May would take some rows of the last.
   */
  private void addTables(List<CellGrid> grids, List<RandomEffect> tables) {
    for (List<CellGrid> open = grids; ; ) {
      int[] farRows = farRows();
      Map<CellGrid, List<Cell>> found = new LinkedHashMap<>();
      for (CellGrid grid : open) {
        Workers.checkInterrupt();
        found.put(grid, discoveries(grid, farRows, PoolingTuning.EXCEPTION_FDR / grids.size()));
      }
      found.values().removeIf(List::isEmpty);
      if (found.isEmpty()) {
        return;
      }
      Map.Entry<CellGrid, List<Cell>> surest =
          Collections.min(
              found.entrySet(),
              Comparator.comparingDouble(
                  some -> some.getValue().stream().mapToDouble(Cell::pValue).min().orElseThrow()));
      RandomEffect table =
          new RandomEffect(
              surest.getKey(),
              surest.getValue().stream().mapToLong(Cell::key).toArray(),
              surest.getValue().stream().mapToDouble(Cell::effect).toArray(),
              0);
      Kernels.addScaled(residuals, -1, table.at(sample.table(), sample.rows()), 0, sample.size());
      tables.add(table);
      open = open.stream().filter(grid -> !grid.equals(table.grid())).toList();
    }
  }

  private int[] farRows() {
    return Order.where(residuals.length, i -> Math.abs(residuals[i]) > far);
  }

  /** By rising key. */
  private List<Cell> discoveries(CellGrid grid, int[] farRows, double rate) {
    if (farRows.length < 2) {
      return List.of();
    }
    // It takes a grid of one axis or two.
    int[] first = cellsOf(grid.axes().get(0));
    int[] last = cellsOf(grid.axes().get(grid.axes().size() - 1));
    long stride = grid.axes().size() == 1 ? 0 : grid.axes().get(1).size();
    IntToLongFunction keyOf = i -> first[i] * stride + last[i];
    long[] farKeys = Arrays.stream(farRows).mapToLong(keyOf).sorted().toArray();
    long[] suspects =
        IntStream.range(1, farKeys.length)
            .filter(k -> farKeys[k] == farKeys[k - 1] && (k == 1 || farKeys[k] != farKeys[k - 2]))
            .mapToLong(k -> farKeys[k])
            .toArray();
    // A few rows that are nearly alike share some pair of labels, whatever makes them far.
    boolean ofLabels = stride > 0 && grid.axes().stream().noneMatch(isCycle);
    List<Cell> ranked =
        tested(suspects, keyOf, farKeys, ofLabels ? PoolingTuning.MIN_ROWS_OF_PAIR : 2);
    double tests = Math.min(grid.size(), residuals.length / 2.0);
    int count =
        IntStream.rangeClosed(1, ranked.size())
            .filter(k -> ranked.get(k - 1).pValue <= rate * k / tests)
            .max()
            .orElse(0);
    return ranked.subList(0, count).stream().sorted(Comparator.comparingLong(Cell::key)).toList();
  }

  private int[] cellsOf(Axis axis) {
    return cells.computeIfAbsent(axis, same -> sample.table().nearestCells(axis, sample.rows()));
  }

  /** The cells in which most rows lie far off, by rising p-value. */
  private List<Cell> tested(
      long[] suspects, IntToLongFunction keyOf, long[] farKeys, double minHits) {
    int[] room = new int[suspects.length];
    Arrays.stream(farKeys)
        .mapToInt(key -> Arrays.binarySearch(suspects, key))
        .filter(k -> k >= 0)
        .forEach(k -> room[k] += 2);
    double[][] members = Arrays.stream(room).mapToObj(double[]::new).toArray(double[][]::new);
    // A cell is cleared once half of its rows are ordinary, which ends most searches early.
    for (int i = 0, open = suspects.length; i < residuals.length && open > 0; i++) {
      int k = Arrays.binarySearch(suspects, keyOf.applyAsLong(i));
      if (k >= 0 && room[k] > 0) {
        members[k][--room[k]] = residuals[i];
        open -= room[k] == 0 ? 1 : 0;
      }
    }
    return IntStream.range(0, suspects.length)
        .filter(k -> room[k] > 0)
        .mapToObj(
            k ->
                test(
                    suspects[k],
                    Arrays.copyOfRange(members[k], room[k], members[k].length),
                    minHits))
        .sorted(Comparator.comparingDouble(Cell::pValue))
        .toList();
  }

  private Cell test(long key, double[] own, double minHits) {
    double side =
        Math.signum(Arrays.stream(own).filter(r -> Math.abs(r) > far).map(Math::signum).sum());
    double[] hits = Arrays.stream(own).map(r -> side * r).filter(r -> r > far).sorted().toArray();
    if (hits.length < minHits || 2 * hits.length <= own.length) {
      return new Cell(key, 0, 1);
    }
    int place = Math.abs(Arrays.binarySearch(sortedResiduals, side * hits[0]) + 1);
    double share =
        Math.min(
            1,
            Math.max(hits.length, side > 0 ? sortedResiduals.length - place + 1 : place)
                / (double) sortedResiduals.length);
    // The lower median, so that one wrong row among two does not draw the effect out.
    return new Cell(
        key,
        side * hits[(hits.length - 1) / 2],
        BinomialDistribution.of(own.length, share).survivalProbability(hits.length - 1));
  }
}
