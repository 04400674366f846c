package heavylasso.math;

import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Quantiles of Student's t distribution, which is the normal one at an infinite nu. */
public final class StudentQuantiles {

  private StudentQuantiles() {}

  public static double at(double nu, double probability) {
    return distribution(nu).inverseCumulativeProbability(probability);
  }

  /** The chance of lying further from 0 than a value. */
  public static double beyond(double nu, double value) {
    return 2 * distribution(nu).survivalProbability(Math.abs(value));
  }

  private static ContinuousDistribution distribution(double nu) {
    return Double.isInfinite(nu) ? NormalDistribution.of(0, 1) : TDistribution.of(nu);
  }

  /** The lower probability of a central interval, after checking its level. */
  public static double tailOf(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException(
          "The confidence level must be above 0 and below 1, such as 0.95, not " + level + ".");
    }
    return (1 - level) / 2;
  }
}
