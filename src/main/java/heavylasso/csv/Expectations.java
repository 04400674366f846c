package heavylasso.csv;

import heavylasso.text.Cells;
import heavylasso.text.ColumnForm;
import heavylasso.text.Extent;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the caller knows of a file's columns before it is read.
 *
 * @param known what a model has learned of a column, by its name; null if nothing
 * @param verbatim the columns whose cells are labels just as they stand, such as those of ids
 * @param zone that of the times that name none
 */
public record Expectations(
    Function<String, @Nullable Known> known, Predicate<String> verbatim, ZoneId zone) {
  /** How a model reads a column, with the form, range and labels that it had in training. */
  public record Known(CsvColumn.Type type, ColumnForm form, Extent extent, Set<String> labels) {}

  /** For a table to learn from. */
  public static Expectations none() {
    return verbatim(name -> false);
  }

  public static Expectations verbatim(Predicate<String> columns) {
    return new Expectations(name -> null, columns, ZoneId.systemDefault());
  }

  /** Only what the model reads is parsed, so no other column can stand in the way. */
  public static Expectations scoring(Map<String, Known> columns, ZoneId zone) {
    Map<String, Known> byName = new HashMap<>();
    columns.forEach((name, column) -> byName.put(Cells.folded(name), column));
    Function<String, @Nullable Known> known =
        name -> columns.containsKey(name) ? columns.get(name) : byName.get(Cells.folded(name));
    return new Expectations(known, name -> known.apply(name) == null, zone);
  }
}
