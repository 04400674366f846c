package heavylasso.form;

import heavylasso.table.Attribute;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How much an attribute matters to a model.
 *
 * @param size the standard deviation of what it adds to the predictions, in the class's units
 * @param direction 1 if more of it raises the prediction, -1 if that lowers it, and otherwise 0
 */
public record Influence(Attribute input, double size, int direction) {
  /** The same, the largest first, with the tags of each list as one. They count as independent. */
  public static List<Influence> ofWholeColumns(List<Influence> parts) {
    Map<Attribute, Influence> wholes = new LinkedHashMap<>();
    for (Influence part : parts) {
      Attribute whole = part.input.whole();
      wholes.merge(
          whole,
          whole.equals(part.input) ? part : new Influence(whole, part.size, 0),
          (one, other) -> new Influence(whole, Math.hypot(one.size, other.size), 0));
    }
    return wholes.size() == parts.size()
        ? List.copyOf(wholes.values())
        : wholes.values().stream().sorted(Comparator.comparingDouble(some -> -some.size)).toList();
  }
}
