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

  private record WeightedRow(Observation row, int column) implements Observation {
    @Override
    public double weight() {
      return Double.isNaN(value(schema().classIndex()))
          ? row.weight()
          : row.weight() * RowRoles.usableWeight(value(column));
    }

    @Override
    public Schema schema() {
      return row.schema();
    }

    @Override
    public double value(int attribute) {
      return row.value(attribute);
    }

    @Override
    public int entries() {
      return row.entries();
    }

    @Override
    public int attributeOfEntry(int entry) {
      return row.attributeOfEntry(entry);
    }

    @Override
    public double valueOfEntry(int entry) {
      return row.valueOfEntry(entry);
    }

    @Override
    public String text(Attribute own) {
      return row.text(own);
    }
  }
}
