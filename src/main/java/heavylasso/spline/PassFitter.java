package heavylasso.spline;

import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.RandomEffect;
import heavylasso.pass.Blocks;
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
 * Takes the fit of a sample to all rows of a table that is not in memory. Each round adds the
 * tables that only all rows can show, and fits every term and cell. The rows that the sample has
 * held out stay out until the last fit, so that they give true errors.
 */
final class PassFitter {
  private final Blocks blocks;
  private final SurfaceSolver solver;
  private final List<Axis> axes;
  private final Predicate<CellGrid> allowed;

  /** Those of the fit without the held-out rows, and of the final one. */
  record Result(Surface validated, SurfaceSolver.Solution last) {}

  /** New tables lie over the given axes, of which there may be none. */
  PassFitter(Blocks blocks, SurfaceSolver solver, List<Axis> axes, Predicate<CellGrid> allowed) {
    this.blocks = blocks;
    this.solver = solver;
    this.axes = axes;
    this.allowed = allowed;
  }

  /** Sigma is that of the start's held-out errors. */
  Result fit(Surface start, double sigma, PassTarget target) {
    // Until the cells that the sample lacks are fitted, any grid over their labels would look
    // needed.
    List<CellGrid> labels = singles().filter(CellSums::isOfLabels).toList();
    SurfaceSolver.Solution solution =
        solver.solve(extended(start, labels, sigma, target), sigma, target);
    for (int round = 0; round < PassTuning.MAX_ROUNDS; round++) {
      Surface surface = solution.surface();
      Surface extended = extended(surface, candidates(surface), solution.sigma(), target);
      if (extended.tables().size() == surface.tables().size()) {
        break;
      }
      solution = solver.solve(extended, solution.sigma(), target);
    }
    return new Result(
        solution.surface(),
        solver.solve(solution.surface(), solution.sigma(), target.withAllRows()));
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
   * The surface with exceptional labels, and with an empty table for each of the best grids that
   * share no column.
   */
  private Surface extended(Surface surface, List<CellGrid> grids, double sigma, PassTarget target) {
    if (grids.isEmpty()) {
      return surface;
    }
    PassTarget.RowLoss loss = solver.loss(surface, sigma);
    CellSums sums = blocks.sum(() -> new CellSums(grids, surface, target, loss));
    Set<CellGrid> present =
        surface.tables().stream()
            .filter(table -> table.deviation() > 0)
            .map(RandomEffect::grid)
            .collect(Collectors.toSet());
    List<RandomEffect> tables = new ArrayList<>(surface.tables());
    tables.addAll(sums.exceptions());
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
                tables.add(
                    new RandomEffect(test.grid(), new long[0], new double[0], test.deviation()));
              }
            });
    return new Surface(surface.intercept(), surface.terms(), tables);
  }
}
