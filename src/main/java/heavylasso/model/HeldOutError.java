package heavylasso.model;

import heavylasso.data.ClassValues;
import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;
import heavylasso.math.Quantiles;
import java.util.Arrays;

/**
 * How large a model's errors are on right rows that it has not seen, and how large those of
 * guessing the median class, or the mean of a class with two values. NaN stands for what is not
 * known.
 */
public record HeldOutError(
    Errors model, Errors guess, boolean guessesMean, RootMeanSquares squares) {
  public static final HeldOutError UNKNOWN =
      new HeldOutError(
          new Errors(Double.NaN, Double.NaN),
          new Errors(Double.NaN, Double.NaN),
          false,
          RootMeanSquares.UNKNOWN);

  /** The median and the mean of the absolute errors. */
  public record Errors(double typical, double mean) {
    private static Errors of(double[] values, double centre, double[] weights) {
      double[] sizes = new double[values.length];
      Arrays.setAll(sizes, i -> Math.abs(values[i] - centre));
      return new Errors(
          Quantiles.median(sizes, weights), Kernels.dot(sizes, weights) / Kernels.sum(weights));
    }
  }

  /**
   * From each row's class, held-out residual and weight.
   *
   * @param leastSquares whether the model predicts the mean. No chance beats the commoner of two
   *     values in absolute error, so that would be an unfair guess.
   */
  public static HeldOutError of(
      double[] actual, double[] heldOut, double[] weights, boolean leastSquares) {
    if (actual.length < 2) {
      return UNKNOWN;
    }
    boolean mean = leastSquares && ClassValues.of(actual).isTwoValued();
    double guess =
        mean
            ? Kernels.dot(actual, new RowWeights(weights).shares())
            : Quantiles.median(actual, weights);
    return new HeldOutError(
        Errors.of(heldOut, 0, weights),
        Errors.of(actual, guess, weights),
        mean,
        RootMeanSquares.UNKNOWN);
  }

  /** The root mean squared errors of the model and of guessing the mean. */
  public record RootMeanSquares(double model, double guess) {
    public static final RootMeanSquares UNKNOWN = new RootMeanSquares(Double.NaN, Double.NaN);

    static RootMeanSquares of(double[] actual, double[] heldOut, double[] weights) {
      if (actual.length < 2) {
        return UNKNOWN;
      }
      double[] shares = new RowWeights(weights).shares();
      return new RootMeanSquares(
          Math.sqrt(Kernels.weightedSquares(heldOut, shares, 0)),
          Math.sqrt(Kernels.weightedSquares(actual, shares, Kernels.dot(actual, shares))));
    }
  }

  HeldOutError with(RootMeanSquares known) {
    return new HeldOutError(model, guess, guessesMean, known);
  }

  public boolean isKnown() {
    return !Double.isNaN(model.typical);
  }

  void write(FieldWriter out) {
    out.number(model.typical)
        .number(model.mean)
        .number(guess.typical)
        .number(guess.mean)
        .flag(guessesMean)
        .number(squares.model)
        .number(squares.guess);
  }

  static HeldOutError read(FieldReader in) {
    return new HeldOutError(
        new Errors(in.number(), in.number()),
        new Errors(in.number(), in.number()),
        in.version() >= 3 && in.flag(),
        in.version() < 3 ? RootMeanSquares.UNKNOWN : new RootMeanSquares(in.number(), in.number()));
  }
}
