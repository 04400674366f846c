package heavylasso.form;

import heavylasso.math.Interval;
import heavylasso.math.Limits;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * How a count or an amount spreads around its mean mu. With m = mu / unit, let
 *
 * <pre>c = phi m^(power - 2)</pre>
 *
 * <p>A count is negative binomial, with the variance mu + c mu^2. An amount has Tweedie's variance
 * c mu^2 and his chance of 0, exp(-1 / (c (2 - power))). Its other values are taken to be gamma.
 */
public record Dispersion(boolean isCount, double unit, double phi, double power) {
  public static final Dispersion NONE = new Dispersion(false, 1, 0, 2);

  private static final double[] COUNT_POWERS = {1, 1.5, 2};
  private static final double[] AMOUNT_POWERS = {1.02, 1.15, 1.35, 1.55, 1.75, 1.95};

  /** The logarithm of phi is sought in a range of this width, by so many golden sections. */
  private static final double LOG_RANGE = 16;

  private static final int SECTIONS = 11;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Keeps the laws clear of rounding. */
  private static final Interval RELATIVE_VARIANCES = new Interval(1e-6, 1e9);

  /** By maximum likelihood, from held-out rows. The unit is about the mean of all. */
  public static Dispersion likeliest(
      boolean isCount, double unit, double[] actual, double[] means, double[] weights) {
    Dispersion best = NONE;
    double highest = Double.NEGATIVE_INFINITY;
    for (double power : isCount ? COUNT_POWERS : AMOUNT_POWERS) {
      double[] shapes =
          Arrays.stream(means).map(mean -> Math.pow(mean / unit, power - 2)).toArray();
      DoubleUnaryOperator likelihood =
          log -> {
            Dispersion law = new Dispersion(isCount, unit, Math.exp(log), power);
            return IntStream.range(0, actual.length)
                .mapToDouble(
                    i ->
                        weights[i]
                            * law.logDensity(
                                actual[i],
                                means[i],
                                RELATIVE_VARIANCES.nearest(law.phi * shapes[i])))
                .sum();
          };
      double log = maximum(likelihood);
      double value = likelihood.applyAsDouble(log);
      if (value > highest || best.equals(NONE)) {
        highest = value;
        best = new Dispersion(isCount, unit, Math.exp(log), power);
      }
    }
    return best;
  }

  /** Golden-section search. */
  private static double maximum(DoubleUnaryOperator function) {
    double from = -LOG_RANGE / 2;
    double to = LOG_RANGE / 2;
    double inner = from + GOLDEN * (to - from);
    double value = function.applyAsDouble(inner);
    for (int section = 0; section < SECTIONS; section++) {
      double mirror = from + to - inner;
      double other = function.applyAsDouble(mirror);
      double worse = other > value ? inner : mirror;
      inner = other > value ? mirror : inner;
      value = Math.max(value, other);
      from = worse < inner ? worse : from;
      to = worse < inner ? to : worse;
    }
    return inner;
  }

  private double logChanceOfZero(double c) {
    return -1 / (c * (2 - power));
  }

  /** That of an amount's other values, which gives the whole its variance. */
  private static double shape(double c, double positive) {
    return 1 / RELATIVE_VARIANCES.nearest((1 + c) * positive - 1);
  }

  /** Without the terms that are the same for all laws of its kind. */
  private double logDensity(double y, double mean, double c) {
    if (isCount) {
      return (y == 0
              ? 0
              : LogGamma.value(y + 1 / c) - LogGamma.value(1 / c) + y * Math.log(c * mean))
          - (y + 1 / c) * Math.log1p(c * mean);
    }
    if (y == 0) {
      return logChanceOfZero(c);
    }
    double positive = -Math.expm1(logChanceOfZero(c));
    double shape = shape(c, positive);
    double x = y / mean * shape * positive;
    return Math.log(positive) + shape * Math.log(x) - x - LogGamma.value(shape);
  }

  /** The doubt is the standard error of the mean's logarithm, beyond that of the held-out rows. */
  double quantile(double mean, double probability, double doubt) {
    double usual = phi * Math.pow(mean / unit, power - 2);
    // Far beyond 1, nearly all of a skewed law would lie at 0.
    double c = RELATIVE_VARIANCES.nearest(usual + (1 + usual) * Math.min(1, doubt * doubt));
    if (isCount) {
      return countQuantile(mean, probability, c);
    }
    double positive = -Math.expm1(logChanceOfZero(RELATIVE_VARIANCES.nearest(usual)));
    double shape = shape(c, positive);
    return probability <= 1 - positive
        ? 0
        : Math.min(
            Double.MAX_VALUE,
            mean
                / positive
                * GammaDistribution.of(shape, 1 / shape)
                    .inverseSurvivalProbability(
                        Math.max(Limits.TIE, (1 - probability) / positive)));
  }

  /** By bisection, from Cantelli's bound. */
  private static double countQuantile(double mean, double probability, double c) {
    double low = -1;
    double high =
        Math.ceil(
            mean + Math.sqrt((mean + c * mean * mean) / Math.max(Limits.TIE, 1 - probability)));
    while (high - low > Math.max(1, Limits.TIE * high)) {
      double middle = Math.floor(low / 2 + high / 2);
      boolean holds = RegularizedBeta.value(1 / (1 + c * mean), 1 / c, middle + 1) >= probability;
      low = holds ? low : middle;
      high = holds ? middle : high;
    }
    return Math.min(Double.MAX_VALUE, high);
  }
}
