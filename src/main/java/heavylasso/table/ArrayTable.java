package heavylasso.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A table that holds an array of values for each row.
 *
 * @param weights gives the weight of a row by its index
 */
public record ArrayTable(Schema schema, List<double[]> rows, IntToDoubleFunction weights)
    implements MemoryTable {
  /** Columns of numbers, with the response as the last. A row of weight 0 may hold anything. */
  public static ArrayTable of(double[][] x, double[] y, double[] weights) {
    int width = x[0].length;
    List<Attribute> attributes =
        IntStream.rangeClosed(0, width)
            .mapToObj(
                j ->
                    j < width
                        ? attribute(j)
                        : new Attribute(j, "y", Attribute.Kind.NUMBER, List.of()))
            .toList();
    List<double[]> rows =
        IntStream.range(0, y.length)
            .mapToObj(
                i -> {
                  double[] row =
                      weights[i] > 0 ? Arrays.copyOf(x[i], width + 1) : new double[width + 1];
                  row[width] = y[i];
                  return row;
                })
            .toList();
    return new ArrayTable(new Schema(attributes, width), rows, i -> weights[i]);
  }

  /** That of a column of plain arrays. */
  public static Attribute attribute(int column) {
    return new Attribute(column, "x" + column, Attribute.Kind.NUMBER, List.of());
  }

  public ArrayTable withClass(int index) {
    return new ArrayTable(schema.withClass(index), rows, weights);
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public void transpose(int[] which, int from, int to, double[][] columns) {
    double[][] block = new double[to - from][];
    Arrays.setAll(block, i -> rows.get(which[from + i]));
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      for (int i = 0; i < block.length && column.length > 0; i++) {
        column[from + i] = block[i][j];
      }
    }
  }

  @Override
  public Observation row(int index) {
    return new ArrayRow(schema, rows.get(index), weights.applyAsDouble(index));
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record ArrayRow(Schema schema, double[] values, double weight) implements Observation {
    @Override
    public double value(int attribute) {
      return values[attribute];
    }
  }
}
