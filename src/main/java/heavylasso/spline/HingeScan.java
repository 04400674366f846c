package heavylasso.spline;

import heavylasso.data.DenseColumn;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hinge of a column that, times a given parent, the rows pull on hardest. One pass sums
 * the rows between each two knots, and running sums over those give every hinge, as in MARS.
 */
final class HingeScan {

  /** A bend or a product must rest on so many rows, or it could hide a few wrong ones. */
  private static final double LEAST_SUPPORT = 6;

  /** A variance under this, of values up to 1, is rounding error. */
  private static final double LEAST_VARIANCE = 1e-9;

  // The sums of one bin, with u a row's pull, w its share, v the parent and f the row's fraction.
  private static final int UV = 0;
  private static final int UVF = 1;
  private static final int WV = 2;
  private static final int WVF = 3;
  private static final int WVV = 4;
  private static final int WVVF = 5;
  private static final int WVVFF = 6;
  private static final int SUMS = 8;

  /** A product that would lower the loss, if its coefficient has this sign and lambda is less. */
  record Offer(Product product, double sign, double lambda) {}

  private final Basis basis;
  private final Product parent;
  private final double count;
  private final double bendPrice;
  private final double jumpPrice;
  private final boolean mayRaise;
  private final boolean mayLower;

  /** For each row, its terms of UV, WV and WVV. */
  private final double[] parts;

  private final int[] support;
  private final double[] totals = new double[SUMS];
  private double[] sums = new double[0];
  private @Nullable Hinge bestHinge;
  private double bestSign;
  private double bestLambda;

