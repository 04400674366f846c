package heavylasso.loss;

import heavylasso.math.Kernels;
import java.io.Serializable;
import java.util.Arrays;

/** Residuals pooled by size in narrow bins, which can be filled piece by piece. */
public final class Bins implements Serializable {
  private static final long serialVersionUID = 1;

  /** A double's exponent and first few fraction bits make its bin: 32 or 8 bins to a doubling. */
  private static final int FINE = 47;

  private static final int COARSE = 49;

  /** With fewer rows, coarse bins err by under one unit of deviance. */
  private static final double MANY_ROWS = 2048;

  /** Fewer rows than this fill few bins anyway. */
  private static final double FEW_ROWS = 512;

  private static final long SMALLEST = Double.doubleToLongBits(0x1p-32);
  private static final long LARGEST = Double.doubleToLongBits(0x1p32);

  /** The number of the finest bins. */
  public static final int FINEST = (int) ((LARGEST - SMALLEST) >> FINE) + 1;

  private final int droppedBits;
  private final double[] weights;
  private final double[] squares;

  /** Makes the finest bins, which are about 2% wide. */
  public Bins() {
    this(MANY_ROWS);
  }

  /** As narrow as so many rows need. */
  public Bins(double count) {
    droppedBits = count >= FEW_ROWS && count < MANY_ROWS ? COARSE : FINE;
    weights = new double[(int) ((LARGEST - SMALLEST) >> droppedBits) + 1];
    squares = new double[weights.length];
  }

  /**
   * Bins that are held in two arrays of {@link #FINEST} numbers, so that a pass can add those up.
   */
  public Bins(double[] weights, double[] squares) {
    droppedBits = FINE;
    this.weights = weights;
    this.squares = squares;
  }

  public void add(double residual, double weight) {
    int unbounded =
        (int) ((Double.doubleToRawLongBits(Math.abs(residual)) - SMALLEST) >> droppedBits);
    int bin = Math.max(0, Math.min(weights.length - 1, unbounded));
    weights[bin] += weight;
    squares[bin] += weight * residual * residual;
  }

  /** Each weight is multiplied by a factor. */
  public void addAll(double[] residuals, double[] shares, double factor) {
    for (int i = 0; i < residuals.length; i++) {
      add(residuals[i], factor * shares[i]);
    }
  }

  /** Empties it, and returns itself. */
  Bins cleared() {
    Arrays.fill(weights, 0);
    Arrays.fill(squares, 0);
    return this;
  }

  public void merge(Bins other) {
    Kernels.addScaled(weights, 1, other.weights, 0, weights.length);
    Kernels.addScaled(squares, 1, other.squares, 0, squares.length);
  }

  /** The bins that are in use, which are few: most lie far below or above all residuals. */
  private int[] inUse() {
    int count = 0;
    for (double weight : weights) {
      count += weight > 0 ? 1 : 0;
    }
    int[] used = new int[count];
    for (int bin = 0, k = 0; k < count; bin++) {
      used[k] = bin;
      k += weights[bin] > 0 ? 1 : 0;
    }
    return used;
  }

  /** The root mean square residual and the weight of each bin that is in use. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Pooled(double[] sizes, double[] weights) {}

  public Pooled pooled() {
    int[] used = inUse();
    double[] sizes = new double[used.length];
    Arrays.setAll(sizes, k -> Math.sqrt(squares[used[k]] / weights[used[k]]));
    return new Pooled(sizes, Kernels.gather(weights, used));
  }
}
