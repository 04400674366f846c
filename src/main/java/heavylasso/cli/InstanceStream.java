package heavylasso.cli;

import heavylasso.stream.SpilledTable;
import java.io.IOException;
import java.util.function.Consumer;
import weka.core.Instance;
import weka.core.Instances;

/** Instances that are handed on one at a time, and not kept. */
public interface InstanceStream {
  /** The attributes. One that the caller appends is missing in every row. */
  Instances header();

  /** An instance, and the text of its string attributes, is valid until the next. */
  void forEach(Consumer<Instance> action) throws IOException;

  /** The rows of a table in memory. */
  static InstanceStream of(Instances data) {
    return new InstanceStream() {
      @Override
      public Instances header() {
        return data;
      }

      @Override
      public void forEach(Consumer<Instance> action) {
        data.forEach(action);
      }
    };
  }

  /** The rows of a spill that are held out, or else the others. */
  static InstanceStream of(SpilledTable table, Instances header, boolean heldOut) {
    return new InstanceStream() {
      @Override
      public Instances header() {
        return header;
      }

      @Override
      public void forEach(Consumer<Instance> action) {
        table.forEach(
            heldOut, (values, weight) -> action.accept(LongFile.instance(weight, values, header)));
      }
    };
  }
}
