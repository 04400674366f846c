package heavylasso.data;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weights that discount rows with outlying predictors. It works from robust z-scores column by
 * column, so it needs no covariance matrix and suits 0/1 columns and more columns than rows.
 */
public final class Leverage {
  /** Each side of a column has its own spread, taken this far in, so that skew is not outlying. */
  private static final double TAIL = 0.2;

  private static final double NORMAL_TAIL_POINT = 0.8416212335729143;
  private static final double ROBUST_DEVIATIONS = 3.5;

  /** The weight falls from 1 at a cut-off to 0 at this multiple of it. */
  private static final double REJECTED = 1.4;

  private static final double LARGEST_SCORE = 1e100;

  private final double[] shares;
  private final double[] largest;
  private final double[] squares;
  private int varying;

  private Leverage(Dataset data) {
    shares = new RowWeights(data.weights()).shares();
    largest = new double[data.rows()];
    squares = new double[data.rows()];
  }

  /** A factor from 0 to 1 for each row; at least half of the weight is never discounted. */
  public static double[] weights(Dataset data) {
    Leverage scores = new Leverage(data);
    for (Column column : data.columns()) {
      Workers.checkInterrupt();
      scores.add(column);
    }
    return scores.rowWeights();
  }

  private void add(Column column) {
    double[] x = column.values();
    Quantiles quantiles = quantiles(column);
    double median = quantiles.at(0.5);
    double below = (median - quantiles.at(TAIL)) / NORMAL_TAIL_POINT;
    double above = (quantiles.at(1 - TAIL) - median) / NORMAL_TAIL_POINT;
    if (below == 0 || above == 0) {
      // Mostly one value, as in a 0/1 column: the other values set the scale among themselves.
      below = Math.max(Math.max(below, above), typicalDistance(column, median));
      above = below;
    }
    if (below == 0) {
      return;
    }
    varying++;
    if (median != 0 && column instanceof SparseColumn sparse) {
      score(sparse.toDense(shares.length), median, below, above);
    } else if (x.length > 0) {
      score(column, median, below, above);
    }
  }

  private void score(Column column, double median, double below, double above) {
    double[] x = column.values();
    for (int k = 0; k < x.length; k++) {
      double z =
          Math.min(LARGEST_SCORE, Math.max((x[k] - median) / above, (median - x[k]) / below));
      int row = column.row(k);
      largest[row] = Math.max(largest[row], z);
      squares[row] += z * z;
    }
  }

  private Quantiles quantiles(Column column) {
    if (column instanceof DenseColumn) {
      return new Quantiles(column.values(), shares);
    }
    return new Quantiles(withZero(column), entryShares(column));
  }

  /** A sparse column's entries, and one more that stands for all its zeros. */
  private static double[] withZero(Column column) {
    return Arrays.copyOf(column.values(), column.values().length + 1);
  }

  private double[] entryShares(Column column) {
    int count = column.values().length;
    double[] entries = new double[count + 1];
    for (int k = 0; k < count; k++) {
      entries[k] = shares[column.row(k)];
    }
    entries[count] = Math.max(0, 1 - Kernels.sum(entries));
    return entries;
  }

  private double typicalDistance(Column column, double median) {
    boolean dense = column instanceof DenseColumn;
    double[] x = dense ? column.values() : withZero(column);
    double[] weights = dense ? shares : entryShares(column);
    int[] others = IntStream.range(0, x.length).filter(k -> x[k] != median).toArray();
    if (others.length == 0) {
      return 0;
    }
    return Quantiles.median(
        Arrays.stream(others).mapToDouble(k -> Math.abs(x[k] - median)).toArray(),
        Arrays.stream(others).mapToDouble(k -> weights[k]).toArray());
  }

  /** A row is outlying through one wild cell, or through many cells that are all somewhat out. */
  private double[] rowWeights() {
    int count = Math.max(1, varying);
    double[] typical = Arrays.stream(squares).map(sum -> Math.sqrt(sum / count)).toArray();
    // About what the largest of so many normal scores exceeds in one row of a few hundred.
    double normalLargest = Math.sqrt(2 * Math.log(100.0 * count));
    double cellCutOff = cutOff(largest, normalLargest);
    double rowCutOff = cutOff(typical, 1 + (normalLargest - 1) / Math.sqrt(count));
    double[] weights = new double[shares.length];
    Arrays.setAll(weights, i -> taper(Math.max(largest[i] / cellCutOff, typical[i] / rowCutOff)));
    return weights;
  }

  private double cutOff(double[] scores, double least) {
    double median = Quantiles.median(scores, shares);
    double[] distances = Arrays.stream(scores).map(score -> Math.abs(score - median)).toArray();
    double spread = Quantiles.median(distances, shares) / Response.NORMAL_MAD;
    return Math.max(least, median + ROBUST_DEVIATIONS * spread);
  }

  private static double taper(double ratio) {
    double beyond = Math.max(0, Math.min(1, (ratio - 1) / (REJECTED - 1)));
    return (1 - beyond) * (1 - beyond) * (1 + 2 * beyond);
  }
}
