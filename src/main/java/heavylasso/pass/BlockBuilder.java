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
  private final Entries entries;
  private final int[] starts;
  private final double[] response;
  private final double[] weights;
  private int rows;

  public BlockBuilder(int width, int mostRows) {
    this(width, mostRows, 0);
  }

  BlockBuilder(int width, int mostRows, int expectedEntries) {
    entries = new Entries(expectedEntries);
    this.width = width;
    starts = new int[mostRows + 1];
    response = new double[mostRows];
    weights = new double[mostRows];
  }

  /** Sets a predictor of the present row, once at most. The others are 0. */
  public void set(int column, double value) {
    entries.add(column, value);
  }

  public void endRow(double actual, double weight) {
    response[rows] = actual;
    weights[rows] = weight;
    starts[++rows] = entries.count;
  }

  public boolean isEmpty() {
    return rows == 0;
  }

  public boolean isFull() {
    return rows == response.length || entries.count >= MAX_ENTRIES;
  }

  /** The rows so far, which it then forgets. */
  public Block build() {
    Column[] columns =
        new RowEntries(starts, entries.columns, entries.values).toColumns(0, rows, width);
    Dataset data =
        new Dataset(
            columns, Arrays.copyOf(response, rows), Arrays.copyOf(weights, rows), new int[0]);
    rows = 0;
    entries.count = 0;
    return Block.of(data);
  }
}
