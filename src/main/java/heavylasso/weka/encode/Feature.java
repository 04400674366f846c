package heavylasso.weka.encode;

import heavylasso.model.Input;
import heavylasso.model.Variable;
import heavylasso.text.DecimalMark;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import weka.core.Attribute;

/**
 * Where one column of the fit comes from.
 *
 * @param level the label that the column indicates, or {@link #NUMBER} or {@link #GAP}
 * @param position the column's place in the scheme's {@code coefficients()}; past their end for
 *     gaps
 * @param offset what was added to the column: -1 keeps the indicator of a common label sparse
 */
public record Feature(Source source, int level, int position, double offset) {

  /** The level of a column that holds the attribute's number. */
  public static final int NUMBER = -1;

  /** The level of a column that marks the attribute's missing values. */
  public static final int GAP = -2;

  /**
   * An attribute as the fit reads it.
   *
   * @param fill what a missing value becomes: a number, the index of a label, or NaN for the mean
   *     of the column
   * @param mark the decimal mark by which labels are read as numbers
   * @param seenLevels the labels that occur in training; none for a number
   * @param rareLevels those of them that few rows have
   * @param gapIsLabel whether a missing label is one more label, and does not become the fill
   */
  public record Source(
      Attribute attribute,
      double fill,
      DecimalMark mark,
      List<Integer> seenLevels,
      List<Integer> rareLevels,
      boolean gapIsLabel) {
    /** How a model finds and reads this attribute in new data. */
    public Input input() {
      Set<String> labels = seenLevels.stream().map(attribute::value).collect(Collectors.toSet());
      return new Input(attribute.index(), attribute.name(), kind(), labels);
    }

    private Input.Kind kind() {
      if (attribute.isNumeric()) {
        return attribute.isDate() ? Input.Kind.DATE : Input.Kind.NUMBER;
      }
      Input.Kind text =
          mark == DecimalMark.COMMA ? Input.Kind.TEXT_WITH_COMMA : Input.Kind.TEXT_WITH_POINT;
      return seenLevels.isEmpty() ? text : Input.Kind.LABEL;
    }
  }

  /** The attribute's name, or {@code attribute=label}. */
  public String name() {
    Attribute attribute = source.attribute;
    return level == NUMBER
        ? attribute.name()
        : attribute.name() + "=" + (level == GAP ? "(missing)" : attribute.value(level));
  }

  Variable variable(int column, Input input, double mean) {
    // A new label is one more rare one; where none is rare, it is likelier a slip of the pen.
    boolean slip = source.rareLevels.size() < 2;
    return switch (level) {
      case NUMBER ->
          new Variable(
              column,
              input,
              Variable.Role.NUMBER,
              "",
              0,
              Double.isNaN(source.fill) ? mean : source.fill,
              slip);
      case GAP -> new Variable(column, input, Variable.Role.GAP, "", offset, offset + 1, slip);
      default ->
          new Variable(
              column,
              input,
              Variable.Role.LABEL,
              source.attribute.value(level),
              offset,
              offset + (level == source.fill && !source.gapIsLabel ? 1 : 0),
              slip);
    };
  }
}
