package heavylasso.bayes;

import java.util.List;

/**
 * For each column, sums of what its slope is like given the rest of a draw. These conditional
 * moments have the same means as the draws, and far less noise.
 */
final class Tally {

  /** Keeps nothing. */
  static final Tally NONE = new Tally(0);

  private final double[] visits;
  private final double[] probabilities;
  private final double[] means;
  private final double[] squares;

  Tally(int columns) {
    visits = new double[columns];
    probabilities = new double[columns];
    means = new double[columns];
    squares = new double[columns];
  }

  /** The mean and the variance are those of the slope if it is in. */
  void add(int column, double probability, double mean, double variance) {
    if (visits.length == 0) {
      return;
    }
    // A column that is surely out still has a slope to tell of.
    double weight = Math.max(probability, 1e-100);
    visits[column]++;
    probabilities[column] += weight;
    means[column] += weight * mean;
    squares[column] += weight * (mean * mean + variance);
  }

  double probability(int column) {
    return visits[column] == 0 ? 0 : probabilities[column] / visits[column];
  }

  /** Every chain counts alike, however often it has visited a column. */
  static Slope pooled(List<Tally> chains, int column) {
    double probability = 0;
    double mean = 0;
    double square = 0;
    for (Tally chain : chains) {
      double share = 1 / (Math.max(1, chain.visits[column]) * chains.size());
      probability += share * chain.probabilities[column];
      mean += share * chain.means[column];
      square += share * chain.squares[column];
    }
    return probability == 0
        ? Slope.ZERO
        : new Slope(
            Math.min(1, probability),
            mean / probability,
            Math.sqrt(Math.max(0, square / probability - Math.pow(mean / probability, 2))));
  }
}
