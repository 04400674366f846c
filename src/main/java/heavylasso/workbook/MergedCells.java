package heavylasso.workbook;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;

/**
 * Gives merged cells the text that a person sees in them, in one pass over a sheet. A cell that
 * spans rows stands in each. In a header of two rows, a heading over several columns joins the
 * names below it.
 */
public final class MergedCells {
  private final Map<Integer, List<CellRangeAddress>> byFirstRow;
  private final Predicate<String> isValue;

  /** By column, the cell that reaches down into later rows. */
  private final Map<Integer, Spanning> spanning = new HashMap<>();

  /** A title may have a date or a number beside it, so the data starts with two such rows. */
  private int rowsWithValues;

  /** The last row, from 0, that a merged cell so far reaches into. */
  public int reach = -1;

  private record Spanning(String text, int lastRow) {}

  /** Takes what tells a number or a date from a word. */
  public MergedCells(List<CellRangeAddress> merges, Predicate<String> isValue) {
    this.isValue = isValue;
    byFirstRow = merges.stream().collect(Collectors.groupingBy(CellRangeAddress::getFirstRow));
  }

  /**
   * Fills in a row, which is numbered from 0. The upper row of a header is emptied into the next
   * one.
   *
   * @param next the cells right below; none if that row is empty
   */
  public void fill(int row, List<String> cells, List<String> next) {
    spanning.values().removeIf(cell -> cell.lastRow < row);
    spanning.forEach((column, cell) -> put(cells, column, cell.text));
    List<CellRangeAddress> own =
        byFirstRow.getOrDefault(row, List.of()).stream()
            .filter(merge -> !at(cells, merge.getFirstColumn()).isEmpty())
            .toList();
    own.forEach(merge -> reach = Math.max(reach, merge.getLastRow()));
    boolean isWide = cells.stream().filter(cell -> !cell.isEmpty()).limit(2).count() > 1;
    if (rowsWithValues < 2) {
      rowsWithValues = isWide && isData(cells, own) ? rowsWithValues + 1 : 0;
    }
    if (rowsWithValues > 0 || !isWide) {
      own.stream()
          .filter(merge -> isWide && merge.getLastRow() > row)
          .forEach(
              merge ->
                  spanning.put(
                      merge.getFirstColumn(),
                      new Spanning(cells.get(merge.getFirstColumn()), merge.getLastRow())));
    } else if (!own.isEmpty()) {
      head(cells, next, own);
    }
  }

  /** A year may head several columns, but no other number stands in a header. */
  private boolean isData(List<String> cells, List<CellRangeAddress> merges) {
    return IntStream.range(0, cells.size())
        .anyMatch(k -> isValue.test(cells.get(k)) && !isUnderHeading(k, merges));
  }

  private static boolean isUnderHeading(int column, List<CellRangeAddress> merges) {
    return merges.stream()
        .anyMatch(
            merge ->
                merge.containsColumn(column) && merge.getLastColumn() > merge.getFirstColumn());
  }

  private void head(List<String> cells, List<String> next, List<CellRangeAddress> merges) {
    for (CellRangeAddress merge : merges) {
      for (int k = merge.getFirstColumn() + 1; k <= merge.getLastColumn(); k++) {
        put(cells, k, cells.get(merge.getFirstColumn()));
      }
    }
    // Below a heading there may be years, but then nothing is below the other names.
    boolean hasTwoRows =
        !next.isEmpty()
            && (next.stream().noneMatch(isValue)
                || IntStream.range(0, next.size())
                    .allMatch(
                        k ->
                            next.get(k).isEmpty()
                                || (next.get(k).matches("\\d{4}") && isUnderHeading(k, merges)))
                || merges.stream().anyMatch(merge -> merge.getLastRow() > merge.getFirstRow()));
    for (int k = 0; hasTwoRows && k < cells.size(); k++) {
      put(next, k, (cells.get(k) + " " + at(next, k)).strip());
      cells.set(k, "");
    }
  }

  private static String at(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public static void put(List<String> cells, int column, String text) {
    cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
    cells.set(column, text);
  }
}
