package heavylasso.spline;

import heavylasso.data.RecurringValues;
import heavylasso.data.Splits;
import heavylasso.math.Kernels;
import heavylasso.math.Numbering;
import heavylasso.math.Order;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.table.Feature;
import heavylasso.text.Display;
import heavylasso.tuning.PoolingTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Rows that repeat one case without an id, such as the visits of a patient. They show as {@link
 * RecurringValues}. Curves could tell the cases apart by those, and would then fail on new ones. So
 * the curves are tested on whole cases, and the cases get a table of their own: a random intercept,
 * whose deviation a new case has as its error.
 *
 * @param grid has a cell for each combination of the numbers
 * @param splits keep the rows of a case together
 */
record Cases(CellGrid grid, Splits splits) {
  /** A model with fewer terms than this share of the cases cannot tell them apart. */
  private static final double MIN_TERM_SHARE = 0.1;

  /** Filled gaps would pass for a value that recurs. */
  private static final double MAX_GAP_SHARE = 0.1;

  /** Empty if there are none, or if a label names them, whose effects are pooled anyway. */
  static Optional<Cases> in(Basis basis, int[] distinctRows) {
    List<Integer> numbers = new ArrayList<>();
    List<Integer> labels = new ArrayList<>();
    for (Feature feature : basis.features()) {
      boolean isNumber = feature.role() == Feature.Role.NUMBER;
      if (feature.role() == Feature.Role.LEVEL || (isNumber && feature.attribute().isDate())) {
        labels.add(feature.column());
      } else if (isNumber
          && basis.mayPool(feature.column())
          && basis.binned(feature.column()).segments() > 2) {
        numbers.add(feature.column());
      } else if (feature.role() == Feature.Role.GAP
          && basis.table().column(feature.column()).dot(basis.weights())
              > MAX_GAP_SHARE * basis.count()) {
        numbers.removeIf(column -> basis.attribute(column) == feature.attribute().index());
      }
    }
    IntFunction<double[]> values =
        column -> {
          double[] x = basis.table().values(column);
          return Kernels.gather(x, distinctRows);
        };
    return RecurringValues.among(numbers, values)
        .filter(found -> labels.stream().map(values::apply).noneMatch(found::areNamedBy))
        .map(
            found ->
                of(
                    basis,
                    found.columns().stream()
                        .limit(PoolingTuning.MAX_AXES)
                        .mapToInt(j -> j)
                        .toArray()));
  }

  /**
   * The cases are numbered in the order of their cells, which does not depend on that of the rows.
   */
  private static Cases of(Basis basis, int[] columns) {
    CellGrid grid = CellGrid.POINT;
    double[] cells = new double[basis.rows()];
    for (int column : columns) {
      double[] x = basis.table().values(column);
      double[] knots = Numbering.distinct(x);
      grid = grid.with(new Axis.Line(column, knots));
      Arrays.setAll(cells, i -> cells[i] * knots.length + Order.floor(knots, x[i]));
    }
    double[] occupied = Numbering.distinct(cells);
    return new Cases(
        grid,
        new Splits(
            Arrays.stream(cells).map(cell -> Order.floor(occupied, cell)).toArray(),
            new double[0]));
  }

  /** Whether a surface has so many terms and cells in their numbers that it could. */
  boolean areToldApartBy(Basis basis, Surface surface) {
    Surface own =
        surface.reading(
            column -> grid.columns().anyMatch(j -> basis.attribute(j) == basis.attribute(column)));
    return own.size() + own.tables().stream().mapToInt(table -> table.keys().length).sum()
        > MIN_TERM_SHARE * splits.clusters();
  }

  /** What the user must know, if a surface has their table. */
  Optional<String> note(Basis basis, Surface surface) {
    return surface.tables().stream()
        .filter(table -> table.grid().equals(grid))
        .findFirst()
        .map(
            table ->
                "The rows seem to repeat "
                    + (long) splits.clusters()
                    + " cases, since the values of "
                    + Display.some(
                        grid.columns()
                            .mapToObj(j -> basis.features().get(j).attribute().name())
                            .toList())
                    + " recur together. Each has an effect of its own. The stated error is that of"
                    + " further rows of these cases; a new one errs by more, and gets a wider"
                    + " interval.");
  }
}
