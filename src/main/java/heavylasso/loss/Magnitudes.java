package heavylasso.loss;

import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;
import heavylasso.math.Quantiles;
import java.util.function.DoubleUnaryOperator;

/**
 * Absolute residuals, pooled in {@link Bins}. Scale estimation iterates over a few hundred bins and
 * not over the rows, which keeps logarithms off the hot path.
 */
public final class Magnitudes {
  /** The scale of the Cauchy distribution that best fits standard normal noise. */
  private static final double CAUCHY_SCALE_OF_NORMAL = 0.6120031809624813;

  /** Leverages are below 1, so the curved rows cannot carry as many parameters as they number. */
  private static final double MAX_LEVERAGE = 0.9;

  /** Newton's method ends at a relative step far below the width of a bin. */
  private static final double SETTLED = 1e-5;

  /** Enough to cross the whole range of sizes, at one factor of e a step. */
  private static final int MAX_STEPS = 300;

  private final double[] sizes;
  private final double[] shares;
  private final double count;

  private Magnitudes(double[] sizes, double[] shares, double count) {
    this.sizes = sizes;
    this.shares = shares;
    this.count = count;
  }

  public static Magnitudes of(double[] residuals, RowWeights weights) {
    return of(residuals, weights, new Bins(weights.total()));
  }

  /** The same with bins that are at hand. */
  public static Magnitudes of(double[] residuals, RowWeights weights, Bins bins) {
    bins.cleared().addAll(residuals, weights.shares(), 1);
    return of(bins, weights.total());
  }

  /** From bins whose weights add up to 1, and the number of rows that they stand for. */
  public static Magnitudes of(Bins bins, double count) {
    Bins.Pooled pooled = bins.pooled();
    return new Magnitudes(pooled.sizes(), pooled.weights(), count);
  }

  /** The number of rows that the sizes stand for. */
  public double count() {
    return count;
  }

  /** The mean of a function of the size. */
  public double mean(DoubleUnaryOperator function) {
    double sum = 0;
    for (int b = 0; b < sizes.length; b++) {
      sum += shares[b] * function.applyAsDouble(sizes[b]);
    }
    return sum;
  }

  public double meanSquare() {
    return Kernels.weightedSquares(sizes, shares, 0);
  }

  /** The mean of log(1 + r^2 / (nu sigma^2)). */
  double meanLog(double nuSigmaSquared) {
    double sum = 0;
    for (int b = 0; b < sizes.length; b++) {
      sum += shares[b] * Math.log(1 + sizes[b] * sizes[b] / nuSigmaSquared);
    }
    return sum;
  }

  /**
   * The factor k that turns a training residual r into an approximate leave-one-out residual r + k
   * rho'(r). It makes the rows' leverages k d / (1 + k d), with d = rho''(r), average the number of
   * fitted parameters over the number of rows.
   */
  public double inflation(Loss loss, double meanLeverage) {
    double[] curvatures = new double[sizes.length];
    double curved = 0;
    for (int b = 0; b < sizes.length; b++) {
      curvatures[b] = Math.max(0, loss.curvature(sizes[b]));
      curved += curvatures[b] > 0 ? shares[b] : 0;
    }
    double wanted = Math.min(meanLeverage, MAX_LEVERAGE * curved);
    double k = 0;
    for (int step = 0; step < MAX_STEPS && wanted > 0; step++) {
      double leverage = 0;
      double slope = 0;
      for (int b = 0; b < sizes.length; b++) {
        double rest = 1 / (1 + k * curvatures[b]);
        leverage += shares[b] * (1 - rest);
        slope += shares[b] * curvatures[b] * rest * rest;
      }
      double change = (wanted - leverage) / slope;
      k += change;
      if (change <= SETTLED * k) {
        break;
      }
    }
    return k;
  }

  /** The sizes of the approximate leave-one-out residuals. */
  public Magnitudes leftOut(Loss loss, double meanLeverage) {
    double k = inflation(loss, meanLeverage);
    double[] inflated = new double[sizes.length];
    for (int b = 0; b < sizes.length; b++) {
      inflated[b] = sizes[b] * (1 + k * loss.weight(sizes[b]));
    }
    return new Magnitudes(inflated, shares, count);
  }

  /** The Cauchy M-estimate of scale, made consistent for the standard deviation of normal noise. */
  public double robustScale(double floor) {
    return studentScale(1, 1, floor * CAUCHY_SCALE_OF_NORMAL) / CAUCHY_SCALE_OF_NORMAL;
  }

  /** The most likely scale of a Student distribution, by Newton's method on its logarithm. */
  double studentScale(double nu, double start, double floor) {
    double scale = Math.max(start, floor);
    double longestStep = 1;
    double previous = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      double nuSigmaSquared = nu * scale * scale;
      double excess = -1 / (nu + 1);
      double slope = 0;
      for (int b = 0; b < sizes.length; b++) {
        double square = sizes[b] * sizes[b];
        double part = square / (nuSigmaSquared + square);
        excess += shares[b] * part;
        slope += 2 * shares[b] * part * (1 - part);
      }
      double change = excess / Math.max(slope, Double.MIN_NORMAL);
      longestStep *= change * previous < 0 ? 0.5 : 1;
      previous = change;
      scale *= Math.exp(Math.max(-longestStep, Math.min(longestStep, change)));
      if (scale <= floor && change < 0) {
        return floor;
      }
      if (Math.abs(change) < SETTLED) {
        break;
      }
    }
    return scale;
  }

  /** The standard deviation of normal noise over its mean absolute value, winsorised at 0.95. */
  private static final double NORMAL_RATIO = 1.284;

  /**
   * The mean of absolute residuals, winsorised at their 0.95 quantile, and scaled to be sigma for
   * normal noise.
   */
  public static double winsorizedScale(double[] sizes, double[] weights) {
    double cap = new Quantiles(sizes, weights).at(0.95);
    return NORMAL_RATIO * new RowWeights(weights).mean(sizes, size -> Math.min(size, cap));
  }
}
