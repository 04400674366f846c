package heavylasso.data;

import java.util.function.DoubleUnaryOperator;

/** Positive instance weights, as shares that sum to 1 and the number of rows they stand for. */
public final class RowWeights {
  private final double[] shares;
  private final double total;
  private final boolean equal;

  public RowWeights(double[] weights) {
    total = Kernels.sum(weights);
    shares = new double[weights.length];
    boolean same = true;
    for (int i = 0; i < weights.length; i++) {
      shares[i] = weights[i] / total;
      same &= weights[i] == weights[0];
    }
    equal = same;
  }

  /** The array itself, not a copy. */
  public double[] shares() {
    return shares;
  }

  /** The sample size n of every formula. */
  public double total() {
    return total;
  }

  public boolean allEqual() {
    return equal;
  }

  /** The weighted mean of a function of the values. */
  public double mean(double[] values, DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += shares[i] * function.applyAsDouble(values[i]);
    }
    return sum;
  }
}
