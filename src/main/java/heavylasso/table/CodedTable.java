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
    Observation row = table.row(index);
    return new Observation() {
      @Override
      public Schema schema() {
        return schema;
      }

      @Override
      public double weight() {
        return row.weight();
      }

      @Override
      public double value(int attribute) {
        return read(attribute, row.value(attribute));
      }

      @Override
      public int entries() {
        return row.entries();
      }

      @Override
      public int attributeOfEntry(int entry) {
        return row.attributeOfEntry(entry);
      }

      @Override
      public double valueOfEntry(int entry) {
        return read(row.attributeOfEntry(entry), row.valueOfEntry(entry));
      }

      @Override
      public String text(Attribute own) {
        return own.index() == column ? Observation.super.text(own) : row.text(own);
      }
    };
  }
}
