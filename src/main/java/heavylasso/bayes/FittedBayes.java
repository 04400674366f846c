package heavylasso.bayes;

import heavylasso.data.Line;
import heavylasso.form.Noise;
import heavylasso.lasso.HeldOutErrors;
import heavylasso.math.Limits;
import heavylasso.model.LinearFit;
import heavylasso.robust.ErrorDistribution;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The summaries of a posterior, which both {@code heavylasso.BayesFit} and the Weka scheme present.
 *
 * @param line the posterior mean, without the slopes that add next to nothing
 * @param slopes one for each column, in the data's own units
 * @param references see {@link Contrasts}
 * @param deviations for each column, its standard deviation
 * @param attributes for each attribute with a column, the probability that any of them is included
 * @param rowsSetAside as the caller numbers them
 */
@SuppressWarnings("ArrayRecordComponent")
public record FittedBayes(
    Line line,
    List<Slope> slopes,
    BitSet references,
    double[] deviations,
    Map<Integer, Double> attributes,
    List<Alternatives> alternatives,
    Predictive predictive,
    Run run,
    int[] rowsSetAside,
    HeldOutErrors errors,
    List<String> notes)
    implements LinearFit.Result {
  /**
   * How the sampling went.
   *
   * @param samples the number of draws in each chain
   * @param nu the posterior median
   * @param sigma the posterior mean, in the class's own units
   * @param size the posterior mean of the number of included groups, unpenalised ones aside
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
    /** The E-step's weight, scaled to 1 at a residual of 0: 1 / (1 + (r / sigma)^2 / nu). */
    double weight(double residual) {
      return 1 / (1 + Math.pow(Limits.bounded(residual / sigma), 2) / nu);
    }
  }

  /** The same with the errors of real folds. */
  FittedBayes with(HeldOutErrors folded) {
    return new FittedBayes(
        line,
        slopes,
        references,
        deviations,
        attributes,
        alternatives,
        predictive.with(folded.distribution().quantiles()),
        run,
        rowsSetAside,
        folded,
        notes);
  }

  @Override
  public double weightOf(double residual) {
    return run.weight(residual);
  }

  @Override
  public Noise noise(long rows) {
    return Noise.ofLine(
        new ErrorDistribution(errors.distribution().scale(), predictive.noise()),
        rows,
        0,
        predictive.fit());
  }

  @Override
  public double sigma() {
    return run.sigma();
  }

  @Override
  public double[] heldOut() {
    return errors.residuals();
  }

  /**
   * The columns that vary, but for reference labels, by falling inclusion probability. Ties at
   * float precision go to the larger effect.
   */
  public int[] ranked() {
    return IntStream.range(0, slopes.size())
        .filter(j -> deviations[j] > 0 && !references.get(j))
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(j -> (float) -slopes.get(j).probability())
                .thenComparingDouble(j -> -Math.abs(slopes.get(j).mean() * deviations[j])))
        .mapToInt(j -> j)
        .toArray();
  }

  /**
   * Bayesian false discovery rate control: how many of the ranked columns keep their mean exclusion
   * probability within the limit. The list also ends at a column whose own exceeds max(0.5, limit),
   * which near-certain columns would otherwise carry in.
   */
  public int listed(double limit) {
    int count = 0;
    double expectedFalse = 0;
    for (int j : ranked()) {
      double exclusion = 1 - slopes.get(j).probability();
      expectedFalse += exclusion;
      if (expectedFalse > limit * (count + 1) || exclusion > Math.max(0.5, limit)) {
        break;
      }
      count++;
    }
    return count;
  }
}
