package heavylasso.csv;

import heavylasso.text.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  private final List<Evidence> columns;

  /** The last column is no label of a block. */
  BlockLabels(int width) {
    columns =
        Stream.generate(Evidence::new)
            .limit(Math.max(0, Math.min(MOST_COLUMNS, width - 1)))
            .toList();
  }

  /** Takes a row that is data. */
  void add(Rows.Row row) {
    boolean leftHasChanged = false;
    for (int k = 0;
        k < columns.size()
            && columns.subList(k, columns.size()).stream().anyMatch(some -> some.isPossible);
        k++) {
      leftHasChanged = columns.get(k).add(row.cell(k), leftHasChanged);
    }
  }

  /** The places of such columns. */
  int[] found() {
    return IntStream.range(0, columns.size())
        .filter(k -> columns.get(k).isWrittenOnce(k == 0))
        .toArray();
  }

  /** Fills some columns, in one pass over the rows. */
  static UnaryOperator<Rows.Row> filler(int[] places) {
    String[] above = new String[MOST_COLUMNS];
    Arrays.fill(above, "");
    return row -> {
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
   * A column with gaps repeats its labels, and one of blocks does not, unless an outer block
   * starts.
   */
  private static final class Evidence {
    private final Set<String> seen = new HashSet<>();
    private final Set<String> inOuterBlock = new HashSet<>();
    private boolean isPossible = true;
    private boolean repeats;
    private boolean isNested = true;
    private boolean hasLoneRow;
    private boolean hasNumbers;
    private String latest = "";
    private long filled;
    private long empty;
    private long rowsOfBlock;

    /** Returns whether the cell starts a new run of its label. */
    boolean add(String cell, boolean leftHasChanged) {
      boolean changes = !cell.isEmpty() && !cell.equals(latest);
      if (isPossible && cell.isEmpty()) {
        isPossible = filled > 0;
        isNested &= !leftHasChanged;
        empty++;
        rowsOfBlock++;
      } else if (isPossible) {
        if (leftHasChanged) {
          inOuterBlock.clear();
        }
        repeats |= !seen.add(cell);
        isNested &= inOuterBlock.add(cell);
        hasLoneRow |= rowsOfBlock == 1;
        hasNumbers |= Cells.isNumber(cell) && !cell.matches("(19|20)\\d\\d");
        isPossible = (isNested || !repeats) && filled++ < empty + MOST_EXCESS && isLabel(cell);
        rowsOfBlock = 1;
      }
      latest = changes ? cell : latest;
      return changes;
    }

    private boolean isLabel(String cell) {
      return cell.matches("\\d{1,9}")
          ? !latest.matches("\\d{1,9}") || repeats || Long.parseLong(cell) > Long.parseLong(latest)
          : !Shape.isGap(cell) && (!Shape.isMeasure(cell) || Shape.isDate(cell));
    }

    /** Rare remarks are all different too, so a later column needs more and evener blocks. */
    boolean isWrittenOnce(boolean isFirst) {
      return isPossible
          && empty >= Math.max(3, filled)
          && filled >= (hasNumbers ? FEWEST_NUMBERS : 2)
          && (isFirst || (filled > 2 && (!hasLoneRow || (isNested && repeats))));
    }
  }
}
