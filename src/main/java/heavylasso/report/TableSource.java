package heavylasso.report;

import heavylasso.mixed.Axis;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Feature;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Java source for tables of pooled effects. Their numbers stand in texts, because array literals
 * would outgrow a method.
 */
final class TableSource {
  /** A text constant may hold 64 KB, which so many numbers stay under. */
  private static final int NUMBERS_PER_TEXT = 2000;

  private static final String HELPERS =
      """

        private static double[] numbers(String... texts) {
          return java.util.Arrays.stream(String.join(" ", texts).split(" ")).mapToDouble(Double::parseDouble).toArray();
        }

        private static double level(Object label, Object[] sorted, double missing) {
          return label == null ? missing : Math.max(-1, java.util.Arrays.binarySearch(sorted, label.toString()));
        }

        // The number of the knot below a value, plus its share of the way to the next.
        private static double between(double x, double[] knots) {
          int found = java.util.Arrays.binarySearch(knots, x + 0.0);
          int above = -found - 1;
          if (found >= 0 || above == 0 || above == knots.length) {
            return found >= 0 ? found : Math.max(0, above - 1);
          }
          return above - 1 + hinge(x, knots[above - 1], knots[above]);
        }

        // Interpolates in a table. Each axis has two places in the last array: the row's coordinate and the number of cells.
        private static double table(double[] keys, double[] values, int depth, double key, double... axes) {
          if (depth == axes.length) {
            int found = java.util.Arrays.binarySearch(keys, key);
            return found < 0 ? 0 : values[found];
          }
          if (axes[depth] < 0) {
            return 0;
          }
          double cell = Math.floor(axes[depth]);
          double fraction = axes[depth] - cell;
          double size = axes[depth + 1];
          return (1 - fraction) * table(keys, values, depth + 2, key * size + cell, axes)
              + (fraction > 0 ? fraction * table(keys, values, depth + 2, key * size + (cell + 1) % size, axes) : 0);
        }
      """;

  private final StringBuilder fields = new StringBuilder();
  private int arrays;

  /** The expression of a table's value. The function gives that of a column. */
  String value(RandomEffect table, IntFunction<String> column) {
    String keys = array(Arrays.stream(table.keys()).mapToObj(Long::toString).toList());
    return table.grid().axes().stream()
        .map(axis -> coordinate(axis, column.apply(axis.column())) + ", " + axis.size())
        .collect(
            Collectors.joining(
                ", ", "table(" + keys + ", " + array(table.values()) + ", 0, 0, ", ")"));
  }

  private String coordinate(Axis axis, String value) {
    if (axis instanceof Axis.Line line) {
      return "between(" + value + ", " + array(line.knots()) + ")";
    }
    return axis instanceof Axis.Circle circle
        ? value
            + " < 0 ? -1 : "
            + value
            + " * "
            + circle.size()
            + " / "
            + circle.period()
            + " % "
            + circle.size()
        : value;
  }

  /** The expression of a label's index. */
  String level(Feature feature, String label) {
    int index = feature.attribute().index();
    fields.append(
        "\n  private static final Object[] SORTED"
            + index
            + " = new java.util.TreeSet<String>(LABELS"
            + index
            + ").toArray();\n");
    return "level(" + label + ", SORTED" + index + ", " + feature.missing() + ")";
  }

  private String array(double[] numbers) {
    return array(Arrays.stream(numbers).mapToObj(Double::toString).toList());
  }

  /** Adds a field, and returns its name. */
  private String array(List<String> numbers) {
    String name = "NUMBERS" + arrays++;
    StringJoiner texts =
        new StringJoiner(
            "\",\n      \"",
            "\n  private static final double[] " + name + " = numbers(\n      \"",
            "\");\n");
    for (int from = 0; from < numbers.size(); from += NUMBERS_PER_TEXT) {
      texts.add(
          String.join(
              " ", numbers.subList(from, Math.min(numbers.size(), from + NUMBERS_PER_TEXT))));
    }
    fields.append(texts);
    return name;
  }

  /**
   * The fields and methods that the expressions so far need. They must follow the sets of labels.
   */
  String members() {
    return fields.isEmpty() ? "" : HELPERS + fields;
  }
}
