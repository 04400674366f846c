package heavylasso.weka.encode;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.SparseColumn;
import heavylasso.data.Workers;
import java.util.Arrays;
import weka.core.Instance;

/** Copies rows into one column for each attribute, with Weka's own values: NaN where missing. */
final class Transposer {
  /** Rows copied together, so that each column is written a few cache lines at a time. */
  private static final int BLOCK = 32;

  private Transposer() {}

  /** The column at the class's index is a placeholder. */
  static Column[] columns(Instance[] rows, int attributes, int classIndex) {
    long entries = Arrays.stream(rows).mapToLong(Instance::numValues).sum();
    return entries < 0.5 * rows.length * attributes
        ? sparse(rows, attributes)
        : dense(rows, attributes, classIndex);
  }

  private static Column[] dense(Instance[] rows, int attributes, int classIndex) {
    double[][] values = new double[attributes][];
    for (int j = 0; j < attributes; j++) {
      Workers.checkInterrupt();
      values[j] = new double[j == classIndex ? 0 : rows.length];
    }
    for (int from = 0; from < rows.length; from += BLOCK) {
      Workers.checkInterrupt();
      int to = Math.min(rows.length, from + BLOCK);
      for (int j = 0; j < attributes; j++) {
        if (j != classIndex) {
          copy(rows, from, to, j, values[j]);
        }
      }
    }
    return Arrays.stream(values).map(DenseColumn::new).toArray(Column[]::new);
  }

  private static void copy(Instance[] rows, int from, int to, int attribute, double[] column) {
    for (int i = from; i < to; i++) {
      column[i] = rows[i].value(attribute);
    }
  }

  private static Column[] sparse(Instance[] rows, int attributes) {
    int[] counts = new int[attributes];
    for (Instance row : rows) {
      Workers.checkInterrupt();
      for (int k = 0; k < row.numValues(); k++) {
        counts[row.index(k)] += row.valueSparse(k) != 0 ? 1 : 0;
      }
    }
    int[][] places = new int[attributes][];
    double[][] values = new double[attributes][];
    Arrays.setAll(places, j -> new int[counts[j]]);
    Arrays.setAll(values, j -> new double[counts[j]]);
    Arrays.fill(counts, 0);
    for (int i = 0; i < rows.length; i++) {
      Workers.checkInterrupt();
      for (int k = 0; k < rows[i].numValues(); k++) {
        if (rows[i].valueSparse(k) != 0) {
          int j = rows[i].index(k);
          places[j][counts[j]] = i;
          values[j][counts[j]++] = rows[i].valueSparse(k);
        }
      }
    }
    Column[] columns = new Column[attributes];
    Arrays.setAll(columns, j -> SparseColumn.of(places[j], values[j], rows.length));
    return columns;
  }
}
