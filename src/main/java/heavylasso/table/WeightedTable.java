package heavylasso.table;

/** A view of a table in which each row's weight is multiplied by one of its cells. */
record WeightedTable(MemoryTable table, int column) implements MemoryTable {
  @Override
  public Schema schema() {
    return table.schema();
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public Observation row(int index) {
    return new WeightedRow(table.row(index), column);
  }

  @Override
  public void transpose(int[] rows, int from, int to, double[][] columns) {
    table.transpose(rows, from, to, columns);
  }

  private record WeightedRow(Observation row, int column) implements RowView {
    @Override
    public double weight() {
      return Double.isNaN(value(schema().classIndex()))
          ? row.weight()
          : row.weight() * RowRoles.usableWeight(value(column));
    }
  }
}
