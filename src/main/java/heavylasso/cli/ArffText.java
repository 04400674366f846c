package heavylasso.cli;

import heavylasso.math.Order;
import heavylasso.text.Display;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SparseInstance;
import weka.core.Utils;

/** Writes ARFF with every digit; Weka's own text keeps six decimals, which turns 1e-7 into 0. */
final class ArffText {
  private ArffText() {}

  /** With so many decimals at most, or with all if that is negative. */
  static void write(Instances given, int decimals, Writer out) throws IOException {
    Map<Integer, DateText> dates = DateText.of(given, true);
    Instances header = new Instances(given, 0);
    dates.forEach((j, date) -> header.replaceAttributeAt(date.attribute(), j));
    int[] strings = Order.where(given.numAttributes(), j -> given.attribute(j).isString());
    out.write(header.toString().stripTrailing() + "\n");
    for (Instance row : given) {
      boolean sparse = row instanceof SparseInstance;
      StringJoiner line = sparse ? new StringJoiner(",", "{", "}") : new StringJoiner(",");
      // A sparse row does not store a column's first string, which a reader could not know.
      IntStream.concat(IntStream.range(0, row.numValues()).map(row::index), Arrays.stream(strings))
          .sorted()
          .distinct()
          .forEach(
              j -> {
                String text =
                    row.isMissing(j)
                        ? "?"
                        : cell(given.attribute(j), row.value(j), dates, decimals);
                line.add(
                    (sparse ? j + " " : "")
                        + (row.isMissing(j) || given.attribute(j).type() == Attribute.NUMERIC
                            ? text
                            : Utils.quote(text)));
              });
      out.write(
          line + (row.weight() == 1 ? "" : ",{" + number(row.weight(), decimals) + "}") + "\n");
    }
  }

  /** A value that is present, without quotes. */
  static String cell(
      Attribute attribute, double value, Map<Integer, DateText> dates, int decimals) {
    DateText date = dates.get(attribute.index());
    return date != null
        ? date.of(value)
        : attribute.isNumeric() ? number(value, decimals) : attribute.value((int) value);
  }

  static String number(double value, int decimals) {
    if (Double.isInfinite(value)) {
      return Double.toString(value);
    }
    return Display.exact(
        decimals < 0
            ? value
            : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue());
  }
}
