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

  private record MaskedRow(Observation row, Set<Integer> gaps) implements RowView {
    @Override
    public double read(int attribute, double value) {
      return gaps.contains(attribute) ? Double.NaN : value;
    }
  }
}
