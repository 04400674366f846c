package heavylasso.table;

import java.util.Map;
import java.util.Set;

/**
 * The indicators that a linear scheme gets only once a first fit has shown the need.
 *
 * @param singleDays by date, those of the year. All 786 would add up to the other cycles.
 * @param gaps the numbers whose gaps get one
 */
public record Extras(Map<Attribute, Set<Feature.Phase>> singleDays, Set<Attribute> gaps) {
  public static final Extras NONE = new Extras(Map.of(), Set.of());

  public boolean isEmpty() {
    return singleDays.isEmpty() && gaps.isEmpty();
  }
}
