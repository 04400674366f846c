package heavylasso.model;

import heavylasso.form.Influence;
import heavylasso.table.Attribute;
import heavylasso.table.MemoryTable;
import heavylasso.text.Display;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds a column that only numbers the rows, and that the model has used by chance. */
final class IdCheck {
  private static final int MIN_ROWS = 50;

  /**
   * A running number that matters more than this share of the first attribute is a time, or the
   * like.
   */
  private static final double SLIGHT = 0.1;

  private IdCheck() {}

  static Optional<String> of(MemoryTable table, List<Influence> influences) {
    return influences.stream()
        .filter(
            some ->
                table.size() >= MIN_ROWS
                    && some.input().kind() == Attribute.Kind.NUMBER
                    && some.size() < SLIGHT * influences.get(0).size())
        .map(Influence::input)
        .filter(
            input ->
                IntStream.range(1, table.size())
                    .allMatch(
                        i ->
                            table.row(i).value(input.index())
                                == table.row(i - 1).value(input.index()) + 1))
        .findFirst()
        .map(
            input ->
                Display.quoted(input.name())
                    + " counts the rows, and the model has used it. If it is an id, name it with"
                    + " -id, or new rows will seem to lie outside the training data.");
  }
}
