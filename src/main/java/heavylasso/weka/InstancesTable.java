package heavylasso.weka;

import heavylasso.table.Attribute;
import heavylasso.table.MemoryTable;
import heavylasso.table.Observation;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import java.util.Arrays;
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

  @Override
  public void transpose(int[] rows, int from, int to, double[][] columns) {
    Instance[] block = new Instance[to - from];
    Arrays.setAll(block, i -> data.instance(rows[from + i]));
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      for (int i = 0; i < block.length && column.length > 0; i++) {
        column[from + i] = block[i].value(j);
      }
    }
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
     * A date is written in its attribute's own format, or in ISO form if our reader has read it.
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
