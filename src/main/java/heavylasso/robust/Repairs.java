package heavylasso.robust;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;

/**
 * What {@code -resist-leverage} has done to the training rows, and will do to new ones.
 *
 * @param mendedCells the number of wild cells in each column that had any
 * @param mendings one for each term of the model
 */
public record Repairs(SortedMap<Integer, Integer> mendedCells, List<Mending> mendings) {
  public static final Repairs NONE = new Repairs(Collections.emptySortedMap(), List.of());
}
