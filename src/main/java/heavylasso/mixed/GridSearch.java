package heavylasso.mixed;

import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.tuning.PoolingTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the grids whose cells the residuals cluster in, by a beam search that adds one axis at a
 * time. A grid is judged by the score test of its variance component, with each row in its nearest
 * cell:
 *
 * <pre>z = sum g_i g_j / sqrt(sum g_i^2 g_j^2), over the pairs of rows that share a cell</pre>
 *
 * <p>Here g is the weighted residual. Fitted tables make the residuals of their cells negatively
 * correlated, which would hide further detail there. The same sum over simulated residuals measures
 * that, and z is also taken of the difference.
 */
public final class GridSearch {
  private final List<Axis> axes;
  private final Predicate<CellGrid> allowed;

  /** The rows of the sample that the search uses. */
  private final int[] rows;

  /** For each of those, its nearest cell. */
  private final Map<Axis, int[]> cells = new HashMap<>();

  /** No grid is proposed twice. */
  private final Set<CellGrid> tried = new HashSet<>();

  /** Where there is no time for all parents, it chooses other ones in each round. */
  private final Random random = new Random(1);

  /** It proposes only grids that are allowed. */
  public GridSearch(List<Axis> axes, Predicate<CellGrid> allowed, Sample sample) {
    this.axes = axes;
    this.allowed = allowed;
    rows = sample.thinned();
    axes.forEach(
        axis ->
            cells.put(axis, Arrays.stream(rows).map(i -> sample.nearestCell(axis, i)).toArray()));
  }

  /** A few new grids, each over other columns. The scores are those of all rows of the sample. */
  List<CellGrid> find(List<CellGrid> present, double[] scores, double[] simulatedScores) {
    tried.addAll(present);
    Map<CellGrid, Double> found = new LinkedHashMap<>();
    for (int size = 0; size < PoolingTuning.MAX_AXES; size++) {
      for (CellGrid parent : size == 0 ? Set.of(CellGrid.POINT) : parents(size, present, found)) {
        Workers.checkInterrupt();
        Scan scan = new Scan(parent, scores, simulatedScores);
        axes.stream()
            .filter(axis -> mayJoin(parent, axis))
            .forEach(axis -> found.computeIfAbsent(parent.with(axis), grid -> scan.z(axis)));
      }
    }
    // The universal threshold, which the best of so many tries of noise seldom passes.
    double threshold = Math.max(PoolingTuning.MIN_Z, Math.sqrt(2 * Math.log(found.size())));
    Set<List<Integer>> columns = new HashSet<>();
    return ranked(found)
        .filter(
            grid ->
                found.getOrDefault(grid, 0.0) > threshold
                    && !tried.contains(grid)
                    && beatsItsParents(grid, found))
        .filter(grid -> columns.add(grid.columns().boxed().toList()))
        .limit(PoolingTuning.GRIDS_A_ROUND)
        .toList();
  }

  /**
   * The best grids of a size; and as time allows, the present ones, each of those less an axis, and
   * all single axes.
   */
  private Set<CellGrid> parents(int size, List<CellGrid> present, Map<CellGrid, Double> found) {
    List<CellGrid> others = new ArrayList<>(size == 1 ? found.keySet() : Set.of());
    for (CellGrid grid : present) {
      others.add(grid);
      lessOneAxis(grid).forEach(others::add);
    }
    Collections.shuffle(others, random);
    double affordable =
        Math.min(
                PoolingTuning.SEARCH_WORK / (rows.length + PoolingTuning.CANDIDATE_WORK),
                PoolingTuning.CANDIDATES_A_ROW * rows.length)
            / axes.size();
    Predicate<CellGrid> ofSize = grid -> grid.axes().size() == size;
    return Stream.concat(
            ranked(found).filter(ofSize).limit(PoolingTuning.BEAM_WIDTH),
            others.stream()
                .filter(ofSize)
                .distinct()
                .limit((long) Math.min(others.size(), affordable)))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private boolean mayJoin(CellGrid parent, Axis axis) {
    return parent.columns().noneMatch(column -> column == axis.column())
        && allowed.test(parent.with(axis));
  }

  private static Stream<CellGrid> ranked(Map<CellGrid, Double> found) {
    return found.entrySet().stream()
        .sorted(Comparator.comparingDouble(entry -> -rank(entry.getKey(), entry.getValue())))
        .map(Map.Entry::getKey);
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

  /**
   * The rows sorted by their cell in a parent, so that one pass scores the parent with any further
   * axis.
   */
  private final class Scan {
    private final int[] order;
    private final double[] parentCells;
    private final double[] scores;
    private final double[] simulated;

    Scan(CellGrid parent, double[] allScores, double[] allSimulated) {
      double[] keys = new double[rows.length];
      for (Axis axis : parent.axes()) {
        int[] own = cellsOf(axis);
        Arrays.setAll(keys, k -> keys[k] * axis.size() + own[k]);
      }
      order = Order.ascending(keys);
      parentCells = Arrays.stream(order).mapToDouble(k -> keys[k]).toArray();
      scores = Arrays.stream(order).mapToDouble(k -> allScores[rows[k]]).toArray();
      simulated = Arrays.stream(order).mapToDouble(k -> allSimulated[rows[k]]).toArray();
    }

    double z(Axis axis) {
      int[] own = cellsOf(axis);
      // For each cell of the axis: the parent's cell that it was last seen in, and there the sums
      // of g and g^2, real and simulated.
      double[] sums = new double[5 * axis.size()];
      double pairs = 0;
      double variance = 0;
      double simulatedPairs = 0;
      double simulatedVariance = 0;
      for (int k = 0; k < order.length; k++) {
        int at = 5 * own[order[k]];
        double same = sums[at] == parentCells[k] ? 1 : 0;
        double g = scores[k];
        double h = simulated[k];
        pairs += g * same * sums[at + 1];
        variance += g * g * same * sums[at + 2];
        simulatedPairs += h * same * sums[at + 3];
        simulatedVariance += h * h * same * sums[at + 4];
        sums[at] = parentCells[k];
        sums[at + 1] = same * sums[at + 1] + g;
        sums[at + 2] = same * sums[at + 2] + g * g;
        sums[at + 3] = same * sums[at + 3] + h;
        sums[at + 4] = same * sums[at + 4] + h * h;
      }
      return variance > 0
          ? Math.max(
              pairs / Math.sqrt(variance),
              (pairs - simulatedPairs) / Math.sqrt(variance + simulatedVariance))
          : 0;
    }
  }

  private int[] cellsOf(Axis axis) {
    return Objects.requireNonNull(cells.get(axis));
  }
}
