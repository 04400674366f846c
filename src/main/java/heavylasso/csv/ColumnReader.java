package heavylasso.csv;

/** Turns the cells of one column into numbers, in the second pass over a file. */
interface ColumnReader extends CsvColumn {
  /** Its place among a row's cells. */
  int cell();

  double read(Rows.Row row);

  double read(String text, long line);

  /**
   * Whether it needs no more of a cell than {@link KeptRows} has, with or without plain numbers.
   */
  boolean canReplay(boolean withNumbers);
}
