package heavylasso.mixed;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cells that some axes span. A cell's key has a digit for each axis, the last running fastest.
 */
public record CellGrid(List<Axis> axes) {
  /** Each axis can double the cells of a row, so a damaged file must not have many. */
  private static final int MAX_AXES = 4;

  /** Takes the cells of one row. */
  @FunctionalInterface
  interface CellSink {
    void accept(long key, double weight);
  }

  /** The axes are put in the order of their columns. */
  public CellGrid {
    if (axes.size() > MAX_AXES) {
      throw new IllegalArgumentException("A grid cannot have " + axes.size() + " axes.");
    }
    axes = axes.stream().sorted(Comparator.comparingInt(Axis::column)).toList();
  }

  /** The one cell of no axes. */
  static final CellGrid POINT = new CellGrid(List.of());

  CellGrid with(Axis other) {
    return new CellGrid(Stream.concat(axes.stream(), Stream.of(other)).toList());
  }

  CellGrid only(Predicate<Axis> wanted) {
    return new CellGrid(axes.stream().filter(wanted).toList());
  }

  public IntStream columns() {
    return axes.stream().mapToInt(Axis::column);
  }

  /**
   * The cells around a row, which is given as a function of the column, with their multilinear
   * weights.
   */
  void forCells(IntToDoubleFunction row, CellSink sink) {
    double[] coordinates = new double[axes.size()];
    for (int k = 0; k < coordinates.length; k++) {
      coordinates[k] = axes.get(k).coordinate(row.applyAsDouble(axes.get(k).column()));
    }
    descend(coordinates, 0, 0, 1, sink);
  }

  private void descend(double[] coordinates, int depth, long key, double weight, CellSink sink) {
    if (depth == coordinates.length) {
      sink.accept(key, weight);
    } else if (coordinates[depth] >= 0) {
      int size = axes.get(depth).size();
      int cell = (int) coordinates[depth];
      double fraction = coordinates[depth] - cell;
      descend(coordinates, depth + 1, key * size + cell, weight * (1 - fraction), sink);
      if (fraction > 0) {
        descend(
            coordinates,
            depth + 1,
            key * size + (cell + 1 == size ? 0 : cell + 1),
            weight * fraction,
            sink);
      }
    }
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

  /** A cell's key in the grid of {@link #only} some axes. */
  long project(long key, Predicate<Axis> wanted) {
    int[] digits = digits(key);
    long projected = 0;
    for (int k = 0; k < digits.length; k++) {
      projected = wanted.test(axes.get(k)) ? projected * axes.get(k).size() + digits[k] : projected;
    }
    return projected;
  }
}
