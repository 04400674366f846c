package heavylasso.table;

import java.util.Arrays;

/**
 * The class and the weight of each row of a table.
 *
 * @param entries the number of cells that the rows store
 */
@SuppressWarnings("ArrayRecordComponent")
public record ClassColumn(double[] values, double[] weights, long entries) {
  static ClassColumn of(MemoryTable table) {
    int classIndex = table.schema().classIndex();
    Attribute.Reading reading = table.schema().classAttribute().reading();
    double[] values = new double[table.size()];
    double[] weights = new double[values.length];
    long[] entries = {0};
    Arrays.setAll(
        values,
        i -> {
          Observation row = table.row(i);
          entries[0] += row.entries();
          weights[i] = row.weight();
          return reading.of(row.value(classIndex));
        });
    return new ClassColumn(values, weights, entries[0]);
  }

  /**
   * The same table, which keeps this column. Each walk over rows that are objects misses the cache.
   */
  public static MemoryTable keptBy(MemoryTable table) {
    return new Kept(table, table.schema(), table.classColumn());
  }

  /** The same rows under a schema that reads their class in another way. */
  public static MemoryTable under(Schema schema, MemoryTable table) {
    return new Kept(
        table,
        schema,
        of(new Kept(table, schema, new ClassColumn(new double[0], new double[0], 0))));
  }

  private record Kept(MemoryTable table, Schema schema, ClassColumn classColumn)
      implements MemoryTable {

    @Override
    public int size() {
      return table.size();
    }

    @Override
    public double[] column(int[] rows, int attribute) {
      return table.column(rows, attribute);
    }

    @Override
    public Observation row(int index) {
      return table.row(index);
    }

    @Override
    public void transpose(int[] rows, int from, int to, double[][] columns) {
      table.transpose(rows, from, to, columns);
    }
  }
}
