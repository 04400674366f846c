package heavylasso.csv;

import heavylasso.math.Order;
import heavylasso.table.Attribute;
import heavylasso.text.Cells;
import heavylasso.text.ColumnForm.Blanks;
import heavylasso.text.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first columns in which a label is written once for a block of rows, as in a pivot
 * table, and writes it into the empty cells below it.
 */
final class BlockLabels {
  private static final int MOST_COLUMNS = 4;

  /** So many more labels than empty cells end the search, which bounds its memory. */
  private static final int MOST_EXCESS = 100;

  /** Fewer rising whole numbers could be measurements with gaps, unless they are years. */
  private static final int FEWEST_NUMBERS = 5;

  /** Such a subtotal carries the label, and stands out as an event would. */
  boolean hasSubtotalsAbove;

  private final List<Evidence> columns;
  private final EventEvidence events = new EventEvidence();
  private final int last;
  private long rows;
  private boolean firstCountsRows = true;

  BlockLabels(List<String> names, Expectations expected) {
    columns =
        names.stream()
            .limit(MOST_COLUMNS)
            .map(name -> new Evidence(expected.known().apply(name)))
            .toList();
    last = names.size() - 1;
    // The last column is no label of a block, unless training has said so.
    columns.stream().skip(last).forEach(column -> column.isPossible = false);
  }

  /** Takes a row that is data. */
  void add(Rows.Row row) {
    firstCountsRows = firstCountsRows && row.cell(0).equals(Long.toString(++rows));
    if (columns.get(0).isPossible) {
      double figure = DecimalMark.POINT.parse(row.cell(last));
      events.add(
          !row.cell(0).isEmpty(),
          row.cell(1),
          Double.isNaN(figure) ? DecimalMark.COMMA.parse(row.cell(last)) : figure);
    }
    boolean leftHasChanged = false;
    for (int k = 0; k < columns.size(); k++) {
      leftHasChanged |=
          columns.get(k).add(row.cell(k), leftHasChanged) && (k > 0 || !firstCountsRows);
    }
  }

  /** What the empty cells of a column stand for. */
  Blanks blanks(int column) {
    return column < columns.size()
        ? columns
            .get(column)
            .blanks(column == 0, column == 0 && !hasSubtotalsAbove && events.areEvents())
        : Blanks.UNSEEN;
  }

  /** The places of the columns that are written once. */
  int[] found() {
    return Order.where(columns.size(), k -> blanks(k) == Blanks.REPEATS);
  }

  /** Fills those columns, in one pass over the rows. */
  UnaryOperator<Rows.Row> filler() {
    int[] places = found();
    String[] above = new String[MOST_COLUMNS];
    Arrays.fill(above, "");
    return places.length == 0
        ? row -> row
        : row -> {
          List<String> cells = new ArrayList<>(row.cells());
          for (int k : places) {
            above[k] = row.cell(k).isEmpty() ? above[k] : row.cell(k);
            if (k < cells.size()) {
              cells.set(k, above[k]);
            }
          }
          return row.with(RowCells.of(cells));
        };
  }

  /**
   * A column of blocks has a label wherever one to its left changes, and repeats none in between.
   * Gaps and rare events, such as holidays beside a date, fall anywhere.
   */
  private static final class Evidence {
    private final Blanks trained;
    private final Set<String> inOuterBlock = new HashSet<>();
    private boolean isPossible = true;
    private boolean repeatsAtOnce;
    private boolean hasNumbers;
    private String latest = "";
    private long filled;
    private long empty;

    Evidence(@Nullable Attribute known) {
      trained = known == null ? Blanks.UNSEEN : known.form().blanks();
    }

    /** Returns whether the cell starts a new run of its label. */
    boolean add(String cell, boolean leftHasChanged) {
      if (cell.isEmpty()) {
        isPossible &= filled > 0 && !leftHasChanged;
        empty++;
        return false;
      }
      if (isPossible) {
        if (leftHasChanged) {
          inOuterBlock.clear();
        }
        hasNumbers |= Cells.isNumber(cell) && !cell.matches("(19|20)\\d\\d");
        isPossible =
            inOuterBlock.add(cell)
                && filled++ < empty + MOST_EXCESS
                && isLabel(cell, leftHasChanged);
      }
      boolean changes = !cell.equals(latest);
      repeatsAtOnce |= !changes && !leftHasChanged;
      latest = cell;
      return changes;
    }

    private boolean isLabel(String cell, boolean startsAnew) {
      return cell.matches("\\d{1,9}")
          ? !latest.matches("\\d{1,9}")
              || startsAnew
              || Long.parseLong(cell) > Long.parseLong(latest)
          : !Shape.isGap(cell) && (!Shape.isMeasure(cell) || Shape.isDate(cell));
    }

    /** A file to predict is read as the training file was, unless it writes out its repeats. */
    Blanks blanks(boolean isFirst, boolean areEvents) {
      boolean isWrittenOnce =
          trained == Blanks.UNSEEN
              ? isPossible
                  && !areEvents
                  && empty >= Math.max(3, filled)
                  && filled >= (hasNumbers ? FEWEST_NUMBERS : isFirst ? 2 : 3)
              : trained == Blanks.REPEATS && !repeatsAtOnce;
      return empty == 0 ? Blanks.UNSEEN : isWrittenOnce ? Blanks.REPEATS : Blanks.GAPS;
    }
  }
}
