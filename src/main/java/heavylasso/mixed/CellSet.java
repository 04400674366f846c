package heavylasso.mixed;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a grid that a fit gives an effect, numbered from 0.
 *
 * @param keys rising; null if it has every cell of the grid
 */
@SuppressWarnings("ArrayRecordComponent")
public record CellSet(CellGrid grid, long @Nullable [] keys) implements Serializable {
  public int size() {
    return keys == null ? (int) grid.size() : keys.length;
  }

  long key(int cell) {
    return keys == null ? cell : keys[cell];
  }

  /** The number of a key; negative if it has no such cell. */
  int find(long key) {
    return keys == null ? (int) key : Arrays.binarySearch(keys, key);
  }
}
