package heavylasso.csv;

import java.util.List;

/** One column of a CSV file. */
public interface CsvColumn {
  /** What a column's values in a row stand for. */
  enum Type {
    NUMBER,
    /** Milliseconds since 1970. */
    DATE,
    /** The index of one of the column's labels. */
    LABEL
  }

  String name();

  Type type();

  /** The labels of the rows read so far, in the order of their first appearance. */
  List<String> labels();

  /** How many cells were read before the labels outgrew their limit; -1 if they have not. */
  long cellsBeforeLimit();

  /** The cell that keeps a column of mostly numbers or dates from being one, in words; or empty. */
  String oddCell();
}
