package heavylasso.scoring;

import heavylasso.export.Cell;
import heavylasso.export.SheetFile;
import heavylasso.table.Attribute;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The rows with all their own columns, as they were, and then the {@link Answers}. */
public record ScoredSheet(NewRows rows, double level, boolean explains) implements SheetFile.Lines {
  private static final String NO_DATA = "may be no data, and so is in no total";

  @Override
  public void writeTo(Consumer<List<Cell>> lines) throws IOException {
    Answers answers = new Answers(rows.trained(), level, explains);
    List<String> header = new ArrayList<>(rows.shown().stream().map(Attribute::name).toList());
    answers.headings().forEach(name -> header.add(unused(name, header)));
    lines.accept(answers.withParts(header).stream().map(Cell::of).toList());
    BiFunction<Attribute, String, Cell> typed = rows.types().find();
    rows.forEach(
        row -> {
          Stream<Cell> own =
              rows.shown().stream()
                  .map(
                      column ->
                          column.isText()
                              ? typed.apply(column, row.text(column))
                              : Cell.of(row.text(column), column, row.own().value(column.index())));
          lines.accept(
              Stream.concat(
                      own,
                      answers
                          .cells(
                              row.row(), row.isData() ? rows.remarks().apply(row.row()) : NO_DATA)
                          .stream())
                  .toList());
        });
  }

  /** A sheet that was scored before has our headings already. */
  static String unused(String name, List<String> taken) {
    return Stream.concat(
            Stream.of(name), Stream.iterate(2, k -> k + 1).map(k -> name + " (" + k + ")"))
        .filter(some -> !taken.contains(some))
        .findFirst()
        .orElseThrow();
  }
}
