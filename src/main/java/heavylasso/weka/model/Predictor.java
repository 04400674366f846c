package heavylasso.weka.model;

import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/**
 * What one attribute adds to a prediction. The attribute is found by its name, and a label by its
 * text, so new data may have them in any order.
 *
 * @param index where the attribute stood in the training data
 * @param missing what a missing value adds
 * @param unseen what a label that training never saw adds
 * @param effects what each label adds; empty for a number
 */
public record Predictor(
    int index,
    String name,
    Kind kind,
    double slope,
    double missing,
    double unseen,
    Map<String, Double> effects) {

  /** How the attribute's values are read. Saved models hold these names. */
  public enum Kind {
    NUMBER,
    DATE,
    LABEL,
    TEXT_WITH_POINT,
    TEXT_WITH_COMMA
  }

  double contribution(Instance row) {
    if (kind != Kind.LABEL) {
      double number = number(row);
      return Double.isNaN(number) ? missing : slope * number;
    }
    Attribute attribute = attributeOf(row);
    double value = row.value(attribute == null ? index : attribute.index());
    return Double.isNaN(value) ? missing : effects.getOrDefault(label(attribute, value), unseen);
  }

  /** The row's value of an attribute that is read as a number; NaN if it is missing. */
  double number(Instance row) {
    Attribute attribute = attributeOf(row);
    double value = row.value(attribute == null ? index : attribute.index());
    if (Double.isNaN(value)) {
      return value;
    }
    boolean numeric = attribute == null ? !isText() : attribute.isNumeric();
    double number = numeric ? value : parse(label(attribute, value));
    if (Double.isInfinite(number)) {
      throw new IllegalArgumentException(
          "Attribute "
              + Display.quoted(name)
              + " is infinite. Replace the value with a number, or mark it as missing.");
    }
    return number;
  }

  private @Nullable Attribute attributeOf(Instance row) {
    Instances data = row.dataset();
    return data == null ? null : attributeIn(data);
  }

  /** Whether the row holds a label here that training never saw. */
  public boolean isUnseen(Instance row) {
    Attribute attribute = attributeIn(row.dataset());
    double value = row.value(attribute);
    return kind == Kind.LABEL
        && !Double.isNaN(value)
        && !effects.containsKey(label(attribute, value));
  }

  /** Whether the values are read from labels, and not from numbers or dates. */
  public boolean isText() {
    return kind != Kind.NUMBER && kind != Kind.DATE;
  }

  private Attribute attributeIn(Instances data) {
    boolean inPlace = index < data.numAttributes() && data.attribute(index).name().equals(name);
    Attribute attribute = inPlace ? data.attribute(index) : byName(data, name);
    if (attribute == null) {
      throw new IllegalArgumentException(
          "The model uses the attribute "
              + Display.quoted(name)
              + ", which the data lacks. Add a column of that name.");
    }
    return attribute;
  }

  /** The attribute of this name, even if one loader left a byte-order mark or spaces around it. */
  public static @Nullable Attribute byName(Instances data, String name) {
    Attribute found = data.attribute(name);
    for (int j = 0; found == null && j < data.numAttributes(); j++) {
      found =
          Cells.trim(data.attribute(j).name()).equals(Cells.trim(name)) ? data.attribute(j) : null;
    }
    return found;
  }

  private String label(@Nullable Attribute attribute, double value) {
    if (attribute == null) {
      throw new IllegalArgumentException(
          "The instance has no dataset to give the labels of "
              + Display.quoted(name)
              + ". Call setDataset on it.");
    }
    return attribute.isNumeric() ? Display.exact(value) : attribute.value((int) value);
  }

  private double parse(String label) {
    String cell = Cells.trim(label);
    DecimalMark mark = kind == Kind.TEXT_WITH_COMMA ? DecimalMark.COMMA : DecimalMark.POINT;
    double number = mark.parse(cell);
    if (Double.isNaN(number) && !isText() && !Cells.isMissing(cell)) {
      throw new IllegalArgumentException(
          "Attribute "
              + Display.quoted(name)
              + " must hold "
              + (kind == Kind.DATE ? "dates" : "numbers")
              + ", but it is text, with the value "
              + Display.quoted(label)
              + ". Mend the column's odd values.");
    }
    return number;
  }
}
