package heavylasso.csv;

import heavylasso.text.ColumnForm;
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

  ColumnForm form();

  /** The labels of the rows read so far, in the order of their first appearance. */
  default List<String> labels() {
    return List.of();
  }

  /** For each of the labels, the one that it stands for: itself, unless it is a rare spelling. */
  default List<String> meanings() {
    return labels();
  }

  /** How many cells were read before the labels outgrew their limit; -1 if they have not. */
  default long cellsBeforeLimit() {
    return -1;
  }

  /** The cell that keeps a column of mostly numbers or dates from being one, in words; or empty. */
  default String oddCell() {
    return "";
  }
}
