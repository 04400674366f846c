package heavylasso.text;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Named columns, whose rows are made as they are written. */
public record TextTable(List<String> header, int rows, IntFunction<List<String>> row) {
  /** Numbers with every digit, and an empty cell for NaN. */
  public static List<String> cells(double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(value -> Double.isNaN(value) ? "" : Display.exact(value))
        .toList();
  }

  /** A name, and its numbers. */
  public static List<String> line(String name, double... numbers) {
    return Stream.concat(Stream.of(name), cells(numbers).stream()).toList();
  }

  public static TextTable of(List<String> header, List<List<String>> rows) {
    return new TextTable(header, rows.size(), rows::get);
  }

  public void writeTo(Consumer<List<String>> lines) {
    lines.accept(header);
    IntStream.range(0, rows).mapToObj(row).forEach(lines);
  }
}
