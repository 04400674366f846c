package heavylasso.table;

/** A table whose rows can be read in any order. */
public interface MemoryTable {
  Schema schema();

  int size();

  Observation row(int index);

  /**
   * Copies rows[k] to place k of each attribute's column, for a few k. An empty column is left out.
   */
  void transpose(int[] rows, int from, int to, double[][] columns);

  /** The class and the weight of every row, which must not be changed. */
  default ClassColumn classColumn() {
    return ClassColumn.of(this);
  }
}