  /** The pulls add up to 0. A row that takes no part has no share and no pull. */
  HingeScan(Basis basis, Product parent, double[] pulls, double[] shares, double count) {
    this.basis = basis;
    bendPrice = Prices.ofShape(parent.order() + 1, basis.hasJump(parent));
    jumpPrice = Prices.ofShape(parent.order() + 1, true);
    this.parent = parent;
    this.count = count;
    mayRaise = basis.allows(parent, 1);
    mayLower = basis.allows(parent, -1);
    double[] values = basis.values(parent);
    parts = new double[3 * values.length];
    int[] rows = new int[values.length];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      parts[3 * i] = pulls[i] * values[i];
      parts[3 * i + 1] = shares[i] * values[i];
      parts[3 * i + 2] = shares[i] * values[i] * values[i];
      totals[UV] += parts[3 * i];
      totals[WV] += parts[3 * i + 1];
      totals[WVV] += parts[3 * i + 2];
      rows[size] = i;
      size += parts[3 * i + 1] > 0 ? 1 : 0;
    }
    support = Arrays.copyOf(rows, size);
  }

  /** The best offer of a column, if it would enter at this lambda. */
  @Nullable Offer best(int column, double lambda) {
    Axis axis = basis.axis(column);
    if (axis.segments() == 0) {
      return null;
    }
    sum(axis);
    bestHinge = null;
    bestLambda = lambda;
    sweep(axis, true);
    sweep(axis, false);
    return bestHinge == null ? null : new Offer(parent.times(bestHinge), bestSign, bestLambda);
  }

  private void sum(Axis axis) {
    int length = SUMS * axis.segments();
    sums = sums.length < length ? new double[length] : sums;
    Arrays.fill(sums, 0, length, 0);
    if (axis.column instanceof DenseColumn) {
      for (int i : support) {
        add(axis.bins[i], axis.fractions[i], parts[3 * i], parts[3 * i + 1], parts[3 * i + 2]);
      }
      return;
    }
    double uv = totals[UV];
    double wv = totals[WV];
    double wvv = totals[WVV];
    for (int k = 0; k < axis.bins.length; k++) {
      int at = 3 * axis.column.row(k);
      add(axis.bins[k], axis.fractions[k], parts[at], parts[at + 1], parts[at + 2]);
      uv -= parts[at];
      wv -= parts[at + 1];
      wvv -= parts[at + 2];
    }
    add(axis.zeroBin, axis.zeroFraction, uv, wv, wvv);
  }

  private void add(int bin, double f, double uv, double wv, double wvv) {
    double[] s = sums;
    int at = SUMS * bin;
    s[at + UV] += uv;
    s[at + UVF] += uv * f;
    s[at + WV] += wv;
    s[at + WVF] += wv * f;
    s[at + WVV] += wvv;
    s[at + WVVF] += wvv * f;
    s[at + WVVFF] += wvv * f * f;
  }

  /** Moves the knot away from the hinge's end. Each hinge is a jump plus a share of the last. */
  private void sweep(Axis axis, boolean rising) {
    int segments = axis.segments();
    double end = axis.knots[rising ? segments : 0] / 2;
    double pull = 0;
    double mean = 0;
    double cross = 0;
    double squares = 0;
    double passedUv = 0;
    double passedWv = 0;
    double passedWvv = 0;
    for (int step = 0; step < segments; step++) {
      int knot = rising ? segments - 1 - step : step + 1;
      int at = SUMS * (rising ? knot : step);
      double[] s = sums;
      double kept = (end - axis.knots[rising ? knot + 1 : step] / 2) / (end - axis.knots[knot] / 2);
      double ramp = 1 - kept;
      double uv = rising ? s[at + UVF] : s[at + UV] - s[at + UVF];
      double wv = rising ? s[at + WVF] : s[at + WV] - s[at + WVF];
      double wvv = rising ? s[at + WVVF] : s[at + WVV] - s[at + WVVF];
      double wvvff = s[at + WVVFF] + (rising ? 0 : s[at + WVV] - 2 * s[at + WVVF]);
      squares = ramp * ramp * (passedWvv + wvvff) + kept * (2 * ramp * cross + kept * squares);
      cross = ramp * (passedWvv + wvv) + kept * cross;
      pull = ramp * (passedUv + uv) + kept * pull;
      mean = ramp * (passedWv + wv) + kept * mean;
      double jumpPull = passedUv + uv;
      double jumpMean = passedWv + wv;
      double jumpSquares = passedWvv + wvvff;
      passedUv += s[at + UV];
      passedWv += s[at + WV];
      passedWvv += s[at + WVV];
      // Alone, a falling line or jump is the rising one with the other sign.
      boolean mirrored = !rising && parent.order() == 0;
      boolean line = step == segments - 1 && parent.order() == 0;
      double price = line ? Prices.LINE : bendPrice;
      if (isPromising(pull, mean, squares, price)
          && (line ? !mirrored : isSupported(mean, squares))) {
        offer(axis.hinge(knot, rising), pull, squares - mean * mean, price);
      }
      if (step > 0
          && !mirrored
          && isPromising(jumpPull, jumpMean, jumpSquares, jumpPrice)
          && isSupported(jumpMean, jumpSquares)) {
        offer(axis.jump(knot, rising), jumpPull, jumpSquares - jumpMean * jumpMean, jumpPrice);
      }
    }
  }

  /** A test without roots, at which most hinges end. */
  private boolean isPromising(double pull, double mean, double squares, double price) {
    double variance = squares - mean * mean;
    double least = Prices.LEAST_OF_THINNESS * price * bestLambda;
    return pull * pull > least * least * variance && variance > LEAST_VARIANCE;
  }

  /** Counts the rows that carry the product, and those that lack it, each by its size. */
  private boolean isSupported(double mean, double squares) {
    double least = LEAST_SUPPORT * (1 - 1e-6) / count;
    return mean * mean >= least * squares
        && (1 - mean) * (1 - mean) >= least * (1 - 2 * mean + squares);
  }

  private void offer(Hinge hinge, double pull, double variance, double price) {
    double deviation = Math.sqrt(variance);
    // As a float, so that rounding does not choose between equal offers.
    float lambda = (float) (Math.abs(pull) / (deviation * price * Prices.ofThinness(deviation)));
    if (lambda > bestLambda && (pull > 0 ? mayRaise : mayLower) && basis.allows(hinge, pull)) {
      bestLambda = lambda;
      bestHinge = hinge;
      bestSign = Math.signum(pull);
    }
  }
}
