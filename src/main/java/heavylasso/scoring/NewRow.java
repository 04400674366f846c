package heavylasso.scoring;

import heavylasso.csv.WrittenRow;
import heavylasso.table.Attribute;
import heavylasso.table.IdColumn;
import heavylasso.table.Observation;
import heavylasso.table.Row;

/**
 * One row to predict.
 *
 * @param own as its table has it
 * @param row as the model reads it
 * @param actual its class, or NaN; for two labels, 1 for the one whose chance is predicted
 */
public record NewRow(Observation own, Row row, double actual) {
  /** False for what seems to be a total, a remark or a blank line of its file. */
  public boolean isData() {
    return !(own instanceof WrittenRow written) || written.isData();
  }

  /** A cell as it is written. */
  String text(Attribute column) {
    return own instanceof WrittenRow written
        ? written.texts().get(column.index())
        : new IdColumn(column).of(own);
  }
}
