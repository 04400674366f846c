package heavylasso.table;

import heavylasso.text.Cells;
import heavylasso.text.Display;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table. A value is a number, the index of a label, or NaN for a gap. As a {@link Row}
 * it finds a model's attributes by name, and its labels by text.
 */
public interface Observation extends Row {
  Schema schema();

  double weight();

  double value(int attribute);

  /** The number of stored values. A sparse row does not store its zeros. */
  default int entries() {
    return schema().size();
  }

  default int attributeOfEntry(int entry) {
    return entry;
  }

  default double valueOfEntry(int entry) {
    return value(entry);
  }

  /** A value that is present, as a person would write it. */
  default String text(Attribute own) {
    return own.text(value(own.index()));
  }

  @Override
  default @Nullable String label(Attribute input) {
    Attribute own = schema().counterpartOf(input);
    double value = value(own.index());
    return Double.isNaN(value)
        ? null
        : input.matching(
            own.isText() || own.form().spelling() != null ? text(own) : Display.exact(value));
  }

  @Override
  default double number(Attribute input) {
    Attribute own = schema().counterpartOf(input);
    double value = value(own.index());
    if (input.kind() == Attribute.Kind.LOCAL_TIME && own.kind() == Attribute.Kind.DATE) {
      return Row.finite(input, own.clock().localTime(value));
    }
    // A model may have learned 20210101 as a number, from a reader that took it for one.
    if (!input.isDate() && own.form().spelling() != null && !Double.isNaN(value)) {
      return parse(input, text(own), List.of());
    }
    return Row.finite(
        input,
        own.isText() && !Double.isNaN(value) ? parse(input, text(own), own.labels()) : value);
  }

  private static double parse(Attribute input, String label, List<String> labels) {
    double number = input.parse(label);
    if (Double.isNaN(number) && !input.isText() && !Cells.isMissing(Cells.trim(label))) {
      // A cell such as 1,5 fails only because another has made its column text.
      String odd =
          Stream.concat(Stream.of(label), labels.stream())
              .filter(
                  some -> !Cells.isNumber(Cells.trim(some)) && !Cells.isMissing(Cells.trim(some)))
              .findFirst()
              .orElse(label);
      throw new IllegalArgumentException(
          "Attribute "
              + Display.quoted(input.name())
              + " must hold "
              + (input.isDate() ? "dates" : "numbers")
              + ", but it is text, with the value "
              + Display.quoted(odd)
              + ". Mend the column's odd values.");
    }
    return number;
  }
}
