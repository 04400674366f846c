package heavylasso.table;

import java.util.Arrays;

/** A table whose rows can be read in any order. */
public interface MemoryTable {
  Schema schema();

  int size();

  Observation row(int index);

  /**
   * Copies rows[k] to place k of each attribute's column, for a few k. An empty column is left out.
   */
  void transpose(int[] rows, int from, int to, double[][] columns);

  /** One attribute's values in some rows. */
  default double[] column(int[] rows, int attribute) {
    return Arrays.stream(rows).mapToDouble(i -> row(i).value(attribute)).toArray();
  }

  /** The class and the weight of every row, which must not be changed. */
  default ClassColumn classColumn() {
    return ClassColumn.of(this);
  }
}
