package heavylasso.penalty;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Runs of neighbouring columns that enter or leave together. Most runs are one column long. */
public final class Groups {
  private final int[] firsts;
  private final int[] ends;
  private final double[] weights;

  /**
   * Joins neighbours that have the same label.
   *
   * @param counted whether a column counts towards its group's size
   */
  public Groups(int[] labels, IntPredicate counted) {
    firsts = new int[labels.length];
    ends = new int[labels.length];
    weights = new double[labels.length];
    for (int first = 0, end; first < labels.length; first = end) {
      int size = 0;
      for (end = first; end < labels.length && labels[end] == labels[first]; end++) {
        size += counted.test(end) ? 1 : 0;
      }
      Arrays.fill(firsts, first, end, first);
      Arrays.fill(ends, first, end, end);
      Arrays.fill(weights, first, end, Math.sqrt(Math.max(1, size)));
    }
  }

  public int first(int j) {
    return firsts[j];
  }

  /** The number of columns in the group of column j. */
  public int length(int j) {
    return ends[j] - firsts[j];
  }

  /** The square root of the group's size, which puts large and small groups on a par. */
  public double weight(int j) {
    return weights[j];
  }
}
