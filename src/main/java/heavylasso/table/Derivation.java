package heavylasso.table;

import heavylasso.text.TagList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How a model works out one of its attributes from columns of the table. */
public sealed interface Derivation permits Derivation.Tag, DateParts {
  /** The columns that it reads. */
  List<Attribute> sources();

  double of(Row row);

  /** 1 if a list has a tag, and otherwise 0. An empty cell lists none. */
  record Tag(Lists lists, String tag) implements Derivation {
    @Override
    public List<Attribute> sources() {
      return List.of(lists.column());
    }

    @Override
    public double of(Row row) {
      return lists.tagsIn(row).contains(tag) ? 1 : 0;
    }
  }

  /** A column whose cells list tags. Its labels are the tags that training has kept. */
  final class Lists {
    private final Attribute column;
    private final char separator;

    /** Each of a row's tags asks for the same cell. */
    private volatile Map.Entry<String, List<String>> latest = Map.entry("", List.of());

    public Lists(Attribute column, char separator) {
      this.column = column;
      this.separator = separator;
    }

    public Attribute column() {
      return column;
    }

    public char separator() {
      return separator;
    }

    /** Known or not. */
    public List<String> tagsIn(Row row) {
      String cell = Objects.toString(row.label(column), "");
      Map.Entry<String, List<String>> split = latest;
      if (!split.getKey().equals(cell)) {
        split = Map.entry(cell, TagList.split(cell, separator));
        latest = split;
      }
      return split.getValue();
    }
  }
}
