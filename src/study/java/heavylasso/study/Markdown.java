package heavylasso.study;

import heavylasso.text.Display;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Prints results as Markdown, row by row, which also shows a long run's progress. */
final class Markdown {
  private Markdown() {}

  static void table(String title, Object... columns) {
    System.out.println("\n### " + title + "\n");
    row(columns);
    System.out.println("|---".repeat(columns.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? Display.number(number, 3)
                        : String.valueOf(cell))
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static void row(Object first, DoubleStream rest) {
    row(Stream.concat(Stream.of(first), rest.boxed()).toArray());
  }

  static String label(String options) {
    return options.isEmpty() ? "default" : "`" + options + "`";
  }

  /** The geometric mean of the values that are not NaN. */
  static double geometricMean(DoubleStream values) {
    return Math.exp(
        values.filter(value -> !Double.isNaN(value)).map(Math::log).average().orElse(Double.NaN));
  }
}
