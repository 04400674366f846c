package heavylasso.table;

import heavylasso.text.Extent;
import org.jspecify.annotations.Nullable;

/** What an {@link Encoder} must know of the training rows, whether they are in memory or not. */
interface Statistics {
  /**
   * The summary of a numeric attribute.
   *
   * @param fill what its gaps become; may be NaN if it has none
   */
  record Numbers(long gaps, double fill) {}

  /** The number of rows that have a class and a weight above 0. The rest is about those alone. */
  long rows();

  long withoutClass();

  long withoutWeight();

  /** The range of an attribute's numbers, as the table holds them. */
  Extent extent(int attribute);

  Numbers numbers(Attribute attribute);

  /** The same for labels that stand for numbers, which are given by level. */
  Numbers numbers(Attribute attribute, double[] ofLevel);

  /** For a date, if the fit reads the calendar. */
  CycleCoverage coverage(Attribute date);

  /** What to add to a number so that its logarithm is worth a column; NaN if it is not. */
  default double logOffset(Attribute attribute) {
    return Double.NaN;
  }

  /** Null for text that has not been kept. */
  @Nullable Levels levels(Attribute attribute);
}
