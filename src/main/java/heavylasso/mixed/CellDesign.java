package heavylasso.mixed;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The sparse matrix Z of one grid: the weight of each occupied cell in each row. */
final class CellDesign {
  final CellGrid grid;

  /** Of the occupied cells, rising. */
  final long[] keys;

  private final int[] rows;
  private final int[] cells;
  private final float[] weights;

  CellDesign(CellGrid grid, Sample sample) {
    this.grid = grid;
    int capacity =
        sample.size()
            << grid.axes().stream().filter(axis -> !(axis instanceof Axis.Levels)).count();
    long[] keyOfEntry = new long[capacity];
    int[] rowOfEntry = new int[capacity];
    float[] weightOfEntry = new float[capacity];
    int[] count = {0};
    for (int i = 0; i < sample.size(); i++) {
      int row = i;
      grid.forCells(
          sample.row(i),
          (key, weight) -> {
            keyOfEntry[count[0]] = key;
            rowOfEntry[count[0]] = row;
            weightOfEntry[count[0]++] = (float) weight;
          });
    }
    rows = Arrays.copyOf(rowOfEntry, count[0]);
    weights = Arrays.copyOf(weightOfEntry, count[0]);
    long[] sorted = Arrays.copyOf(keyOfEntry, count[0]);
    Arrays.sort(sorted);
    keys =
        IntStream.range(0, sorted.length)
            .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
            .mapToLong(k -> sorted[k])
            .toArray();
    cells =
        IntStream.range(0, count[0]).map(k -> Arrays.binarySearch(keys, keyOfEntry[k])).toArray();
  }

  int size() {
    return keys.length;
  }

  /** Adds Z u to the target. */
  void addProduct(double[] u, double[] target) {
    for (int k = 0; k < rows.length; k++) {
      target[rows[k]] += weights[k] * u[cells[k]];
    }
  }

  /** Z' v. */
  double[] transposedProduct(double[] v) {
    double[] product = new double[keys.length];
    for (int k = 0; k < rows.length; k++) {
      product[cells[k]] += weights[k] * v[rows[k]];
    }
    return product;
  }

  /** The diagonal of Z' W Z. */
  double[] weightedSquares(double[] w) {
    double[] squares = new double[keys.length];
    for (int k = 0; k < rows.length; k++) {
      squares[cells[k]] += weights[k] * weights[k] * w[rows[k]];
    }
    return squares;
  }
}
