package heavylasso.bayes;

import heavylasso.data.Line;
import heavylasso.math.Limits;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The summaries of a posterior, which both {@code heavylasso.BayesFit} and the Weka scheme present.
 *
 * @param line the posterior mean, without the slopes that add next to nothing
 * @param slopes one for each column, in the data's own units
 * @param deviations for each column, its standard deviation
 * @param attributes for each attribute with a column, the probability that one of these is in
 * @param rowsSetAside as the caller numbers them
 * @param heldOut for each of the caller's rows, about the residual of a fit without it
 */
@SuppressWarnings("ArrayRecordComponent")
public record FittedBayes(
    Line line,
    List<Slope> slopes,
    double[] deviations,
    Map<Integer, Double> attributes,
    List<Alternatives> alternatives,
    Predictive predictive,
    Run run,
    int[] rowsSetAside,
    double[] heldOut,
    List<String> notes) {

  /**
   * How the sampling went.
   *
   * @param samples of each chain
   * @param nu the posterior median
   * @param sigma the posterior mean, in the class's own units
   * @param size the posterior mean of the number of terms that could have been out
   * @param sizes for each chain, that number at some evenly spaced draws
   * @param sigmas the same for sigma, over its mean
   */
  public record Run(
      int samples,
      Convergence convergence,
      double nu,
      double sigma,
      double size,
      List<List<Float>> sizes,
      List<List<Float>> sigmas) {
    double weight(double residual) {
      return 1 / (1 + Math.pow(Limits.bounded(residual / sigma), 2) / nu);
    }
  }

  /** How much a row with this residual counts, from 1 for a perfect fit down to 0. */
  public double rowWeight(double residual) {
    return run.weight(residual);
  }

  /** The columns from the most probable down; of sure ones, the largest effect first. */
  public int[] ranked() {
    return IntStream.range(0, slopes.size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(j -> (float) -slopes.get(j).probability())
                .thenComparingDouble(j -> -Math.abs(slopes.get(j).mean() * deviations[j])))
        .mapToInt(j -> j)
        .toArray();
  }

  /**
   * How many of the ranked columns keep the expected share of false ones under a limit. Sure terms
   * do not carry one that is more likely false than real into the list.
   */
  public int listed(double limit) {
    int count = 0;
    double expectedFalse = 0;
    for (int j : ranked()) {
      double doubt = 1 - slopes.get(j).probability();
      expectedFalse += doubt;
      if (expectedFalse > limit * (count + 1) || doubt > Math.max(0.5, limit)) {
        break;
      }
      count++;
    }
    return count;
  }
}
