package heavylasso.spline;

import heavylasso.loss.MeanFamily;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.RandomEffect;
import heavylasso.tuning.PassTuning;
import heavylasso.tuning.PoolingTuning;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Proposes the tables that only all rows of a long table can show, from one pass of {@link
 * CellSums}.
 */
final class PassSearch {
  private final Rows rows;
  private final AdditiveSolver solver;
  private final List<Axis> axes;
  private final Predicate<CellGrid> allowed;

  PassSearch(Rows rows, AdditiveSolver solver, Axes offered) {
    this.rows = rows;
    this.solver = solver;
    axes = offered.all;
    allowed = offered::allows;
  }

  /**
   * These come first. Until the cells that the sample lacks are fitted, any grid over their labels
   * would look needed.
   */
  void proposeLabels() {
    propose(singles().filter(CellSums::isOfLabels).toList());
  }

  /** Returns whether it has found any. */
  boolean proposeTables() {
    return propose(candidates(solver.surface()));
  }

  private Stream<CellGrid> singles() {
    return axes.stream()
        .filter(axis -> axis instanceof Axis.Levels || axis.size() <= PassTuning.SINGLE_KNOTS)
        .map(CellGrid.POINT::with);
  }

  /** Single axes; and while there is room, each table at a finer resolution, and coarse pairs. */
  private List<CellGrid> candidates(Surface surface) {
    List<CellGrid> others = new ArrayList<>();
    for (RandomEffect table : surface.tables()) {
      for (Axis axis : table.grid().axes()) {
        ofColumn(axis.column())
            .filter(finer -> finer.size() > axis.size())
            .findFirst()
            .ifPresent(
                finer -> others.add(table.grid().only(some -> !some.equals(axis)).with(finer)));
      }
    }
    List<Axis> coarse =
        axes.stream()
            .map(Axis::column)
            .distinct()
            .filter(column -> surface.columns().anyMatch(used -> used == column))
            .flatMap(
                column ->
                    ofColumn(column)
                        .reduce(
                            (axis, finer) -> finer.size() <= PassTuning.PAIR_KNOTS ? finer : axis)
                        .stream())
            .limit(PassTuning.PAIR_COLUMNS)
            .toList();
    for (int second = 0; second < coarse.size(); second++) {
      for (int first = 0; first < second; first++) {
        others.add(new CellGrid(List.of(coarse.get(first), coarse.get(second))));
      }
    }
    Set<CellGrid> grids = singles().collect(Collectors.toCollection(LinkedHashSet::new));
    double room = PassTuning.MAX_CELLS;
    for (CellGrid grid :
        others.stream()
            .filter(allowed)
            .sorted(Comparator.comparingDouble(CellGrid::size))
            .toList()) {
      room -= grid.size() <= room && grids.add(grid) ? grid.size() : 0;
    }
    return List.copyOf(grids);
  }

  /** From the coarsest up. */
  private Stream<Axis> ofColumn(int column) {
    return axes.stream().filter(axis -> axis.column() == column);
  }

  /**
   * Offers exceptional labels, and an empty table for each of the best grids that share no column.
   */
  private boolean propose(List<CellGrid> grids) {
    if (grids.isEmpty()) {
      return false;
    }
    CellSums sums = new CellSums(grids, rows, solver.family());
    List<CellGrid> present = solver.grids();
    List<RandomEffect> tables =
        new ArrayList<>(solver.family() instanceof MeanFamily ? List.of() : sums.exceptions());
    BitSet taken = new BitSet();
    sums.evidence().stream()
        .filter(
            test ->
                !present.contains(test.grid())
                    && test.pValue() < PassTuning.FAMILY_ERROR / grids.size()
                    && (CellSums.isOfLabels(test.grid()) || test.gain() > PassTuning.MIN_GAIN))
        .sorted(
            Comparator.comparingDouble(
                test ->
                    -test.gain()
                        * Math.pow(PoolingTuning.AXIS_DISCOUNT, test.grid().axes().size())))
        .forEachOrdered(
            test -> {
              if (test.grid().columns().noneMatch(taken::get)) {
                test.grid().columns().forEach(taken::set);
                tables.add(RandomEffect.empty(test.grid(), test.deviation()));
              }
            });
    tables.forEach(solver::offer);
    return !tables.isEmpty();
  }
}
