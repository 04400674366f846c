package heavylasso.math;

/** Weighted quantiles in linear time. An integer weight acts exactly as repeated values do. */
public final class Quantiles {
  /** Cumulative weights this close to the target, as a share of the total, count as a tie. */
  private static final double TIE = 1e-11;

  private final double[] values;
  private final double[] weights;
  private final double total;

  /** Copies both arrays; the weights are positive. */
  public Quantiles(double[] values, double[] weights) {
    this.values = values.clone();
    this.weights = weights.clone();
    total = Kernels.sum(weights);
  }

  public static double median(double[] values, double[] weights) {
    return new Quantiles(values, weights).at(0.5);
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

  /** Replaces some shares by their values, which lie in a range that has some weight below it. */
  private void select(
      double[] shares, int start, int stop, int begin, int end, double under, double over) {
    double tie = TIE * total;
    int first = start;
    int last = stop;
    int from = begin;
    int to = end;
    double below = under;
    double nextAbove = over;
    while (first < last) {
      double pivot = middleOfThree(from, to);
      int smallerEnd = moveToFront(from, to, pivot);
      double smaller = below + weightBetween(from, smallerEnd);
      int split = first;
      while (split < last && smallerEnd > from && shares[split] * total <= smaller + tie) {
        split++;
      }
      if (split == last) {
        nextAbove = pivot;
        to = smallerEnd;
        continue;
      }
      select(shares, first, split, from, smallerEnd, below, pivot);
      from = moveToFront(smallerEnd, to, Math.nextUp(pivot));
      below = smaller + weightBetween(smallerEnd, from);
      for (first = split;
          first < last && (shares[first] * total <= below + tie || from == to);
          first++) {
        double next =
            shares[first] * total < below - tie
                ? Double.NaN
                : from < to ? smallest(from, to) : nextAbove;
        shares[first] = Double.isNaN(next) ? pivot : pivot / 2 + next / 2;
      }
    }
  }

  private double middleOfThree(int from, int to) {
    double a = values[from + (to - from) / 4];
    double b = values[(from + to) >>> 1];
    double c = values[to - 1 - (to - from) / 8];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  /** Always swaps, because a branch on random data is mispredicted half of the time. */
  private int moveToFront(int from, int to, double below) {
    int end = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      double weight = weights[i];
      values[i] = values[end];
      weights[i] = weights[end];
      values[end] = value;
      weights[end] = weight;
      end += value < below ? 1 : 0;
    }
    return end;
  }

  private double weightBetween(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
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
