package heavylasso.csv;

import heavylasso.table.Attribute;
import java.time.ZoneId;

/** Turns the cells of one column into numbers, in the second pass over a file. */
interface ColumnReader {
  /**
   * The column as an attribute, once its rows have been read.
   *
   * @param zone that of the times that name none
   */
  Attribute attribute(int index, ZoneId zone);

  /** Its place among a row's cells. */
  int cell();

  double read(Rows.Row row);

  double read(String text, long line);

  /**
   * Whether it needs no more of a cell than {@link KeptRows} has, with or without plain numbers.
   */
  boolean canReplay(boolean withNumbers);
}
