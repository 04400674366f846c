package heavylasso.pass;

import java.io.Serializable;
import java.util.Arrays;

/** A growing list of the predictors that are not 0, each with its column. */
final class Entries implements Serializable {
  private static final long serialVersionUID = 1;

  int[] columns;
  double[] values;
  int count;

  Entries(int capacity) {
    columns = new int[capacity];
    values = new double[capacity];
  }

  void add(int column, double value) {
    if (value != 0) {
      if (count == columns.length) {
        columns = Arrays.copyOf(columns, 2 * count + 1);
        values = Arrays.copyOf(values, 2 * count + 1);
      }
      columns[count] = column;
      values[count++] = value;
    }
  }
}
