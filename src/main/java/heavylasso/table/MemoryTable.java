package heavylasso.table;

import heavylasso.text.Extent;
import java.util.Arrays;
import java.util.function.IntFunction;

/** A table whose rows can be read in any order. */
public interface MemoryTable {
  Schema schema();

  int size();

  Observation row(int index);

  /**
   * Copies rows[k] to place k of each attribute's column, for a few k. An empty column is left out.
   */
  void transpose(int[] rows, int from, int to, double[][] columns);

  /**
   * The ranges of some attributes, by index, over the rows that have a weight and a class. It takes
   * one walk, in which a sparse row costs only its own entries.
   */
  default IntFunction<Extent> extents(int[] attributes) {
    int classIndex = schema().classIndex();
    double[] low = new double[schema().size()];
    double[] high = new double[low.length];
    int[] stored = new int[low.length];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    int counted = 0;
    for (int i = 0; i < size() && attributes.length > 0; i++) {
      Observation row = row(i);
      if (row.weight() > 0 && (classIndex < 0 || !Double.isNaN(row.value(classIndex)))) {
        counted++;
        boolean sparse = row.entries() < low.length;
        for (int k = 0, end = sparse ? row.entries() : attributes.length; k < end; k++) {
          int j = sparse ? row.attributeOfEntry(k) : attributes[k];
          double value = row.valueOfEntry(sparse ? k : j);
          low[j] = value < low[j] ? value : low[j];
          high[j] = value > high[j] ? value : high[j];
          stored[j]++;
        }
      }
    }
    int rows = counted;
    return j ->
        stored[j] < rows
            ? new Extent(Math.min(0, low[j]), Math.max(0, high[j]))
            : new Extent(low[j], high[j]);
  }
}
