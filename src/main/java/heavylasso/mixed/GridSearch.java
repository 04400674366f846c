package heavylasso.mixed;

import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.tuning.PoolingTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the grids whose cells the residuals cluster in, by a beam search that adds one axis at a
 * time. A grid is judged by the z-score of a {@link CellScan}.
 */
public final class GridSearch {
  private final List<Axis> axes;
  private final Predicate<CellGrid> allowed;
  private final Workers workers;

  /** The rows of the table that the search uses. */
  private final int[] rows;

  /** For each of those, its nearest cell. */
  private final Map<Axis, int[]> cells = new HashMap<>();

  /** No grid is proposed twice. */
  private final Set<CellGrid> tried = new HashSet<>();

  /** Where there is no time for all parents, it chooses other ones in each round. */
  private final Random random = new Random(1);

  /** It proposes only grids that are allowed. */
  public GridSearch(List<Axis> axes, Predicate<CellGrid> allowed, Columns table, Workers workers) {
    this.axes = axes;
    this.allowed = allowed;
    this.workers = workers;
    int count = Math.min(table.rows(), CellScan.MAX_ROWS);
    rows =
        IntStream.range(0, count)
            .map(k -> count < table.rows() ? Order.scattered(k, table.rows()) : k)
            .distinct()
            .sorted()
            .toArray();
    List<int[]> nearest = workers.map(axes.size(), k -> table.nearestCells(axes.get(k), rows));
    IntStream.range(0, axes.size()).forEach(k -> cells.put(axes.get(k), nearest.get(k)));
  }

  /** A few new grids, each over other columns. The scores are those of all rows of the table. */
  public List<CellGrid> find(List<CellGrid> present, double[] scores, double[] simulatedScores) {
    tried.addAll(present);
    Map<CellGrid, Double> found = new LinkedHashMap<>();
    long[] quantized = CellScan.quantized(rows, scores, simulatedScores);
    for (int size = 0; size < PoolingTuning.MAX_AXES; size++) {
      List<CellGrid> parents = size == 0 ? List.of(CellGrid.POINT) : parents(size, present, found);
      Set<CellGrid> children = new HashSet<>();
      List<List<Axis>> added =
          parents.stream()
              .map(parent -> axes.stream().filter(axis -> mayJoin(parent, axis, children)).toList())
              .toList();
      workers
          .map(parents.size(), k -> scan(parents.get(k), added.get(k), quantized))
          .forEach(found::putAll);
    }
    // The universal threshold, which the best of so many tries of noise seldom passes.
    double threshold = Math.max(PoolingTuning.MIN_Z, Math.sqrt(2 * Math.log(found.size())));
    Set<List<Integer>> columns = new HashSet<>();
    return ranked(found, grid -> found.getOrDefault(grid, 0.0) > threshold)
        .filter(grid -> !tried.contains(grid) && beatsItsParents(grid, found))
        .filter(grid -> columns.add(grid.columns().boxed().toList()))
        .limit(PoolingTuning.GRIDS_A_ROUND)
        .toList();
  }

  /**
   * The best grids of a size; and as time allows, the present ones, each of those less an axis, and
   * all single axes.
   */
  private List<CellGrid> parents(int size, List<CellGrid> present, Map<CellGrid, Double> found) {
    List<CellGrid> others = new ArrayList<>(size == 1 ? found.keySet() : Set.of());
    for (CellGrid grid :
        present.stream().filter(some -> cells.keySet().containsAll(some.axes())).toList()) {
      others.add(grid);
      lessOneAxis(grid).forEach(others::add);
    }
    Collections.shuffle(others, random);
    double affordable =
        Math.min(
                (present.isEmpty() ? PoolingTuning.FIRST_SEARCH_WORK : PoolingTuning.SEARCH_WORK)
                    / (rows.length + PoolingTuning.CANDIDATE_WORK),
                PoolingTuning.CANDIDATES_A_ROW * rows.length)
            / axes.size();
    Predicate<CellGrid> ofSize = grid -> grid.axes().size() == size;
    return Stream.concat(
            ranked(found, ofSize).limit(PoolingTuning.BEAM_WIDTH),
            others.stream()
                .filter(ofSize)
                .distinct()
                .limit((long) Math.min(others.size(), affordable)))
        .distinct()
        .toList();
  }

  /** The set holds the grids that other parents have given already. */
  private boolean mayJoin(CellGrid parent, Axis axis, Set<CellGrid> children) {
    for (Axis other : parent.axes()) {
      if (other.column() == axis.column()) {
        return false;
      }
    }
    CellGrid child = parent.with(axis);
    return allowed.test(child) && children.add(child);
  }

  private Map<CellGrid, Double> scan(CellGrid parent, List<Axis> added, long[] scores) {
    Workers.checkInterrupt();
    CellScan scan = new CellScan(parent, this::cellsOf, scores);
    Map<CellGrid, Double> found = new LinkedHashMap<>();
    added.forEach(axis -> found.put(parent.with(axis), scan.z(cellsOf(axis), axis.size())));
    return found;
  }

  private static Stream<CellGrid> ranked(Map<CellGrid, Double> found, Predicate<CellGrid> wanted) {
    List<Map.Entry<CellGrid, Double>> some =
        found.entrySet().stream().filter(entry -> wanted.test(entry.getKey())).toList();
    double[] ranks =
        some.stream().mapToDouble(entry -> -rank(entry.getKey(), entry.getValue())).toArray();
    return Arrays.stream(Order.ascending(ranks)).mapToObj(k -> some.get(k).getKey());
  }

  /** As a float, so that rounding does not choose between equal grids. */
  private static float rank(CellGrid grid, double z) {
    return (float) (z * Math.pow(PoolingTuning.AXIS_DISCOUNT, grid.axes().size()));
  }

  /**
   * An axis that adds nothing, as the continent does to the country, only repeats its parent's
   * z-score.
   */
  private static boolean beatsItsParents(CellGrid grid, Map<CellGrid, Double> found) {
    float own = rank(grid, found.getOrDefault(grid, 0.0));
    return lessOneAxis(grid)
        .allMatch(parent -> rank(parent, found.getOrDefault(parent, 0.0)) < own);
  }

  private static Stream<CellGrid> lessOneAxis(CellGrid grid) {
    return grid.axes().stream().map(dropped -> grid.only(axis -> !axis.equals(dropped)));
  }

  private int[] cellsOf(Axis axis) {
    return Objects.requireNonNull(cells.get(axis));
  }
}
