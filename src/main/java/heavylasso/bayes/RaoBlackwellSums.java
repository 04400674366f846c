package heavylasso.bayes;

import java.util.List;

/**
 * Rao-Blackwellised estimates: for each column, sums of its conditional inclusion probability and
 * moments, given the rest of a draw. They have the means of the draws, and far less variance.
 */
final class RaoBlackwellSums {

  /** Keeps nothing. */
  static final RaoBlackwellSums NONE = new RaoBlackwellSums(0);

  private final double[] visits;
  private final double[] probabilities;
  private final double[] means;
  private final double[] squares;

  RaoBlackwellSums(int columns) {
    visits = new double[columns];
    probabilities = new double[columns];
    means = new double[columns];
    squares = new double[columns];
  }

  /** Adds one visit. The mean and the variance are those of the slope given that it is included. */
  void add(int column, double probability, double mean, double variance) {
    if (visits.length == 0) {
      return;
    }
    // The floor keeps the conditional mean defined for a column that is never included.
    double weight = Math.max(probability, 1e-100);
    visits[column]++;
    probabilities[column] += weight;
    means[column] += weight * mean;
    squares[column] += weight * (mean * mean + variance);
  }

  /** A column's marginal posterior. Every chain counts alike, however often it has visited it. */
  static Slope pooled(List<RaoBlackwellSums> chains, int column) {
    double probability = 0;
    double mean = 0;
    double square = 0;
    for (RaoBlackwellSums chain : chains) {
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
