package heavylasso.table;

import heavylasso.text.ColumnForm;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A view of a table in which one column of whole numbers holds labels.
 *
 * @param levels of each number. That of 0 is 0, so that a sparse row stays sparse.
 */
public record CodedTable(MemoryTable table, Schema schema, int column, Map<Double, Integer> levels)
    implements MemoryTable {
  public static MemoryTable of(MemoryTable table, Attribute number) {
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(0),
                IntStream.range(0, table.size())
                    .mapToDouble(i -> table.row(i).value(number.index()) + 0.0)
                    .filter(Double::isFinite)
                    .sorted())
            .distinct()
            .toArray();
    Attribute labels =
        new Attribute(
                number.index(),
                number.name(),
                Attribute.Kind.LABEL,
                Arrays.stream(values).mapToObj(Display::exact).toList())
            .writtenAs(ColumnForm.of(ColumnForm.Kind.FOUND_CODES), null);
    return new CodedTable(
        table,
        table.schema().with(labels),
        number.index(),
        IntStream.range(0, values.length)
            .boxed()
            .collect(Collectors.toMap(k -> values[k], k -> k)));
  }

  private double read(int attribute, double value) {
    return attribute != column || Double.isNaN(value) ? value : levels.getOrDefault(value + 0.0, 0);
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public ClassColumn classColumn() {
    return table.classColumn();
  }

  @Override
  public void transpose(int[] rows, int from, int to, double[][] columns) {
    table.transpose(rows, from, to, columns);
    for (int k = from; k < to && columns[column].length > 0; k++) {
      columns[column][k] = read(column, columns[column][k]);
    }
  }

  @Override
  public Observation row(int index) {
    return new CodedRow(table.row(index), this);
  }

  private record CodedRow(Observation row, CodedTable table) implements RowView {
    @Override
    public Schema schema() {
      return table.schema;
    }

    @Override
    public double read(int attribute, double value) {
      return table.read(attribute, value);
    }

    @Override
    public String text(Attribute own) {
      return own.index() == table.column ? own.text(value(own.index())) : row.text(own);
    }
  }
}
