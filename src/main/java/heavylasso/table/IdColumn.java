package heavylasso.table;

import heavylasso.text.Cells;
import org.jspecify.annotations.Nullable;

/** The column of {@code -id}, which identifies the rows and is never a predictor. */
public record IdColumn(@Nullable Attribute attribute) {
  public static final IdColumn NONE = new IdColumn(null);

  /** The column of this name, if there is one. */
  public static IdColumn in(Schema schema, String name) {
    return name.isEmpty() ? NONE : new IdColumn(schema.find(name));
  }

  /** Whether a column is the one that {@code -id} names. */
  public static boolean isNamed(String column, String name) {
    return !name.isEmpty() && Cells.folded(column).equals(Cells.folded(name));
  }

  public boolean is(int index) {
    return attribute != null && attribute.index() == index;
  }

  /** The heading of a CSV file's first column. */
  public String heading() {
    return attribute == null ? "row" : attribute.name();
  }

  /** A cell of that column, for a row that is numbered from 1. */
  public String cell(Observation row, long number) {
    String id = of(row);
    return attribute == null ? Long.toString(number) : id.isEmpty() ? "row " + number : id;
  }

  /** Empty if the row has none. */
  public String of(Observation row) {
    return attribute == null || Double.isNaN(row.value(attribute.index()))
        ? ""
        : row.text(attribute);
  }
}
