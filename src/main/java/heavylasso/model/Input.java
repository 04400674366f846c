package heavylasso.model;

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
}
