package heavylasso.mixed;

import heavylasso.data.Column;
import heavylasso.data.SparseColumn;
import heavylasso.math.Kernels;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The columns of a table, with its rows' coordinates on axes. Many grids and folds share an axis,
 * so each is kept once it has been asked for.
 */
public final class Columns {
  private final Column[] columns;
  private final int rows;
  private final Map<Axis, double[]> known = new ConcurrentHashMap<>();

  /** For each row, a part of every sum that is not fitted; empty if there is none. */
  public final double[] offsets;

  public Columns(Column[] columns, int rows) {
    this(columns, rows, new double[0]);
  }

  public Columns(Column[] columns, int rows, double[] offsets) {
    this.offsets = offsets;
    this.columns = columns;
    this.rows = rows;
  }

  public int rows() {
    return rows;
  }

  public Column column(int column) {
    return columns[column];
  }

  /** A copy of some rows, which rise. */
  public Columns subset(int[] some) {
    int[] newRow = new int[rows];
    Arrays.fill(newRow, -1);
    IntStream.range(0, some.length).forEach(k -> newRow[some[k]] = k);
    return new Columns(
        Arrays.stream(columns)
            .map(column -> column.keepRows(newRow, some.length))
            .toArray(Column[]::new),
        some.length,
        offsets.length == 0 ? offsets : Kernels.gather(offsets, some));
  }

  public Columns with(double[] otherOffsets) {
    return new Columns(columns, rows, otherOffsets);
  }

  /** A row as a function of the column. */
  public IntToDoubleFunction row(int row) {
    return column -> columns[column].value(row);
  }

  /** A value for each row, which must not be changed. */
  public double[] values(int column) {
    return columns[column] instanceof SparseColumn sparse
        ? sparse.toDense(rows).values()
        : columns[column].values();
  }

  double[] on(Axis axis) {
    return known.computeIfAbsent(
        axis,
        same -> {
          double[] values = values(axis.column());
          double[] coordinates = new double[rows];
          for (int i = 0; i < rows; i++) {
            coordinates[i] = axis.coordinate(values[i]);
          }
          return coordinates;
        });
  }

  /** For some rows. One without a cell counts to the first. */
  public int[] nearestCells(Axis axis, int[] some) {
    double[] values = values(axis.column());
    int size = axis.size();
    int[] cells = new int[some.length];
    for (int k = 0; k < cells.length; k++) {
      int cell = (int) (axis.coordinate(values[some[k]]) + 0.5);
      cells[k] = cell < size ? cell : 0;
    }
    return cells;
  }
}
