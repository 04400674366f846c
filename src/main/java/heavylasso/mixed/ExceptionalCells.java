package heavylasso.mixed;

import heavylasso.data.Response;
import heavylasso.math.Quantiles;
import heavylasso.math.Workers;
import heavylasso.tuning.PoolingTuning;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * Finds the cells, such as 25 December, in which most rows lie far off on one side. They are too
 * few for a test of a whole table, and a robust fit would take them for wrong rows. But wrong rows
 * fall at random: if a share f of all rows lies as far off, m of a cell's n do so with a binomial
 * probability. The Benjamini-Hochberg rule judges those.
 */
public final class ExceptionalCells {
  private final Sample sample;

  /** Less the effects that have been found so far. */
  private final double[] residuals;

  private final double[] sortedResiduals;
  private final double far;
  private final Map<Axis, int[]> cells = new HashMap<>();

  private record Cell(long key, double effect, double pValue) {}

  private ExceptionalCells(Sample sample) {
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
      Sample sample, List<Axis> axes, BiPredicate<Axis, Axis> mayPair) {
    List<CellGrid> grids = new ArrayList<>(axes.stream().map(CellGrid.POINT::with).toList());
    for (int second = 0; second < axes.size(); second++) {
      for (int first = 0; first < second; first++) {
        if (mayPair.test(axes.get(first), axes.get(second))) {
          grids.add(grids.get(first).with(axes.get(second)));
        }
      }
    }
    ExceptionalCells search = new ExceptionalCells(sample);
    Map<Integer, Long> ofSize =
        grids.stream()
            .collect(Collectors.groupingBy(grid -> grid.axes().size(), Collectors.counting()));
    List<RandomEffect> tables = new ArrayList<>();
    int[] farRows = search.farRows();
    for (CellGrid grid : grids) {
      Workers.checkInterrupt();
      List<Cell> found =
          search.discoveries(
              grid,
              farRows,
              PoolingTuning.EXCEPTION_FDR / ofSize.getOrDefault(grid.axes().size(), 1L));
      if (!found.isEmpty()) {
        RandomEffect table =
            new RandomEffect(
                grid,
                found.stream().mapToLong(Cell::key).toArray(),
                found.stream().mapToDouble(Cell::effect).toArray(),
                0);
        Arrays.setAll(search.residuals, i -> search.residuals[i] - table.at(sample.row(i)));
        tables.add(table);
        farRows = search.farRows();
      }
    }
    return tables;
  }

  private int[] farRows() {
    return IntStream.range(0, residuals.length).filter(i -> Math.abs(residuals[i]) > far).toArray();
  }

  /** By rising key. */
  private List<Cell> discoveries(CellGrid grid, int[] farRows, double rate) {
    if (farRows.length < 2) {
      return List.of();
    }
    long[] keys = new long[residuals.length];
    double size = 1;
    for (Axis axis : grid.axes()) {
      int[] own =
          cells.computeIfAbsent(
              axis,
              same ->
                  IntStream.range(0, keys.length).map(i -> sample.nearestCell(axis, i)).toArray());
      Arrays.setAll(keys, i -> keys[i] * axis.size() + own[i]);
      size *= axis.size();
    }
    Map<Long, DoubleStream.Builder> suspects = new HashMap<>();
    Set<Long> seen = new HashSet<>();
    Arrays.stream(farRows)
        .filter(i -> !seen.add(keys[i]))
        .forEach(i -> suspects.putIfAbsent(keys[i], DoubleStream.builder()));
    for (int i = 0; i < keys.length && !suspects.isEmpty(); i++) {
      DoubleStream.Builder own = suspects.get(keys[i]);
      if (own != null) {
        own.add(residuals[i]);
      }
    }
    List<Cell> ranked =
        suspects.entrySet().stream()
            .map(cell -> test(cell.getKey(), cell.getValue().build().toArray()))
            .sorted(Comparator.comparingDouble(Cell::pValue))
            .toList();
    double tests = Math.min(size, keys.length / 2.0);
    int count =
        IntStream.rangeClosed(1, ranked.size())
            .filter(k -> ranked.get(k - 1).pValue <= rate * k / tests)
            .max()
            .orElse(0);
    return ranked.subList(0, count).stream().sorted(Comparator.comparingLong(Cell::key)).toList();
  }

  private Cell test(long key, double[] own) {
    double side =
        Math.signum(Arrays.stream(own).filter(r -> Math.abs(r) > far).map(Math::signum).sum());
    double[] hits = Arrays.stream(own).map(r -> side * r).filter(r -> r > far).sorted().toArray();
    if (hits.length < 2 || 2 * hits.length <= own.length) {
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
