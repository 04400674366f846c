package heavylasso.data;

import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which columns of a design share a row. The labels of one attribute never do, so a table of many
 * labels has few such pairs.
 */
public final class Overlaps {
  /** With more entries a row than this, the search itself would cost too much. */
  private static final int MOST_ENTRIES_A_ROW = 32;

  private final Design design;
  private final RowEntries rows;
  private final int[][] neighbours;
  private final int[] diagonalIndices;
  private final double[] sums;

  private Overlaps(Design design, RowEntries rows, int[][] neighbours) {
    this.design = design;
    this.rows = rows;
    this.neighbours = neighbours;
    sums = new double[neighbours.length];
    diagonalIndices = new int[neighbours.length];
    for (int j = 0; j < neighbours.length; j++) {
      while (diagonalIndices[j] < neighbours[j].length && neighbours[j][diagonalIndices[j]] != j) {
        diagonalIndices[j]++;
      }
    }
  }

  /**
   * Empty if there are more pairs than entries, for then the rows themselves are the quicker read.
   */
  public static Optional<Overlaps> ifFew(Design design) {
    Column[] columns =
        IntStream.rangeClosed(0, design.predictors())
            .mapToObj(design::column)
            .toArray(Column[]::new);
    double[] fewness =
        Arrays.stream(columns).mapToDouble(column -> -column.values().length).toArray();
    double room = -Kernels.sum(fewness);
    if (room > (double) MOST_ENTRIES_A_ROW * design.rows()) {
      return Optional.empty();
    }
    RowEntries rows = RowEntries.of(columns, j -> true, design.rows());
    int[][] neighbours = new int[columns.length][];
    int[] found = new int[columns.length];
    int[] lastSeenBy = new int[columns.length];
    for (int j = 0; j < columns.length && room >= 0; j++) {
      Workers.checkInterrupt();
      int count = 0;
      for (int entry = 0; entry < columns[j].values().length; entry++) {
        int row = columns[j].row(entry);
        for (int k = rows.starts()[row]; k < rows.starts()[row + 1]; k++) {
          int other = rows.columns()[k];
          if (lastSeenBy[other] <= j) {
            lastSeenBy[other] = j + 1;
            found[count++] = other;
          }
        }
      }
      neighbours[j] = Arrays.copyOf(found, count);
      Arrays.sort(neighbours[j]);
      Order.sort(neighbours[j], fewness);
      room -= count / 2.0;
    }
    return room < 0 ? Optional.empty() : Optional.of(new Overlaps(design, rows, neighbours));
  }

  /** The columns that share a row with column j, itself among them, the fullest first. */
  public int[] of(int j) {
    return neighbours[j];
  }

  /** Where column j stands in {@link #of}(j), and so its square among its products. */
  public int diagonalIndex(int j) {
    return diagonalIndices[j];
  }

  /** Adds, for each column, the weighted products of its stored values with each neighbour's. */
  public void addProducts(double[] weights, double[][] products) {
    for (int j = 0; j < products.length; j++) {
      Column column = design.column(j);
      double[] values = column.values();
      boolean changed = false;
      for (int entry = 0; entry < values.length; entry++) {
        int row = column.row(entry);
        if (weights[row] != 0) {
          rows.addTo(sums, row, weights[row] * values[entry]);
          changed = true;
        }
      }
      for (int k = 0; changed && k < products[j].length; k++) {
        products[j][k] += sums[neighbours[j][k]];
        sums[neighbours[j][k]] = 0;
      }
    }
  }
}
