package heavylasso.csv;

import heavylasso.table.Attribute;
import heavylasso.table.IdColumn;
import heavylasso.table.MemoryTable;
import heavylasso.table.Schema;
import heavylasso.text.Cells;
import heavylasso.text.Extent;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the caller knows of a file before it is read.
 *
 * @param known a column as it was in training, by its name; null if it is new
 * @param verbatim the columns whose cells are labels just as they stand, such as those of ids
 * @param zone that of the times that name none
 * @param isClass tells the column to predict by its name
 * @param keepsEveryRow whether rows that seem to be no data, such as totals, stay. They lose their
 *     class.
 */
public record Expectations(
    Function<String, @Nullable Attribute> known,
    Predicate<String> verbatim,
    ZoneId zone,
    Predicate<String> isClass,
    boolean keepsEveryRow) {
  /** For a table to learn from. */
  public static Expectations none() {
    return training("", name -> false);
  }

  /** The same with the name of the class, which may be empty, and with some verbatim columns. */
  public static Expectations training(String className, Predicate<String> verbatim) {
    return new Expectations(
        name -> null,
        verbatim,
        ZoneId.systemDefault(),
        name -> IdColumn.isNamed(name, className),
        false);
  }

  /** Only the attributes of a model are parsed, so no other column can stand in the way. */
  public static Expectations scoring(List<Attribute> attributes, String className, ZoneId zone) {
    Schema schema = new Schema(attributes, -1);
    Map<String, Attribute> folded = new HashMap<>();
    attributes.forEach(attribute -> folded.put(Cells.folded(attribute.name()), attribute));
    Function<String, @Nullable Attribute> known =
        name ->
            folded.containsKey(Cells.folded(name))
                ? Objects.requireNonNullElse(schema.find(name), folded.get(Cells.folded(name)))
                : null;
    return new Expectations(
        known,
        name -> known.apply(name) == null,
        zone,
        name -> IdColumn.isNamed(name, className),
        true);
  }

  /** For a file with the columns of another table. */
  public static Expectations after(MemoryTable first) {
    return scoring(
        first.schema().attributes().stream()
            .map(some -> some.isDate() ? some.with(extentOf(first, some.index())) : some)
            .toList(),
        "",
        ZoneId.systemDefault());
  }

  /** The same sheet and rows, with every cell as it is written. */
  public Expectations asWritten() {
    return new Expectations(known, name -> true, zone, isClass, keepsEveryRow);
  }

  /** The same where each column gets the type that its cells show. */
  public Expectations typed() {
    return new Expectations(known, name -> false, zone, isClass, keepsEveryRow);
  }

  /**
   * The same with every row. In those that seem to be no data, the given columns of numbers are
   * gaps.
   */
  public Expectations withEveryRow(Predicate<String> emptied) {
    return new Expectations(known, verbatim, zone, emptied, true);
  }

  /** How many of some names are those of a model's predictors. */
  long predictorsAmong(List<String> names) {
    return names.stream().filter(name -> known.apply(name) != null && !isClass.test(name)).count();
  }

  private static Extent extentOf(MemoryTable table, int attribute) {
    DoubleSummaryStatistics range =
        IntStream.range(0, table.size())
            .mapToDouble(i -> table.row(i).value(attribute))
            .filter(value -> !Double.isNaN(value))
            .summaryStatistics();
    return new Extent(range.getMin(), range.getMax());
  }
}
