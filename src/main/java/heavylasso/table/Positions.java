package heavylasso.table;

import heavylasso.text.ColumnForm;
import java.util.HashMap;
import java.util.Map;

/**
 * The layout of a linear scheme's vector of coefficients. It has a place for each number and for
 * each declared label, in the order of the attributes. The features of found codes, gaps and cycles
 * follow.
 */
public final class Positions {
  private final Schema schema;

  /** For each attribute, and one more, its first place. */
  private final int[] firsts;

  /** By column, the places of the features that follow. */
  private final Map<Integer, Integer> extras = new HashMap<>();

  /** By attribute, the first place of the labels of a number that is read as codes. */
  private final Map<Integer, Integer> ofCodes = new HashMap<>();

  private int all;
  private boolean hasCycles;

  Positions(Schema schema) {
    this.schema = schema;
    firsts = new int[schema.size() + 1];
    for (Attribute attribute : schema.attributes()) {
      int width =
          attribute.kind() == Attribute.Kind.LABEL && !isCodes(attribute)
              ? attribute.labels().size()
              : 1;
      int j = attribute.index();
      firsts[j + 1] = firsts[j] + (j == schema.classIndex() ? 0 : width);
    }
    all = firsts[schema.size()];
    for (Attribute attribute : schema.attributes()) {
      if (isCodes(attribute)) {
        ofCodes.put(attribute.index(), all);
        all += attribute.labels().size();
      }
    }
  }

  private static boolean isCodes(Attribute attribute) {
    return attribute.form().kind() == ColumnForm.Kind.FOUND_CODES;
  }

  /**
   * Takes note of a feature, which needs a place of its own if no declared attribute or label
   * stands for it.
   */
  void add(Feature feature) {
    if (feature.role() == Feature.Role.GAP || feature.role() == Feature.Role.PHASE) {
      extras.put(feature.column(), all++);
      hasCycles |= feature.role() == Feature.Role.PHASE;
    }
  }

  boolean hasCycles() {
    return hasCycles;
  }

  public int all() {
    return all;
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
    return ofCodes.getOrDefault(attribute.index(), firsts[attribute.index()])
        + schema.attribute(attribute.index()).indexOf(label);
  }
}
