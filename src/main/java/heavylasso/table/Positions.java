package heavylasso.table;

import java.util.HashMap;
import java.util.Map;

/**
 * The layout of a linear scheme's vector of coefficients. It has a place for each number and for
 * each declared label, in the order of the attributes. The features of gaps and cycles follow.
 */
public final class Positions {
  private final Schema schema;

  /** For each attribute, and one more, its first place. */
  private final int[] firsts;

  /** By column, the places of the features that follow. */
  private final Map<Integer, Integer> extras = new HashMap<>();

  private boolean hasCycles;

  Positions(Schema schema) {
    this.schema = schema;
    firsts = new int[schema.size() + 1];
    for (Attribute attribute : schema.attributes()) {
      int width = attribute.kind() == Attribute.Kind.LABEL ? attribute.labels().size() : 1;
      int j = attribute.index();
      firsts[j + 1] = firsts[j] + (j == schema.classIndex() ? 0 : width);
    }
  }

  /**
   * Takes note of a feature, which needs a place of its own if no declared attribute or label
   * stands for it.
   */
  void add(Feature feature) {
    if (feature.role() == Feature.Role.GAP || feature.role() == Feature.Role.PHASE) {
      extras.put(feature.column(), all());
      hasCycles |= feature.role() == Feature.Role.PHASE;
    }
  }

  boolean hasCycles() {
    return hasCycles;
  }

  public int all() {
    return firsts[schema.size()] + extras.size();
  }

  /** The length that a scheme shows: without the places that follow, unless it has cycles. */
  public int shown() {
    return hasCycles ? all() : firsts[schema.size()];
  }

  public int of(Feature feature) {
    return feature.role() == Feature.Role.LABEL
        ? of(feature.attribute(), feature.label())
        : extras.getOrDefault(feature.column(), firsts[feature.attribute().index()]);
  }

  public int of(Attribute attribute, String label) {
    return firsts[attribute.index()] + schema.attribute(attribute.index()).indexOf(label);
  }
}
