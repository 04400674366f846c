package heavylasso.csv;

import heavylasso.table.Attribute;
import heavylasso.table.Observation;
import heavylasso.table.Schema;
import java.util.List;

/**
 * One row of a file, which holds its own labels, and so needs no other.
 *
 * @param texts its cells as they are written
 * @param labels by column, what a cell of text is read as
 * @param isData false if it seems to be a total, a remark or a blank line
 */
@SuppressWarnings("ArrayRecordComponent")
public record WrittenRow(
    Schema schema, double[] values, List<String> texts, List<String> labels, boolean isData)
    implements Observation {
  @Override
  public double weight() {
    return 1;
  }

  @Override
  public double value(int attribute) {
    return values[attribute];
  }

  @Override
  public String text(Attribute own) {
    return own.isText() ? labels.get(own.index()) : Observation.super.text(own);
  }
}
