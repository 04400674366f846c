package heavylasso.loss;

import heavylasso.math.Kernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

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
  Bins(double count) {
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

  public void merge(Bins other) {
    Kernels.addScaled(weights, 1, other.weights, 0, weights.length);
    Kernels.addScaled(squares, 1, other.squares, 0, squares.length);
  }

  /** The weight of each bin that is in use. */
  public double[] weights() {
    return inUse(bin -> weights[bin]);
  }

  /** The root mean square residual of each bin that is in use. */
  public double[] sizes() {
    return inUse(bin -> Math.sqrt(squares[bin] / weights[bin]));
  }

  private double[] inUse(IntToDoubleFunction ofBin) {
    int from = 0;
    int to = weights.length;
    // Most bins lie far below or above all residuals.
    while (from < to && !(weights[from] > 0)) {
      from++;
    }
    while (to > from && !(weights[to - 1] > 0)) {
      to--;
    }
    double[] used = new double[to - from];
    int count = 0;
    for (int bin = from; bin < to; bin++) {
      if (weights[bin] > 0) {
        used[count++] = ofBin.applyAsDouble(bin);
      }
    }
    return Arrays.copyOf(used, count);
  }
}
