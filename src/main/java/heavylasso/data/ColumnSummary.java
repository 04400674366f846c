package heavylasso.data;

import heavylasso.math.Interval;
import java.io.Serializable;

/** The range, the weighted mean and the variance of a column, from one reading of it in parts. */
public final class ColumnSummary implements Serializable {
  private static final long serialVersionUID = 1;

  /** Squares about a poor origin have lost digits if the variance is under this share of them. */
  private static final double CANCELLED = 1e-3;

  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private boolean finite = true;
  private long cells;
  private double weight;
  private double mean;
  private double squares;

  /** For weights that add up to a total. */
  public static ColumnSummary of(Column column, double[] weights, double total) {
    ColumnSummary summary = new ColumnSummary();
    double[] x = column.values();
    summary.add(
        x,
        0,
        column instanceof SparseColumn sparse ? sparse.gather(weights) : weights,
        0,
        x.length);
    return summary.withZeros(weights.length, total);
  }

  /** Takes in x[offset + i] with weights[i], for i from one index up to another. */
  public void add(double[] x, int offset, double[] weights, int from, int to) {
    // Summing differences keeps a constant column exact, and a timestamp precise.
    double origin = from < to ? x[offset + from] : 0;
    for (int attempt = 0; ; attempt++) {
      double total = 0;
      double sum = 0;
      double sumOfSquares = 0;
      double low = least;
      double high = most;
      for (int i = from; i < to; i++) {
        double value = x[offset + i];
        // Few values widen the range, so this branch is predicted. A gap takes it too.
        if (!(value >= low && value <= high)) {
          finite &= Double.isFinite(value);
          low = value < low ? value : low;
          high = value > high ? value : high;
        }
        double weighted = weights[i] * (value - origin);
        total += weights[i];
        sum += weighted;
        sumOfSquares += weighted * (value - origin);
      }
      least = low;
      most = high;
      double own = sumOfSquares - sum / total * sum;
      origin += sum / total;
      if (attempt > 0 || !(own < CANCELLED * sumOfSquares)) {
        merge(to - from, total, origin, Math.abs(own));
        return;
      }
    }
  }

  public void add(double value, double cellWeight) {
    finite &= Double.isFinite(value);
    least = value < least ? value : least;
    most = value > most ? value : most;
    merge(1, cellWeight, value, 0);
  }

  public void merge(ColumnSummary other) {
    finite &= other.finite;
    least = Math.min(least, other.least);
    most = Math.max(most, other.most);
    merge(other.cells, other.weight, other.mean, other.squares);
  }

  /** Chan's pairwise update of a mean and a sum of squares. */
  private void merge(long count, double otherWeight, double otherMean, double otherSquares) {
    cells += count;
    if (otherWeight > 0) {
      double share = otherWeight / (weight + otherWeight);
      double distance = otherMean - mean;
      mean += share * distance;
      squares += otherSquares + weight * share * distance * distance;
      weight += otherWeight;
    }
  }

  /** Takes in the zeros that a sparse column of so many rows does not store, and returns itself. */
  public ColumnSummary withZeros(long rows, double total) {
    if (cells < rows) {
      add(0, total - weight);
      cells = rows;
    }
    return this;
  }

  /** From the least value to the greatest, gaps aside. */
  public Interval range() {
    return new Interval(least, most);
  }

  /** Whether it has no gap and no infinite value, and so has a mean. */
  public boolean isFinite() {
    return finite;
  }

  public double mean() {
    return mean;
  }

  public double variance() {
    return squares / weight;
  }
}
