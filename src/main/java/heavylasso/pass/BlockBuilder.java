package heavylasso.pass;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.RowEntries;
import java.util.Arrays;

/** Collects rows into blocks, one after the other. */
public final class BlockBuilder {
  /** A block of wide rows ends early, so that its size does not grow with the width. */
  private static final int MAX_ENTRIES = 1 << 18;

  private final int width;
  private final int[] starts;
  private final double[] response;
  private final double[] weights;
  private int[] columns = new int[0];
  private double[] values = new double[0];
  private int entries;
  private int rows;

  public BlockBuilder(int width, int mostRows) {
    this.width = width;
    starts = new int[mostRows + 1];
    response = new double[mostRows];
    weights = new double[mostRows];
  }

  /** Sets a predictor of the present row, once at most. The others are 0. */
  public void set(int column, double value) {
    if (entries == columns.length) {
      columns = Arrays.copyOf(columns, 2 * entries + 1);
      values = Arrays.copyOf(values, 2 * entries + 1);
    }
    columns[entries] = column;
    values[entries] = value;
    entries += value != 0 ? 1 : 0;
  }

  public void endRow(double actual, double weight) {
    response[rows] = actual;
    weights[rows] = weight;
    starts[++rows] = entries;
  }

  public boolean isEmpty() {
    return rows == 0;
  }

  public boolean isFull() {
    return rows == response.length || entries >= MAX_ENTRIES;
  }

  /** The rows so far, which it then forgets. */
  public Block build() {
    Column[] all = new RowEntries(starts, columns, values).toColumns(0, rows, width);
    Dataset data =
        new Dataset(all, Arrays.copyOf(response, rows), Arrays.copyOf(weights, rows), new int[0]);
    rows = 0;
    entries = 0;
    return Block.of(data);
  }
}
