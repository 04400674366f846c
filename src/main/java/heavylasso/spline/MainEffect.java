package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One variable's effect while its band is estimated. Its cells are the points of a grid, and then
 * one for gaps.
 *
 * @param level the average prediction, on the transformed scale
 * @param values one for each cell: standardised, and centred over the grid
 * @param variances those of the values, from the chance of which rows the other attributes are
 *     averaged over
 * @param coordinates for each row, its cell and a fraction towards the next
 */
@SuppressWarnings("ArrayRecordComponent")
record MainEffect(
    PartialDependence.Variable variable,
    List<GridPoint> grid,
    double level,
    double[] values,
    double[] variances,
    float[] coordinates) {
  /** Whether neighbouring cells are alike, as those of labels or weekdays are not. */
  boolean isCurve() {
    Cycle cycle = variable.cycle();
    return cycle == null ? variable.input().kind() != Attribute.Kind.LABEL : cycle.isContinuous();
  }

  /** The value in a row. */
  double at(int row) {
    int cell = (int) coordinates[row];
    double fraction = coordinates[row] - cell;
    return fraction == 0
        ? values[cell]
        : values[cell] + fraction * (values[cell + 1] - values[cell]);
  }

  /** Each cell's share in the centre. */
  double[] shares() {
    return new RowWeights(
            DoubleStream.concat(grid.stream().mapToDouble(GridPoint::share), DoubleStream.of(0))
                .toArray())
        .shares();
  }
}
