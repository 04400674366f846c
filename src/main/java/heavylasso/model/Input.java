package heavylasso.model;

import heavylasso.text.Cells;
import java.util.List;
import java.util.Set;

/**
 * An attribute that a model reads. It is found by its name, and a label by its text, so new data
 * may have them in any order.
 *
 * @param index where the attribute stood in the training data
 * @param labels those that training has seen; none for a number
 */
public record Input(int index, String name, Kind kind, Set<String> labels) {
  /** How the attribute's values are read. Saved models hold these names. */
  public enum Kind {
    NUMBER,
    DATE,
    LABEL,
    TEXT_WITH_POINT,
    TEXT_WITH_COMMA
  }

  /** Whether the values are read from labels, and not from numbers or dates. */
  public boolean isText() {
    return kind != Kind.NUMBER && kind != Kind.DATE;
  }

  /**
   * The one training label that differs from a new one only in case or padding; or else that one.
   */
  public String matching(String label) {
    if (labels.contains(label)) {
      return label;
    }
    String folded = Cells.folded(label);
    List<String> alike =
        labels.stream().filter(known -> Cells.folded(known).equals(folded)).limit(2).toList();
    return alike.size() == 1 ? alike.get(0) : label;
  }
}
