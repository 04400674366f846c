package heavylasso.table;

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
