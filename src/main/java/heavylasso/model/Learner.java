package heavylasso.model;

import heavylasso.LassoSettings;
import heavylasso.table.MemoryTable;
import heavylasso.table.PassTable;
import java.util.function.Consumer;

/**
 * A method that turns a table into a model, and that saves such a model and reads it back.
 *
 * @param <M> its model
 */
public interface Learner<M extends FittedModel> {
  /**
   * Fits. To be stoppable, long loops must call {@code Workers.checkInterrupt}.
   *
   * @param scheme what the model's text calls it
   */
  Training<M> train(
      String scheme, MemoryTable table, LassoSettings settings, Consumer<String> progress);

  /** Refuses settings under which it cannot fit a table by passes. */
  default void requirePasses(LassoSettings settings) {
    throw needsRows();
  }

  /**
   * Refuses a table if a fit by passes would outgrow the heap.
   *
   * @param columns with one for each label
   * @param entries those that a row stores
   */
  default void requireHeap(int attributes, int columns, int entries) {}

  /** The most labels of one attribute that a fit by passes can serve. More need not be kept. */
  default int mostLabels() {
    return 0;
  }

  /** Fits a table that is not in memory. */
  default Training<M> trainByPasses(String scheme, PassTable table, LassoSettings settings) {
    throw needsRows();
  }

  private static IllegalArgumentException needsRows() {
    return new IllegalArgumentException(
        "This scheme needs all rows in memory. Remove -stream, or use HeavyLasso or HeavySplines.");
  }

  /** How many copies of the data a fit holds at once, for the advice when memory runs out. */
  default int copiesOfData(LassoSettings settings) {
    return 1;
  }

  void write(M model, FieldWriter out);

  M read(FieldReader in);
}
