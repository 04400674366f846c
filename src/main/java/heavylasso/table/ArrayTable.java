package heavylasso.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A table that holds an array of values for each row.
 *
 * @param weights gives the weight of a row by its index
 */
public record ArrayTable(Schema schema, List<double[]> rows, IntToDoubleFunction weights)
    implements MemoryTable {
  public ArrayTable withClass(int index) {
    return new ArrayTable(schema.withClass(index), rows, weights);
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public void transpose(int[] which, int from, int to, double[][] columns) {
    double[][] block = new double[to - from][];
    Arrays.setAll(block, i -> rows.get(which[from + i]));
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      for (int i = 0; i < block.length && column.length > 0; i++) {
        column[from + i] = block[i][j];
      }
    }
  }

  @Override
  public Observation row(int index) {
    return new ArrayRow(schema, rows.get(index), weights.applyAsDouble(index));
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record ArrayRow(Schema schema, double[] values, double weight) implements Observation {
    @Override
    public double value(int attribute) {
      return values[attribute];
    }
  }
}
