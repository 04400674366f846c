package heavylasso.csv;

import heavylasso.text.Angle;
import heavylasso.text.Cells;
import heavylasso.text.Elapsed;
import heavylasso.text.Quantity;
import heavylasso.text.WrittenDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the first rows say about a usual row: its width, and which of its cells are values. */
final class Shape {
  private static final Pattern COMMENT = Pattern.compile("#|//|%|;|--|==|```");

  static final int HANDFUL = 8;

  private final List<Rows.Row> usual;
  private final int width;
  private final Map<Integer, Boolean> valued = new HashMap<>();

  Shape(List<Rows.Row> sample) {
    List<Rows.Row> unmarked = sample.stream().filter(row -> !isMarked(row)).toList();
    // If hardly a row is without a mark, then the mark is part of the data, as in #12.
    List<Rows.Row> rows = unmarked.size() > 1 ? unmarked : sample;
    Map<Integer, Long> sizes =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.cells().size(), TreeMap::new, Collectors.counting()));
    width =
        sizes.entrySet().stream()
            .reduce((a, b) -> a.getValue() > b.getValue() ? a : b)
            .map(Map.Entry::getKey)
            .orElse(0);
    usual = rows.stream().filter(row -> row.cells().size() == width).toList();
  }

  /** Whether a cell is a number or a date. */
  static boolean isValue(String cell) {
    return Cells.isNumber(cell) || isDate(cell);
  }

  static boolean isDate(String cell) {
    WrittenDate date = WrittenDate.of(cell);
    return date != null && !date.isDoubtful();
  }

  /** Whether a cell is a value, a duration, or a number with a unit or a limit. */
  static boolean isMeasure(String cell) {
    return isValue(cell)
        || Elapsed.of(cell) != null
        || Quantity.of(cell) != null
        || !Double.isNaN(Angle.degrees(cell));
  }

  static boolean isGap(String cell) {
    return Cells.isMissing(cell) || Cells.isPlaceholder(cell);
  }

  /** The first rows that are as wide as most, with the header if that is too. */
  List<Rows.Row> rows() {
    return usual;
  }

  int width() {
    return width;
  }

  boolean isValued(int column) {
    return valued.computeIfAbsent(
        column,
        k -> {
          List<String> cells =
              usual.stream().map(row -> row.cell(k)).filter(cell -> !isGap(cell)).toList();
          return !cells.isEmpty()
              && 2 * cells.stream().filter(Shape::isMeasure).count() >= cells.size();
        });
  }

  /** Whether a column's values are no dates, and so have a sum. */
  boolean holdsAmounts(int column) {
    return isValued(column)
        && usual.stream().skip(1).limit(HANDFUL).noneMatch(row -> isDate(row.cell(column)));
  }

  private static boolean isMarked(Rows.Row row) {
    return "#/%;-=`".indexOf(row.cells().first(0)) >= 0
        && COMMENT.matcher(row.cell(0)).lookingAt()
        && (!isGap(row.cell(0)) || (row.cells().size() == 1 && row.cell(0).matches("#+")));
  }

  /** Whether a row starts with the mark of a comment, and is no row of the table. */
  boolean isComment(Rows.Row row) {
    return isMarked(row) && !fits(row);
  }

  /** Whether a row is as wide as the others, and has values where they have. */
  boolean fits(Rows.Row row) {
    if (row.cells().size() != width || (isValued(0) && isMarked(row))) {
      return false;
    }
    List<String> cells =
        IntStream.range(0, width)
            .filter(this::isValued)
            .mapToObj(row::cell)
            .filter(cell -> !isGap(cell))
            .toList();
    return cells.isEmpty()
        ? row.filled() > 1 || !row.cell(0).contains(" ")
        : 2 * cells.stream().filter(Shape::isMeasure).count() > cells.size();
  }

  /** Whether a column repeats a handful of cells, as categories do. */
  boolean hasFewValues(int column) {
    List<String> cells =
        usual.stream().skip(1).map(row -> row.cell(column)).filter(cell -> !isGap(cell)).toList();
    int different = new HashSet<>(cells).size();
    return different <= HANDFUL && 2 * different <= cells.size();
  }
}
