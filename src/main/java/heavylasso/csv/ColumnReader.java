package heavylasso.csv;

import heavylasso.text.Cells;
import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.lang.reflect.Type;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one column into numbers, in the second pass over a file. */
final class ColumnReader implements CsvColumn {
  private final String name;
  private final int cell;
  private final @Nullable DecimalMark mark;
  private final @Nullable DateOrder order;
  private final Map<String, Integer> labels = new LinkedHashMap<>();

  private int mostLabels = Integer.MAX_VALUE;
  private long cells;
  private long cellsBeforeLimit = -1;
  private String oddCell = "";

  /** With neither a mark nor an order, the column is text. */
  ColumnReader(String name, int cell, @Nullable DecimalMark mark, @Nullable DateOrder order) {
    this.name = name;
    this.cell = cell;
    this.mark = mark;
    this.order = order;
  }

  double read(Rows.Row row) {
    if (mark != null && row.cells().plainMarks(cell, mark) >= 0) {
      return row.cells().plainNumber(cell, mark);
    }
    return read(row.cell(cell), row.line());
  }

  int cell() {
    return cell;
  }

  boolean takesPoints() {
    return mark == DecimalMark.POINT;
  }

  double read(String text, long line) {
    if (Cells.isMissing(text) || ((mark != null || order != null) && Cells.isPlaceholder(text))) {
      return Double.NaN;
    }
    double value =
        mark != null
            ? mark.parse(text)
            : order != null ? order.parse(text) : numberOf(composed(text));
    if (Double.isNaN(value)) {
      throw CsvException.at(
          line,
          name,
          Display.quoted(text)
              + (mark != null
                  ? " has another decimal mark"
                  : " has its day and month in another order")
              + " than the rest of the column. Write them all in one way.");
    }
    return value;
  }

  /** Beyond so many labels, only the latest is kept, and its number is 0. */
  void limitLabels(int most) {
    mostLabels = most;
  }

  private int numberOf(String label) {
    if (labels.size() >= mostLabels && !labels.containsKey(label) && cellsBeforeLimit < 0) {
      cellsBeforeLimit = cells;
    }
    cells++;
    if (cellsBeforeLimit >= 0) {
      labels.clear();
    }
    return labels.computeIfAbsent(label, key -> labels.size());
  }

  @Override
  public long cellsBeforeLimit() {
    return cellsBeforeLimit;
  }

  @Override
  public String oddCell() {
    return oddCell;
  }

  void noteOddCell(String words) {
    oddCell = words;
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

  @Override
  public String name() {
    return name;
  }

  @Override
  public Type type() {
    return mark != null ? Type.NUMBER : order != null ? Type.DATE : Type.LABEL;
  }

  @Override
  public List<String> labels() {
    return List.copyOf(labels.keySet());
  }
}
