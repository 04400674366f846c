package heavylasso.weka;

import heavylasso.table.Attribute;
import heavylasso.table.Derivation;
import heavylasso.table.MemoryTable;
import heavylasso.table.Observation;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import org.jspecify.annotations.Nullable;
import weka.core.Instance;
import weka.core.Instances;

/** Weka's instances as a table. It is a view, and copies no row. */
public record InstancesTable(Instances data, Schema schema) implements MemoryTable {
  public InstancesTable(Instances data) {
    this(data, Headers.schemaOf(data));
  }

  @Override
  public int size() {
    return data.size();
  }

  /**
   * Four rows at a time, which the processor can still prefetch. A short final group repeats its
   * last row.
   */
  @Override
  public void transpose(int[] rows, int from, int to, double[][] columns) {
    for (int a = from; a < to; a += 4) {
      int b = Math.min(a + 1, to - 1);
      int c = Math.min(a + 2, to - 1);
      int d = Math.min(a + 3, to - 1);
      Instance first = data.instance(rows[a]);
      Instance second = data.instance(rows[b]);
      Instance third = data.instance(rows[c]);
      Instance fourth = data.instance(rows[d]);
      for (int j = 0; j < columns.length; j++) {
        double[] column = columns[j];
        if (column.length > 0) {
          column[a] = first.value(j);
          column[b] = second.value(j);
          column[c] = third.value(j);
          column[d] = fourth.value(j);
        }
      }
    }
  }

  @Override
  public double[] column(int[] rows, int attribute) {
    double[] values = new double[rows.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = data.instance(rows[k]).value(attribute);
    }
    return values;
  }

  @Override
  public Observation row(int index) {
    return new InstanceRow(data.instance(index), schema);
  }

  /** One instance, with the schema of its dataset. */
  public record InstanceRow(Instance instance, Schema schema) implements Observation {
    @Override
    public double weight() {
      return instance.weight();
    }

    @Override
    public double value(int attribute) {
      return instance.value(attribute);
    }

    @Override
    public int entries() {
      return instance.numValues();
    }

    @Override
    public int attributeOfEntry(int entry) {
      return instance.index(entry);
    }

    @Override
    public double valueOfEntry(int entry) {
      return instance.valueSparse(entry);
    }

    /**
     * A date is written in its attribute's own format, or as its file wrote it if our reader has
     * read it.
     */
    @Override
    public String text(Attribute own) {
      return own.kind() == Attribute.Kind.DATE
              && !instance.attribute(own.index()).getDateFormat().equals(Headers.DATE_FORMAT)
          ? instance.stringValue(own.index())
          : Observation.super.text(own);
    }
  }

  /** An instance without a dataset, which can only be read by position, and has no labels. */
  record BareRow(Instance instance) implements Row {
    @Override
    public double number(Attribute input) {
      Derivation derivation = input.derivation();
      if (derivation != null) {
        return derivation.of(this);
      }
      double value =
          input.isText() && label(input) == null
              ? Double.NaN
              : Row.finite(input, instance.value(input.index()));
      return input.kind() == Attribute.Kind.LOCAL_TIME ? input.clock().localTime(value) : value;
    }

    @Override
    public @Nullable String label(Attribute input) {
      if (instance.isMissing(input.index())) {
        return null;
      }
      throw new IllegalArgumentException(
          "The instance has no dataset to give the labels of "
              + Display.quoted(input.name())
              + ". Call setDataset on it.");
    }
  }
}
