package heavylasso.cli;

import heavylasso.text.Display;
import heavylasso.weka.Headers;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.StringJoiner;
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
    Instances header = withMilliseconds(given);
    out.write(header.toString().stripTrailing() + "\n");
    for (Instance row : given) {
      boolean sparse = row instanceof SparseInstance;
      StringJoiner line = sparse ? new StringJoiner(",", "{", "}") : new StringJoiner(",");
      for (int k = 0; k < row.numValues(); k++) {
        line.add(
            (sparse ? row.index(k) + " " : "")
                + cell(header.attribute(row.index(k)), row.valueSparse(k), decimals));
      }
      out.write(
          line + (row.weight() == 1 ? "" : ",{" + number(row.weight(), decimals) + "}") + "\n");
    }
  }

  private static String cell(Attribute attribute, double value, int decimals) {
    if (Double.isNaN(value)) {
      return "?";
    }
    if (attribute.isDate()) {
      return Utils.quote(attribute.formatDate(value));
    }
    return attribute.isNumeric()
        ? number(value, decimals)
        : Utils.quote(attribute.value((int) value));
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

  /** The header, in which the dates of a CSV file show their milliseconds if they have any. */
  static Instances withMilliseconds(Instances data) {
    Instances header = new Instances(data, 0);
    for (int j = 0; j < header.numAttributes(); j++) {
      Attribute date = header.attribute(j);
      if (date.getDateFormat().equals(Headers.DATE_FORMAT)
          && data.stream().anyMatch(row -> Math.abs(row.value(date.index()) % 1000) > 0)) {
        header.replaceAttributeAt(new Attribute(date.name(), Headers.DATE_FORMAT + ".SSS"), j);
      }
    }
    return header;
  }
}
