package heavylasso.form;

import heavylasso.math.Interval;
import heavylasso.math.Limits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * How a count or an amount spreads around its mean mu. With m = mu / unit, let
 *
 * <pre>c = phi m^(power - 2)</pre>
 *
 * <p>A count is negative binomial, with the variance mu + c mu^2. An amount is 0 with the chance
 * exp(-1 / c), as under Tweedie's law, and otherwise gamma. The gamma's shape is free, since real
 * amounts are seldom sums of small claims.
 *
 * @param shape 0 for a count
 */
public record Dispersion(double unit, double phi, double power, double shape) {
  public static final Dispersion NONE = new Dispersion(1, 0, 2, 0);

  private static final double[] COUNT_POWERS = {1, 1.5, 2};
  private static final double[] AMOUNT_POWERS = {0.7, 1, 1.25, 1.5, 1.75, 2};

  /** The logarithm of phi is sought in a range of this width, by so many golden sections. */
  private static final double LOG_RANGE = 16;

  private static final int SECTIONS = 11;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Keeps the laws clear of rounding. */
  private static final Interval RELATIVE_VARIANCES = new Interval(1e-6, 1e9);

  /** A law with its log-likelihood, less the terms that are the same for all of its kind. */
  private record Fit(Dispersion law, double likelihood) {}

  /** By maximum likelihood, from held-out rows. The unit is about the mean of all. */
  public static Dispersion likeliest(
      boolean isCount, double unit, double[] actual, double[] means, double[] weights) {
    return Arrays.stream(isCount ? COUNT_POWERS : AMOUNT_POWERS)
        .mapToObj(
            power -> {
              double[] powers =
                  Arrays.stream(means).map(mean -> Math.pow(mean / unit, power - 2)).toArray();
              return maximum(
                  log -> {
                    Dispersion law = new Dispersion(unit, Math.exp(log), power, 0);
                    double[] c =
                        Arrays.stream(powers)
                            .map(own -> RELATIVE_VARIANCES.nearest(law.phi * own))
                            .toArray();
                    return isCount
                        ? law.ofCounts(actual, means, weights, c)
                        : law.ofAmounts(actual, means, weights, c);
                  });
            })
        .max(Comparator.comparingDouble(Fit::likelihood))
        .orElseThrow()
        .law;
  }

  /** Golden-section search. */
  private static Fit maximum(DoubleFunction<Fit> function) {
    double from = -LOG_RANGE / 2;
    double to = LOG_RANGE / 2;
    double inner = from + GOLDEN * (to - from);
    Fit best = function.apply(inner);
    for (int section = 0; section < SECTIONS; section++) {
      double mirror = from + to - inner;
      Fit other = function.apply(mirror);
      boolean gains = other.likelihood > best.likelihood;
      double worse = gains ? inner : mirror;
      inner = gains ? mirror : inner;
      best = gains ? other : best;
      from = worse < inner ? worse : from;
      to = worse < inner ? to : worse;
    }
    return best;
  }

  private Fit ofCounts(double[] y, double[] means, double[] weights, double[] c) {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      double size = 1 / c[i];
      sum +=
          weights[i]
              * ((y[i] == 0
                      ? 0
                      : LogGamma.value(y[i] + size)
                          - LogGamma.value(size)
                          + y[i] * Math.log(c[i] * means[i]))
                  - (y[i] + size) * Math.log1p(c[i] * means[i]));
    }
    return new Fit(this, sum);
  }

  /**
   * The shape is Thom's (1958) approximation to the likeliest. One exponential row is added, so
   * that there is one.
   */
  private Fit ofAmounts(double[] y, double[] means, double[] weights, double[] c) {
    double sum = 0;
    double rows = 1;
    double spread = 0.5;
    for (int i = 0; i < y.length; i++) {
      double positive = -Math.expm1(-1 / c[i]);
      double ratio = y[i] / means[i] * positive;
      sum += weights[i] * (y[i] == 0 ? -1 / c[i] : Math.log(positive));
      rows += y[i] == 0 ? 0 : weights[i];
      spread += y[i] == 0 ? 0 : weights[i] * (ratio - 1 - Math.log(ratio));
    }
    double k = (1 + Math.sqrt(1 + 4 * spread / rows / 3)) / (4 * spread / rows);
    return new Fit(
        new Dispersion(unit, phi, power, k),
        sum + rows * (k * Math.log(k) - k - LogGamma.value(k)) - k * spread);
  }

  /** The doubt is the standard error of the mean's logarithm, beyond that of the held-out rows. */
  double quantile(double mean, double probability, double doubt) {
    double c = RELATIVE_VARIANCES.nearest(phi * Math.pow(mean / unit, power - 2));
    // Far beyond 1, nearly all of a skewed law would lie at 0.
    DoubleUnaryOperator widened =
        own -> RELATIVE_VARIANCES.nearest(own + (1 + own) * Math.min(1, doubt * doubt));
    if (shape == 0) {
      return countQuantile(mean, probability, widened.applyAsDouble(c));
    }
    double positive = -Math.expm1(-1 / c);
    double variance = widened.applyAsDouble(1 / shape);
    return probability <= 1 - positive
        ? 0
        : Math.min(
            Double.MAX_VALUE,
            mean
                / positive
                * GammaDistribution.of(1 / variance, variance)
                    .inverseSurvivalProbability(
                        Math.max(Limits.TIE, (1 - probability) / positive)));
  }

  RowLaw moments(double mean) {
    double c = RELATIVE_VARIANCES.nearest(phi * Math.pow(mean / unit, power - 2));
    if (shape == 0) {
      double variance = mean + c * mean * mean;
      return new RowLaw(mean, variance, variance * (1 + 2 * c * mean), mean);
    }
    double size = mean / -Math.expm1(-1 / c);
    double second = mean * size * (1 + 1 / shape);
    double third = second * size * (1 + 2 / shape);
    return new RowLaw(
        mean, second - mean * mean, third - 3 * mean * second + 2 * mean * mean * mean, mean);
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
