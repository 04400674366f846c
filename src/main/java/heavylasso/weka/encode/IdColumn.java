package heavylasso.weka.encode;

import heavylasso.csv.Expectations;
import heavylasso.text.Cells;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/** The column of {@code -id}, which identifies the rows and is never a predictor. */
public record IdColumn(@Nullable Attribute attribute) {
  public static final IdColumn NONE = new IdColumn(null);

  /** The column that a table to learn from must have, unless the name is empty. */
  public static IdColumn required(Instances header, String name) {
    IdColumn found = in(header, name);
    if (!name.isEmpty() && found.attribute == null) {
      List<String> names = InstanceRow.names(header);
      throw new IllegalArgumentException(
          "-id "
              + Display.quoted(name)
              + " is no column of the data."
              + Nearest.hint(name, names)
              + " Give one of the names "
              + Display.some(names)
              + ".");
    }
    if (found.is(header.classIndex())) {
      throw new IllegalArgumentException(
          "-id "
              + Display.quoted(name)
              + " is the class. Choose another class, or another column of ids.");
    }
    return found;
  }

  /** The column of this name, if there is one. */
  public static IdColumn in(Instances header, String name) {
    return name.isEmpty() ? NONE : new IdColumn(InstanceRow.byName(header, name));
  }

  /** Has the CSV reader leave the ids as they are written, so that 007 does not become 7. */
  public static Expectations asWritten(String name) {
    return Expectations.verbatim(column -> isNamed(column, name));
  }

  /** Whether a column is the one that {@code -id} names. */
  public static boolean isNamed(String column, String name) {
    return !name.isEmpty() && Cells.folded(column).equals(Cells.folded(name));
  }

  public boolean is(int index) {
    return attribute != null && attribute.index() == index;
  }

  /** Empty if the row has none. */
  public String of(Instance row) {
    if (attribute == null || row.isMissing(attribute)) {
      return "";
    }
    return attribute.type() == Attribute.NUMERIC
        ? Display.exact(row.value(attribute))
        : row.stringValue(attribute);
  }

  /** The heading of a CSV file's first column. */
  public String heading() {
    return attribute == null ? "row" : attribute.name();
  }

  /** A cell of that column, for a row that is numbered from 1. */
  public String cell(Instance row, long number) {
    String id = of(row);
    return attribute == null ? Long.toString(number) : id.isEmpty() ? "row " + number : id;
  }
}
