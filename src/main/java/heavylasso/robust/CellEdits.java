package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.Line;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** New values for some cells. */
public final class CellEdits {
  private final SortedMap<Integer, Map<Integer, Double>> byColumn = new TreeMap<>();

  void put(int column, int row, double value) {
    byColumn.computeIfAbsent(column, unused -> new HashMap<>()).put(row, value);
  }

  public boolean isEmpty() {
    return byColumn.isEmpty();
  }

  /** The new value of a cell, or else the one that it has. */
  double valueOr(int column, int row, double value) {
    return byColumn.getOrDefault(column, Map.of()).getOrDefault(row, value);
  }

  /** The residuals that a line would have on the edited rows. */
  double[] residuals(Line line, Dataset data) {
    Column[] columns = data.columns().clone();
    for (int j : line.columns()) {
      if (byColumn.containsKey(j)) {
        columns[j] = columns[j].keepRows(IntStream.range(0, data.rows()).toArray(), data.rows());
        edit(j, columns[j]);
      }
    }
    return line.residuals(new Dataset(columns, data.response(), data.weights(), data.groups()));
  }

  private void edit(int j, Column column) {
    double[] x = column.values();
    Arrays.setAll(x, k -> valueOr(j, column.row(k), x[k]));
  }

  /** Changes the cells in place. All of them are stored ones, so a sparse column stays sparse. */
  public Dataset applyTo(Dataset data) {
    byColumn.keySet().forEach(j -> edit(j, data.columns()[j]));
    return data;
  }

  /** The number of edits in each column that has any. */
  public SortedMap<Integer, Integer> counts() {
    SortedMap<Integer, Integer> counts = new TreeMap<>();
    byColumn.forEach((column, edits) -> counts.put(column, edits.size()));
    return counts;
  }
}
