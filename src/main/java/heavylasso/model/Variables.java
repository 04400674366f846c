package heavylasso.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The columns that a spline model reads, in rising order. */
public final class Variables {

  private final List<Variable> all;
  private final int[] columns;

  public Variables(List<Variable> all) {
    this.all = all;
    columns = all.stream().mapToInt(Variable::column).toArray();
  }

  public List<Variable> all() {
    return all;
  }

  public Variable of(int column) {
    return all.get(Arrays.binarySearch(columns, column));
  }

  /** A row as a function of the column, which reads a value when it is first asked for. */
  public IntToDoubleFunction read(Row row) {
    double[] values = new double[columns.length];
    Arrays.fill(values, Double.NaN);
    return column -> {
      int place = Arrays.binarySearch(columns, column);
      if (Double.isNaN(values[place])) {
        values[place] = all.get(place).of(row);
      }
      return values[place];
    };
  }
}
