package heavylasso.spark;

import heavylasso.text.Cells;
import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.weka.encode.PassTable;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Learns from the cells of a column of text whether they are numbers, dates or labels. */
final class TextColumn implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<String, Integer> labels = new HashMap<>();
  private boolean tooMany;
  private long numbers;
  private long dates;
  private long texts;
  private String oddCell = "";

  void add(@Nullable String given) {
    String cell = given == null ? "" : Cells.trim(given);
    if (Cells.isMissing(cell)) {
      return;
    }
    if (DecimalMark.POINT.isPlain(cell) || isInfinity(cell)) {
      numbers++;
    } else if (texts == 0 && !Double.isNaN(date(cell))) {
      dates++;
    } else if (!Cells.isPlaceholder(cell)) {
      texts++;
      oddCell = cell;
    }
    if (!tooMany) {
      labels.put(composed(cell), 0);
      bound();
    }
  }

  private static boolean isInfinity(String cell) {
    return cell.regionMatches(true, cell.startsWith("-") ? 1 : 0, "inf", 0, 3)
        && Double.isInfinite(DecimalMark.POINT.parse(cell));
  }

  /** Only a date whose day and month cannot be mistaken, such as 2025-04-03. */
  private static double date(String cell) {
    double dayFirst = DateOrder.DMY.parse(cell);
    return DateOrder.isDotted(cell) || dayFirst == DateOrder.MDY.parse(cell)
        ? dayFirst
        : Double.NaN;
  }

  private static String composed(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFC);
  }

  private void bound() {
    tooMany |= labels.size() > PassTable.MOST_LABELS;
    if (tooMany) {
      labels.clear();
    }
  }

  void merge(TextColumn other) {
    labels.putAll(other.labels);
    tooMany |= other.tooMany;
    numbers += other.numbers;
    dates += other.dates;
    texts += other.texts;
    oddCell = oddCell.isEmpty() ? other.oddCell : oddCell;
    bound();
  }

  boolean isNumeric() {
    return texts + dates == 0;
  }

  boolean isDate() {
    return dates > 0 && texts + numbers == 0;
  }

  /** Numbers the labels in their sorted order, and returns them; none if they are too many. */
  List<String> settleLabels(String name) {
    if (tooMany && numbers + dates > texts && !isNumeric() && !isDate()) {
      throw new IllegalArgumentException(
          "Column "
              + Display.quoted(name)
              + " would be numbers or dates, but for cells such as "
              + Display.quoted(oddCell)
              + ". Mend or empty them.");
    }
    List<String> sorted =
        isNumeric() || isDate() ? List.of() : labels.keySet().stream().sorted().toList();
    labels.clear();
    sorted.forEach(label -> labels.put(label, labels.size()));
    return sorted;
  }

  /** The number, or that of the label; NaN for a gap. */
  double value(@Nullable String given) {
    String cell = given == null ? "" : Cells.trim(given);
    if (isNumeric() || isDate()) {
      return isNumeric() ? DecimalMark.POINT.parse(cell) : date(cell);
    }
    Integer label = labels.get(composed(cell));
    return label == null ? Double.NaN : label;
  }
}
