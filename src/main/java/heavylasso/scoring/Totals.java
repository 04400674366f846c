package heavylasso.scoring;

import heavylasso.export.Cell;
import heavylasso.export.SheetFile;
import heavylasso.form.RowLaw;
import heavylasso.math.StudentQuantiles;
import heavylasso.table.Attribute;
import heavylasso.table.IdColumn;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The totals of the rows, one for each combination of some columns' values, in the order in which
 * these first appear.
 *
 * @param by none for one total of all rows
 */
public record Totals(NewRows rows, List<Attribute> by, double level) implements SheetFile.Lines {
  private static final List<String> HEADINGS =
      List.of("rows", "actual", "predicted", "lower", "upper");

  /** By the columns that some names give. */
  public static Totals of(NewRows rows, List<String> names, double level) {
    StudentQuantiles.tailOf(level);
    return new Totals(
        rows,
        names.stream()
            .map(name -> new Schema(rows.shown(), -1).require("-by", name.strip()))
            .distinct()
            .toList(),
        level);
  }

  /** The names in an option, which has commas between them unless it is one name. */
  public static List<String> names(String list, NewRows rows) {
    return list.isBlank()
        ? List.of()
        : rows.schema().find(list) != null ? List.of(list) : List.of(list.split(",", -1));
  }

  /** The rows of one line. The interval of a single row is its own. */
  private final class Group {
    final List<Cell> cells;
    final double[] ofFirst;
    final Total total = new Total(rows.trained());
    double actual;

    Group(NewRow first, BiFunction<Attribute, String, Cell> typed) {
      cells =
          by.stream()
              .map(
                  column ->
                      column.isText()
                          ? typed.apply(column, new IdColumn(column).of(first.own()))
                          : Cell.of(first.text(column), column, first.own().value(column.index())))
              .toList();
      ofFirst = rows.trained().interval(first.row(), level);
    }
  }

  @Override
  public void writeTo(Consumer<List<Cell>> lines) throws IOException {
    RowLaw.OfModel moments = Total.moments(rows.trained());
    BiFunction<Attribute, String, Cell> typed = rows.types().find();
    Map<List<String>, Group> groups = new LinkedHashMap<>();
    rows.forEach(
        row -> {
          if (row.isData()) {
            Group group =
                groups.computeIfAbsent(
                    by.stream().map(column -> key(row, column)).toList(),
                    same -> new Group(row, typed));
            group.total.add(row, moments.at(row.row()));
            group.actual += row.actual();
          }
        });
    List<String> header = new ArrayList<>();
    by.forEach(
        column ->
            header.add(
                HEADINGS.contains(column.name()) ? column.name() + " (group)" : column.name()));
    lines.accept(Stream.concat(header.stream(), HEADINGS.stream()).map(Cell::of).toList());
    String format =
        Cell.formatFor(
            groups.values().stream()
                .mapToDouble(group -> group.total.deviation())
                .average()
                .orElse(0));
    for (Group group : groups.values()) {
      Total total = group.total;
      double[] bounds =
          total.rows() == 1
              ? group.ofFirst
              : new double[] {total.quantile((1 - level) / 2), total.quantile((1 + level) / 2)};
      List<Cell> line = new ArrayList<>(group.cells);
      line.add(Cell.of(total.rows(), "#,##0"));
      // Rounding hides what adding up has done to the last digits.
      DoubleStream.of(
              Double.isFinite(group.actual)
                  ? Double.parseDouble(Display.number(group.actual, 13))
                  : Double.NaN,
              total.mean(),
              bounds[0],
              bounds[1])
          .forEach(value -> line.add(Cell.of(value, format)));
      lines.accept(line);
    }
  }

  /** Spellings that the model takes for one label are one group. */
  private String key(NewRow row, Attribute column) {
    Attribute input = rows.trained().schema().used().find(column.name());
    String text = new IdColumn(column).of(row.own());
    return input != null && input.kind() == Attribute.Kind.LABEL
        ? Objects.toString(row.own().label(input), "")
        : text;
  }
}
