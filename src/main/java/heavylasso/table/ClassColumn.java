package heavylasso.table;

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
    long entries = 0;
    for (int i = 0; i < values.length; i++) {
      Observation row = table.row(i);
      entries += row.entries();
      values[i] = reading.of(row.value(classIndex));
      weights[i] = row.weight();
    }
    return new ClassColumn(values, weights, entries);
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
    public Observation row(int index) {
      return table.row(index);
    }

    @Override
    public void transpose(int[] rows, int from, int to, double[][] columns) {
      table.transpose(rows, from, to, columns);
    }
  }
}
