package heavylasso.data;

/** The values of one predictor. A row that has no stored entry holds 0. */
public sealed interface Column permits DenseColumn, SparseColumn {

  /** The stored entries themselves, not a copy. */
  double[] values();

  /** The row of a stored entry. */
  int row(int entry);

  /** The value in a row, stored or not. */
  double value(int row);

  /** A copy with some rows only; {@code newRow} is -1 for a row that is left out. */
  Column keepRows(int[] newRow, int keptRows);

  /** The sum of x times the vector. */
  double dot(double[] vector);

  /** The sum of weight times x squared. */
  double weightedSquares(double[] weights);

  /** Adds factor times x to the target. */
  void addTo(double[] target, double factor);

  /** Adds factor times weight times x to the target. */
  void addWeightedTo(double[] target, double factor, double[] weights);
}
