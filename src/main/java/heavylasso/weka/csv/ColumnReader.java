package heavylasso.weka.csv;

import heavylasso.text.Cells;
import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.Utils;

/** Turns the cells of one column into Weka's values, in the second pass over a file. */
final class ColumnReader {
  private final String name;
  private final int cell;
  private final @Nullable DecimalMark mark;
  private final @Nullable DateOrder order;
  private final Map<String, Integer> labels = new LinkedHashMap<>();

  /** With neither a mark nor an order, the column is text. */
  ColumnReader(String name, int cell, @Nullable DecimalMark mark, @Nullable DateOrder order) {
    this.name = name;
    this.cell = cell;
    this.mark = mark;
    this.order = order;
  }

  double read(Rows.Row row) {
    String text = row.cell(cell);
    if (Cells.isMissing(text) || ((mark != null || order != null) && Cells.isPlaceholder(text))) {
      return Utils.missingValue();
    }
    double value =
        mark != null
            ? mark.parse(text)
            : order != null
                ? order.parse(text)
                : labels.computeIfAbsent(composed(text), key -> labels.size());
    if (Double.isNaN(value)) {
      throw CsvException.at(
          row.line(),
          name,
          Display.quoted(text)
              + (mark != null
                  ? " has another decimal mark"
                  : " has its day and month in another order")
              + " than the rest of the column. Write them all in one way.");
    }
    return value;
  }

  /** An accented letter can be stored in two ways, which look the same and are one label. */
  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Two labels that differ only in case or punctuation, in words; null if there are none. */
  @Nullable String lookAlikes() {
    Map<String, String> byLetters = new HashMap<>();
    for (String label : labels.size() > 1000 ? Set.<String>of() : labels.keySet()) {
      String letters =
          Normalizer.normalize(label, Normalizer.Form.NFKC)
              .toLowerCase(Locale.ROOT)
              .replaceAll("[.'\u2019\\s]", "");
      String other = byLetters.putIfAbsent(letters, label);
      if (other != null && !Cells.isNumber(label)) {
        return Display.quoted(other)
            + " and "
            + Display.quoted(label)
            + " in "
            + Display.quoted(name);
      }
    }
    return null;
  }

  /** The attribute, once every row is read. Labels are sorted, and renumbered in the rows. */
  Attribute finish(List<double[]> rows, int position) {
    if (mark != null) {
      return new Attribute(name);
    }
    if (order != null) {
      return new Attribute(name, "yyyy-MM-dd'T'HH:mm:ss");
    }
    if (labels.size() > 100 && labels.size() > 0.9 * rows.size()) {
      Attribute text = new Attribute(name, true);
      labels.keySet().forEach(text::addStringValue);
      return text;
    }
    List<String> sorted = labels.keySet().stream().sorted().toList();
    int[] places =
        labels.keySet().stream()
            .mapToInt(label -> Collections.binarySearch(sorted, label))
            .toArray();
    for (double[] row : rows) {
      row[position] = Double.isNaN(row[position]) ? row[position] : places[(int) row[position]];
    }
    return new Attribute(name, sorted);
  }
}
