package heavylasso.cli;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.Expectations;
import heavylasso.table.Schema;
import heavylasso.text.DecimalMark;
import heavylasso.weka.Headers;
import java.io.IOException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/** The cells of a CSV file as they were written, for the rows that a filter has passed on. */
final class OriginalCells {
  private OriginalCells() {}

  /** By the row and attribute of the result; null for a new attribute, or without the bytes. */
  static BiFunction<Integer, Attribute, @Nullable String> of(
      @Nullable ByteSource csv,
      CsvHints hints,
      Expectations expected,
      Instances input,
      Instances result)
      throws IOException {
    if (csv == null) {
      return (row, attribute) -> null;
    }
    Instances texts = CsvInstances.read("", csv, hints, expected.asWritten()).data();
    Schema schema = Headers.schemaOf(input);
    int[] origins = new int[result.size()];
    for (int i = 0, next = 0; i < origins.length; i++) {
      // The result keeps the order, and equal rows share their fate.
      while (!isSame(input.get(next), result.get(i))) {
        next++;
      }
      origins[i] = next++;
    }
    return (row, attribute) -> {
      Attribute text = texts.attribute(attribute.name());
      if (text == null || texts.get(origins[row]).isMissing(text)) {
        return null;
      }
      String cell = texts.get(origins[row]).stringValue(text);
      return schema.require("The column", attribute.name()).form().mark() == DecimalMark.COMMA
          ? withPoints(cell)
          : cell;
    };
  }

  private static boolean isSame(Instance given, Instance passed) {
    return IntStream.range(0, given.numAttributes())
        .filter(j -> !given.attribute(j).isString())
        .allMatch(
            j ->
                Double.compare(
                        given.value(j),
                        passed.value(passed.dataset().attribute(given.attribute(j).name())))
                    == 0);
  }

  /** Commas separate the cells that we write, so the decimal mark is a point. */
  private static String withPoints(String number) {
    return number.replaceAll("(?<=\\d)\\.(?=\\d{3})", "").replace(',', '.');
  }
}
