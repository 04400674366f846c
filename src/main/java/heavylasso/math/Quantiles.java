package heavylasso.math;

/** Weighted quantiles in linear time. An integer weight acts exactly as repeated values do. */
public final class Quantiles {
  /** Cumulative weights this close to the target, as a share of the total, count as a tie. */
  private static final double TIE = 1e-11;

  private static final double[] EQUAL = {};

  private final double[] values;
  private final double[] weights;
  private final double total;
  private int draws;

  /** Copies the values, which count alike. */
  public Quantiles(double[] values) {
    this(values, EQUAL);
  }

  /** Copies both arrays; the weights are positive. */
  public Quantiles(double[] values, double[] weights) {
    this.values = values.clone();
    this.weights = Kernels.allEqual(weights) ? EQUAL : weights.clone();
    total = weightBetween(0, values.length);
  }

  public static double median(double[] values, double[] weights) {
    return new Quantiles(values, weights).at(0.5);
  }

  /** Turns its values into their distances from a centre, and returns itself. */
  public Quantiles distancesFrom(double centre) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.abs(values[i] - centre);
    }
    return this;
  }

  /** The share of the weight that lies within a distance of a centre. */
  public double shareNear(double centre, double distance) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += Math.abs(values[i] - centre) <= distance ? (weights.length == 0 ? 1 : weights[i]) : 0;
    }
    return sum / total;
  }

  /** The value with this share of the weight below it; the midpoint if two values qualify. */
  public double at(double share) {
    return at(new double[] {share})[0];
  }

  /** The same for some rising shares, which one quickselect serves together. */
  public double[] at(double[] shares) {
    double[] results = shares.clone();
    select(results, 0, shares.length, 0, values.length, 0, Double.NaN);
    return results;
  }

  /**
   * Replaces some shares by their values, which lie in a range that has some weight under it and a
   * least value over it.
   */
  private void select(
      double[] shares, int start, int stop, int begin, int limit, double under, double over) {
    double tie = TIE * total;
    double below = under;
    double above = over;
    for (int first = start, from = begin, to = limit; first < stop; ) {
      double pivot = middleOfThree(from, to);
      int end = moveToFront(from, to, pivot);
      // The least value parts nothing from the others, so its copies are split off.
      boolean isLeast = end == from;
      end = isLeast ? moveToFront(from, to, Math.nextUp(pivot)) : end;
      double upToEnd = below + weightBetween(from, end);
      int split = first;
      while (split < stop && (shares[split] * total <= upToEnd + tie || end == to)) {
        split++;
      }
      if (!isLeast && split == stop) {
        to = end;
        above = pivot;
        continue;
      }
      if (!isLeast) {
        select(shares, first, split, from, end, below, pivot);
      }
      for (int k = first; k < split && isLeast; k++) {
        double next =
            shares[k] * total < upToEnd - tie ? Double.NaN : end < to ? smallest(end, to) : above;
        shares[k] = Double.isNaN(next) ? pivot : pivot / 2 + next / 2;
      }
      first = split;
      from = end;
      below = upToEnd;
    }
  }

  /** From irregular places, since even ones keep time with a class that runs in cycles. */
  private double middleOfThree(int from, int to) {
    double a = values[from + Order.scattered(++draws, to - from)];
    double b = values[from + Order.scattered(++draws, to - from)];
    double c = values[from + Order.scattered(++draws, to - from)];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  /** Always swaps, because a branch on random data is mispredicted half of the time. */
  private int moveToFront(int from, int to, double below) {
    double[] x = values;
    double[] w = weights;
    int end = from;
    for (int i = from; i < to; i++) {
      double value = x[i];
      x[i] = x[end];
      x[end] = value;
      if (w.length > 0) {
        double weight = w[i];
        w[i] = w[end];
        w[end] = weight;
      }
      end += value < below ? 1 : 0;
    }
    return end;
  }

  private double weightBetween(int from, int to) {
    double sum = weights.length == 0 ? to - from : 0;
    for (int i = from; i < to && weights.length > 0; i++) {
      sum += weights[i];
    }
    return sum;
  }

  private double smallest(int from, int to) {
    double least = values[from];
    for (int i = from + 1; i < to; i++) {
      least = values[i] < least ? values[i] : least;
    }
    return least;
  }
}
