package heavylasso.table;

import java.util.Map;
import java.util.Set;

/**
 * A view of a table in which some cells are gaps.
 *
 * @param masked the attributes of those cells, by row
 */
record MaskedTable(MemoryTable table, Schema schema, Map<Integer, Set<Integer>> masked)
    implements MemoryTable {
  @Override
  public int size() {
    return table.size();
  }

  @Override
  public ClassColumn classColumn() {
    return table.classColumn();
  }

  @Override
  public Observation row(int index) {
    Set<Integer> gaps = masked.get(index);
    return gaps == null ? table.row(index) : new MaskedRow(table.row(index), gaps);
  }

  @Override
  public void transpose(int[] rows, int from, int to, double[][] columns) {
    table.transpose(rows, from, to, columns);
    for (int k = from; k < to; k++) {
      for (int attribute : masked.getOrDefault(rows[k], Set.of())) {
        columns[attribute][k] = Double.NaN;
      }
    }
  }

  private record MaskedRow(Observation row, Set<Integer> gaps) implements Observation {
    @Override
    public Schema schema() {
      return row.schema();
    }

    @Override
    public double weight() {
      return row.weight();
    }

    @Override
    public double value(int attribute) {
      return gaps.contains(attribute) ? Double.NaN : row.value(attribute);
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
      return gaps.contains(row.attributeOfEntry(entry)) ? Double.NaN : row.valueOfEntry(entry);
    }

    @Override
    public String text(Attribute own) {
      return row.text(own);
    }
  }
}
