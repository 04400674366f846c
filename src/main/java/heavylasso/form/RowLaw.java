package heavylasso.form;

import heavylasso.data.ErrorQuantiles;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.table.Row;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The law of a new row's class, as far as a total needs it.
 *
 * @param third its third central moment
 * @param slope how fast its mean moves with the sum of the terms
 */
public record RowLaw(double mean, double variance, double third, double slope) {
  /** Gives those of the rows of one model. */
  public static final class OfModel {
    /**
     * An error is a typo, and no part of a total, from so many times the distance between the
     * median and this quantile or its mirror.
     */
    private static final double GROSS = 8;

    private static final double UPPER = 0.9;

    private final Regression form;
    private final ErrorQuantiles quantiles;
    private final Interval ordinary;
    private final boolean predictsMean;

    /** A rule of quadrature over the errors' quantiles. */
    private final double[] errors = new double[ErrorQuantiles.LENGTH - 1];

    private final double[] chances = new double[errors.length];

    /**
     * Beyond the extremes of so many training rows the quantiles are a guess, which under a
     * logarithm could decide the mean.
     */
    public OfModel(Regression form, boolean predictsMean, long rows) {
      this.form = form;
      this.predictsMean = predictsMean;
      quantiles = form.noise().errors().quantiles();
      double median = quantiles.at(0.5);
      double low = median + GROSS * (quantiles.at(1 - UPPER) - median);
      double high = median + GROSS * (quantiles.at(UPPER) - median);
      // If nine errors in ten are equal, they say nothing of how large the others may be.
      ordinary =
          new Interval(
              low < median ? low : -Double.MAX_VALUE, high > median ? high : Double.MAX_VALUE);
      Interval seen = new Interval(1 / (rows + 2.0), 1 - 1 / (rows + 2.0));
      for (int k = 0; k < errors.length; k++) {
        double from = ErrorQuantiles.probability(k);
        double to = ErrorQuantiles.probability(k + 1);
        errors[k] = quantiles.at(seen.nearest(from / 2 + to / 2));
        chances[k] = (to - from) / (1 - 2 * ErrorQuantiles.probability(0));
      }
    }

    /** With what the row's terms and its level leave unknown. */
    public RowLaw at(Row given) {
      IntToDoubleFunction row = form.read(given);
      double error = form.error(given);
      double doubt =
          Math.hypot(
              Noise.excess(error, form.noise().usualError()),
              form.level().map(level -> level.drift(row)).orElse(0.0));
      double predicted = form.predict(given);
      RowLaw own =
          form.outcome().isMeasurement()
              ? ofMeasurement(row, predicted, error)
              : ofFamily(form, predicted);
      return form.outcome().isChance()
          ? own
          : new RowLaw(
              own.mean, own.variance + Math.pow(own.slope * doubt, 2), own.third, own.slope);
    }

    private RowLaw ofMeasurement(IntToDoubleFunction row, double predicted, double error) {
      Link link = form.link();
      ResponseTransform transform = link.transform();
      double level =
          link.level(
              Regression.sum(form.intercept(), form.terms(), row),
              Regression.sum(0, form.beyond(), row));
      double centre = transform.apply(link.bounds().nearest(transform.undo(level)));
      double scale =
          form.noise().scale(row, level, error)
              * form.level().map(own -> own.calm(row)).orElse(1.0);
      double[] values =
          Arrays.stream(errors)
              .map(own -> link.limits().nearest(transform.undo(centre + scale * own)))
              .toArray();
      double median = link.limits().nearest(transform.undo(centre + scale * quantiles.at(0.5)));
      // A skewed tail looks gross unless it is seen as a factor.
      double mostAsFactor =
          median > 0
              ? median
                  * Math.pow(transform.undo(centre + scale * quantiles.at(UPPER)) / median, GROSS)
              : median;
      double[] kept =
          IntStream.range(0, values.length)
              .mapToDouble(
                  k ->
                      ordinary.contains(errors[k])
                              || (values[k] > median && values[k] < mostAsFactor)
                          ? chances[k]
                          : 0)
              .toArray();
      double[] shares = Kernels.over(kept, Kernels.sum(kept));
      double mean = Kernels.dot(values, shares);
      return new RowLaw(
          predictsMean ? predicted : mean,
          Kernels.weightedSquares(values, shares, mean),
          IntStream.range(0, values.length)
              .mapToDouble(k -> shares[k] * Math.pow(values[k] - mean, 3))
              .sum(),
          Math.exp(-transform.logSlope(mean)));
    }
  }

  /** Those of a label, a count or an amount with some mean. */
  public static RowLaw ofFamily(Regression form, double mean) {
    if (form.outcome().multiplies()) {
      return form.outcome().dispersion().moments(mean);
    }
    Interval two = form.link().limits();
    double variance = (mean - two.low()) * (two.high() - mean);
    return new RowLaw(
        mean,
        variance,
        variance * (two.low() + two.high() - 2 * mean),
        variance / (two.high() - two.low()));
  }
}
