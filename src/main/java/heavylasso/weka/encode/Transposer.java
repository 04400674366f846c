package heavylasso.weka.encode;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.SparseColumn;
import heavylasso.data.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;
import weka.core.Instance;
import weka.core.Instances;

/** Copies rows into one column for each attribute, with Weka's own values: NaN where missing. */
final class Transposer {
  /** Rows copied together, so that each column is written a few cache lines at a time. */
  private static final int BLOCK = 32;

  private Transposer() {}

  /** The column at the class's index is a placeholder. */
  static Column[] columns(TrainingRows rows, Instances data, Workers workers) {
    return rows.entries < 0.5 * data.size() * data.numAttributes()
        ? sparse(
            IntStream.range(0, rows.count()).mapToObj(rows::get).toArray(Instance[]::new),
            data.numAttributes())
        : dense(rows, data.numAttributes(), data.classIndex(), workers);
  }

  private static Column[] dense(
      TrainingRows rows, int attributes, int classIndex, Workers workers) {
    double[][] values = new double[attributes][];
    workers.forEach(
        attributes, rows.entries, j -> values[j] = new double[j == classIndex ? 0 : rows.count()]);
    workers.forEach(
        (rows.count() + BLOCK - 1) / BLOCK,
        rows.entries,
        block -> copy(rows, block * BLOCK, values));
    return Arrays.stream(values).map(DenseColumn::new).toArray(Column[]::new);
  }

  private static void copy(TrainingRows rows, int first, double[][] columns) {
    Instance[] block = new Instance[Math.min(BLOCK, rows.count() - first)];
    Arrays.setAll(block, i -> rows.get(first + i));
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      for (int i = 0; i < block.length && column.length > 0; i++) {
        column[first + i] = block[i].value(j);
      }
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
