package heavylasso.weka.encode;

import heavylasso.model.Input;
import heavylasso.model.Row;
import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/** An instance as a model reads it: attributes by name, and labels by text. */
public record InstanceRow(Instance row) implements Row {
  @Override
  public @Nullable String label(Input input) {
    Attribute attribute = attributeOf(input);
    double value = row.value(attribute == null ? input.index() : attribute.index());
    return Double.isNaN(value) ? null : input.matching(label(input, attribute, value));
  }

  @Override
  public double number(Input input) {
    Attribute attribute = attributeOf(input);
    double value = row.value(attribute == null ? input.index() : attribute.index());
    boolean numeric = attribute == null ? !input.isText() : attribute.isNumeric();
    double number =
        numeric || Double.isNaN(value) ? value : parse(input, label(input, attribute, value));
    if (Double.isInfinite(number)) {
      throw new IllegalArgumentException(
          "Attribute "
              + Display.quoted(input.name())
              + " is infinite. Replace the value with a number, or mark it as missing.");
    }
    return number;
  }

  /** Null for an instance without a dataset, which is read by position. */
  @Nullable Attribute attributeOf(Input input) {
    Instances data = row.dataset();
    return data == null ? null : attributeIn(data, input.index(), input.name());
  }

  private static Attribute attributeIn(Instances data, int index, String name) {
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

  public static List<String> names(Instances data) {
    return IntStream.range(0, data.numAttributes())
        .mapToObj(j -> data.attribute(j).name())
        .toList();
  }

  /** The attribute of this name, or else the one whose name differs only in padding or case. */
  public static @Nullable Attribute byName(Instances data, String name) {
    Attribute found = data.attribute(name);
    for (UnaryOperator<String> key : List.<UnaryOperator<String>>of(Cells::trim, Cells::folded)) {
      if (found == null) {
        String wanted = key.apply(name);
        List<Attribute> alike =
            IntStream.range(0, data.numAttributes())
                .mapToObj(data::attribute)
                .filter(some -> key.apply(some.name()).equals(wanted))
                .toList();
        found = alike.size() == 1 ? alike.get(0) : null;
      }
    }
    return found;
  }

  private static String label(Input input, @Nullable Attribute attribute, double value) {
    if (attribute == null) {
      throw new IllegalArgumentException(
          "The instance has no dataset to give the labels of "
              + Display.quoted(input.name())
              + ". Call setDataset on it.");
    }
    return attribute.isNumeric() ? Display.exact(value) : attribute.value((int) value);
  }

  private static double parse(Input input, String label) {
    String cell = Cells.trim(label);
    DecimalMark mark =
        input.kind() == Input.Kind.TEXT_WITH_COMMA ? DecimalMark.COMMA : DecimalMark.POINT;
    double number = mark.parse(cell);
    if (Double.isNaN(number) && !input.isText() && !Cells.isMissing(cell)) {
      throw new IllegalArgumentException(
          "Attribute "
              + Display.quoted(input.name())
              + " must hold "
              + (input.kind() == Input.Kind.DATE ? "dates" : "numbers")
              + ", but it is text, with the value "
              + Display.quoted(label)
              + ". Mend the column's odd values.");
    }
    return number;
  }
}
