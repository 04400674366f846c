package heavylasso.csv;

import heavylasso.table.Attribute;
import heavylasso.table.MemoryTable;
import heavylasso.text.Cells;
import heavylasso.text.Extent;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the caller knows of a file's columns before it is read.
 *
 * @param known a column as it was in training, by its name; null if it is new
 * @param verbatim the columns whose cells are labels just as they stand, such as those of ids
 * @param zone that of the times that name none
 */
public record Expectations(
    Function<String, @Nullable Attribute> known, Predicate<String> verbatim, ZoneId zone) {
  /** For a table to learn from. */
  public static Expectations none() {
    return verbatim(name -> false);
  }

  public static Expectations verbatim(Predicate<String> columns) {
    return new Expectations(name -> null, columns, ZoneId.systemDefault());
  }

  /** Only the attributes of a model are parsed, so no other column can stand in the way. */
  public static Expectations scoring(List<Attribute> attributes, ZoneId zone) {
    Map<String, Attribute> exact = new HashMap<>();
    Map<String, Attribute> folded = new HashMap<>();
    for (Attribute attribute : attributes) {
      exact.put(attribute.name(), attribute);
      folded.put(Cells.folded(attribute.name()), attribute);
    }
    Function<String, @Nullable Attribute> known =
        name -> exact.containsKey(name) ? exact.get(name) : folded.get(Cells.folded(name));
    return new Expectations(known, name -> known.apply(name) == null, zone);
  }

  /** For a file with the columns of another table. */
  public static Expectations after(MemoryTable first) {

    return scoring(
        first.schema().attributes().stream()
            .map(some -> some.isDate() ? some.with(extentOf(first, some.index())) : some)
            .toList(),
        ZoneId.systemDefault());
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
