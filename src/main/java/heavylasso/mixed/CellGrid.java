package heavylasso.mixed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The cells that some axes span. A cell's key has a digit for each axis, the last running fastest.
 */
public record CellGrid(List<Axis> axes) implements Serializable {
  /** Each axis can double the cells of a row, so a damaged file must not have many. */
  private static final int MAX_AXES = 4;

  /** The axes are put in the order of their columns. */
  public CellGrid {
    if (axes.size() > MAX_AXES) {
      throw new IllegalArgumentException("A grid cannot have " + axes.size() + " axes.");
    }
    Axis[] sorted = axes.toArray(new Axis[0]);
    Arrays.sort(sorted, Comparator.comparingInt(Axis::column));
    axes = List.of(sorted);
  }

  /** The one cell of no axes. */
  public static final CellGrid POINT = new CellGrid(List.of());

  public CellGrid with(Axis other) {
    List<Axis> more = new ArrayList<>(axes);
    more.add(other);
    return new CellGrid(more);
  }

  public CellGrid only(Predicate<Axis> wanted) {
    return new CellGrid(axes.stream().filter(wanted).toList());
  }

  public IntStream columns() {
    return axes.stream().mapToInt(Axis::column);
  }

  /** The number of cells. */
  public double size() {
    return axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
  }

  /** The cells around a point, with their multilinear weights, of which none is 0. */
  static final class Neighbours {
    final long[] keys;
    final double[] weights;
    int count;
    private final int[] sizes;

    Neighbours(CellGrid grid) {
      sizes = new int[grid.axes.size()];
      Arrays.setAll(sizes, k -> grid.axes.get(k).size());
      keys = new long[1 << sizes.length];
      weights = new double[keys.length];
    }

    /** Takes the coordinates of some rows by axis, and one of those rows. */
    void moveTo(double[][] coordinates, int row) {
      keys[0] = 0;
      weights[0] = 1;
      count = 1;
      for (int k = 0; k < sizes.length; k++) {
        double coordinate = coordinates[k][row];
        int cell = (int) coordinate;
        int next = cell + 1 == sizes[k] ? 0 : cell + 1;
        double fraction = coordinate - cell;
        for (int c = 0; c < count; c++) {
          keys[count + c] = keys[c] * sizes[k] + next;
          weights[count + c] = weights[c] * fraction;
          keys[c] = keys[c] * sizes[k] + cell;
          weights[c] *= 1 - fraction;
        }
        count *= coordinate < 0 ? 0 : fraction > 0 ? 2 : 1;
      }
    }
  }

  /** Those of a row, which is given as a function of the column. */
  Neighbours around(IntToDoubleFunction row) {
    double[][] point = new double[axes.size()][1];
    for (int k = 0; k < point.length; k++) {
      point[k][0] = axes.get(k).coordinate(row.applyAsDouble(axes.get(k).column()));
    }
    Neighbours corners = new Neighbours(this);
    corners.moveTo(point, 0);
    return corners;
  }

  /** A cell's number on each axis. */
  public int[] digits(long key) {
    int[] digits = new int[axes.size()];
    long rest = key;
    for (int k = digits.length - 1; k >= 0; k--) {
      digits[k] = (int) (rest % axes.get(k).size());
      rest /= axes.get(k).size();
    }
    return digits;
  }

  /** The keys of some cells in the grid of {@link #only} some axes. */
  long[] project(long[] keys, Predicate<Axis> wanted) {
    long[] projected = new long[keys.length];
    long stride = 1;
    long newStride = 1;
    for (int k = axes.size() - 1; k >= 0; k--) {
      int size = axes.get(k).size();
      if (wanted.test(axes.get(k))) {
        for (int c = 0; c < keys.length; c++) {
          projected[c] += keys[c] / stride % size * newStride;
        }
        newStride *= size;
      }
      stride *= size;
    }
    return projected;
  }
}
