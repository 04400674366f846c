package heavylasso.spline;

import heavylasso.data.DenseColumn;
import heavylasso.form.Hinge;
import heavylasso.form.Product;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hinge h of a column for which parent * h would enter the lasso first: the one with the
 * greatest |sum_i score_i parent_i h(x_i)| / (standard deviation * penalty factor).
 *
 * <p>One pass sums the rows in each bin between knots. Running sums over the bins then give every
 * hinge's score and variance, as in the fast update of MARS (Friedman, 1991).
 */
final class HingeScan {

  /** A variance under this, of values up to 1, is rounding error. */
  private static final double MIN_VARIANCE = 1e-9;

  // The sums of one bin, with u a row's score, w its share, v the parent and f the row's fraction.
  private static final int UV = 0;
  private static final int UVF = 1;
  private static final int WV = 2;
  private static final int WVF = 3;
  private static final int WVV = 4;
  private static final int WVVF = 5;
  private static final int WVVFF = 6;

  /** The stride of a bin: its seven sums, and one unused place. */
  private static final int SUMS = 8;

  /** A product, the sign of its coefficient, and the lambda below which it would enter. */
  record Candidate(Product product, double sign, double lambda) {}

  /** Arrays for one scan after another, which stay in the cache as new ones would not. */
  static final class Scratch {
    private final double[] values;
    private final double[] parts;
    private final int[] support;

    Scratch(int rows) {
      values = new double[rows];
      parts = new double[3 * rows];
      support = new int[rows];
    }
  }

  private final Basis basis;
  private final Product parent;
  private final double count;
  private final double hingeFactor;
  private final double stepFactor;
  private final boolean mayRaise;
  private final boolean mayLower;

  /**
   * The rows in which the parent and the share are not 0, and for each row its terms of UV, WV and
   * WVV.
   */
  private final Scratch scratch;

  private final double[] parts;
  private final int supportSize;

  private final double[] totals = new double[SUMS];
  private double[] sums = new double[0];
  private @Nullable Hinge bestHinge;
  private double bestSign;
  private double bestLambda;

  /** The scores add up to 0. A row that takes no part has a share and a score of 0. */
  HingeScan(
      Basis basis,
      Product parent,
      double[] scores,
      double[] shares,
      double count,
      Scratch scratch) {
    this.scratch = scratch;
    this.basis = basis;
    hingeFactor = Basis.shapeFactor(parent.order() + 1, basis.hasStep(parent));
    stepFactor = Basis.shapeFactor(parent.order() + 1, true);
    this.parent = parent;
    this.count = count;
    mayRaise = basis.allows(parent, 1);
    mayLower = basis.allows(parent, -1);
    double[] values = parent.fill(basis.table(), 1, scratch.values);
    parts = scratch.parts;
    int[] rows = scratch.support;
    int size = 0;
    double uv = 0;
    double wv = 0;
    double wvv = 0;
    for (int i = 0; i < values.length; i++) {
      parts[3 * i] = scores[i] * values[i];
      parts[3 * i + 1] = shares[i] * values[i];
      parts[3 * i + 2] = shares[i] * values[i] * values[i];
      uv += parts[3 * i];
      wv += parts[3 * i + 1];
      wvv += parts[3 * i + 2];
      rows[size] = i;
      size += parts[3 * i + 1] > 0 ? 1 : 0;
    }
    supportSize = size;
    totals[UV] = uv;
    totals[WV] = wv;
    totals[WVV] = wvv;
  }

  /**
   * The best candidate of a column, if it would enter at this lambda. One that may not bend is the
   * line.
   */
  @Nullable Candidate best(int column, double lambda, boolean mayBend) {
    BinnedColumn binned = basis.binned(column);
    if (binned.segments() == 0) {
      return null;
    }
    sum(binned);
    bestHinge = null;
    bestLambda = lambda;
    sweep(binned, true, mayBend);
    if (mayBend) {
      sweep(binned, false, true);
    }
    return bestHinge == null ? null : new Candidate(parent.times(bestHinge), bestSign, bestLambda);
  }

  private void sum(BinnedColumn binned) {
    int length = SUMS * binned.segments();
    sums = sums.length < length ? new double[length] : sums;
    Arrays.fill(sums, 0, length, 0);
    if (binned.column instanceof DenseColumn && binned.isOnKnots) {
      sumOnKnots(binned);
      return;
    }
    if (binned.column instanceof DenseColumn) {
      for (int k = 0; k < supportSize; k++) {
        int i = scratch.support[k];
        add(binned.bins[i], binned.fractions[i], parts[3 * i], parts[3 * i + 1], parts[3 * i + 2]);
      }
      return;
    }
    double uv = totals[UV];
    double wv = totals[WV];
    double wvv = totals[WVV];
    for (int k = 0; k < binned.bins.length; k++) {
      int at = 3 * binned.column.row(k);
      add(binned.bins[k], binned.fractions[k], parts[at], parts[at + 1], parts[at + 2]);
      uv -= parts[at];
      wv -= parts[at + 1];
      wvv -= parts[at + 2];
    }
    add(binned.zeroBin, binned.zeroFraction, uv, wv, wvv);
  }

  /** Only the rows at the last knot have a fraction, so three sums a row suffice. */
  private void sumOnKnots(BinnedColumn binned) {
    double[] ofKnots = new double[3 * binned.knots.length];
    for (int k = 0; k < supportSize; k++) {
      int i = scratch.support[k];
      int at = 3 * (binned.bins[i] + (int) binned.fractions[i]);
      ofKnots[at] += parts[3 * i];
      ofKnots[at + 1] += parts[3 * i + 1];
      ofKnots[at + 2] += parts[3 * i + 2];
    }
    for (int knot = 0; knot < binned.knots.length; knot++) {
      int bin = Math.min(knot, binned.segments() - 1);
      add(bin, knot - bin, ofKnots[3 * knot], ofKnots[3 * knot + 1], ofKnots[3 * knot + 2]);
    }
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

  /**
   * Moves the knot away from the hinge's end, one bin at a time. With a = the new bin's share of
   * the hinge's width, h_new = a * step + (1 - a) * h_old, which gives the recursions for its
   * moments.
   */
  private void sweep(BinnedColumn binned, boolean rising, boolean mayBend) {
    int segments = binned.segments();
    double end = binned.knots[rising ? segments : 0] / 2;
    double score = 0;
    double mean = 0;
    // The sum of w v^2 h: the cross term of step * h, since the new step is 1 wherever h > 0.
    double cross = 0;
    double squares = 0;
    double passedUv = 0;
    double passedWv = 0;
    double passedWvv = 0;
    for (int passed = 0; passed < segments; passed++) {
      int knot = rising ? segments - 1 - passed : passed + 1;
      int at = SUMS * (rising ? knot : passed);
      double[] s = sums;
      double kept =
          (end - binned.knots[rising ? knot + 1 : passed] / 2) / (end - binned.knots[knot] / 2);
      double ramp = 1 - kept;
      double uv = rising ? s[at + UVF] : s[at + UV] - s[at + UVF];
      double wv = rising ? s[at + WVF] : s[at + WV] - s[at + WVF];
      double wvv = rising ? s[at + WVVF] : s[at + WVV] - s[at + WVVF];
      double wvvff = s[at + WVVFF] + (rising ? 0 : s[at + WVV] - 2 * s[at + WVVF]);
      squares = ramp * ramp * (passedWvv + wvvff) + kept * (2 * ramp * cross + kept * squares);
      cross = ramp * (passedWvv + wvv) + kept * cross;
      score = ramp * (passedUv + uv) + kept * score;
      mean = ramp * (passedWv + wv) + kept * mean;
      double stepScore = passedUv + uv;
      double stepMean = passedWv + wv;
      double stepSquares = passedWvv + wvvff;
      passedUv += s[at + UV];
      passedWv += s[at + WV];
      passedWvv += s[at + WVV];
      // Alone, a falling line or step is the rising one with the other sign.
      boolean mirrored = !rising && parent.order() == 0;
      boolean linear = passed == segments - 1 && parent.order() == 0;
      double penaltyFactor = linear ? SplineTuning.LINEAR_FACTOR : hingeFactor;
      if (isPromising(score, mean, squares, penaltyFactor)
          && (linear ? !mirrored : mayBend && isSupported(mean, squares))) {
        consider(binned.hinge(knot, rising), score, squares - mean * mean, penaltyFactor);
      }
      if (mayBend
          && passed > 0
          && !mirrored
          && isPromising(stepScore, stepMean, stepSquares, stepFactor)
          && isSupported(stepMean, stepSquares)) {
        consider(
            binned.stepAt(knot, rising), stepScore, stepSquares - stepMean * stepMean, stepFactor);
      }
    }
  }

  /**
   * Whether a hinge could beat the best so far at the least sparsity factor. It needs no square
   * root.
   */
  private boolean isPromising(double score, double mean, double squares, double penaltyFactor) {
    double variance = squares - mean * mean;
    double threshold = Basis.MIN_SPARSITY_FACTOR * penaltyFactor * bestLambda;
    return score * score > threshold * threshold * variance && variance > MIN_VARIANCE;
  }

  /**
   * Whether the product, and one minus it, each have enough effective rows: n mean^2 / mean square
   * (Kish).
   */
  private boolean isSupported(double mean, double squares) {
    double threshold = SplineTuning.MIN_SUPPORT * (1 - 1e-6) / count;
    return mean * mean >= threshold * squares
        && (1 - mean) * (1 - mean) >= threshold * (1 - 2 * mean + squares);
  }

  private void consider(Hinge hinge, double score, double variance, double penaltyFactor) {
    double deviation = Math.sqrt(variance);
    // As a float, so that rounding does not choose between equal candidates.
    float lambda =
        (float) (Math.abs(score) / (deviation * penaltyFactor * Basis.sparsityFactor(deviation)));
    if (lambda > bestLambda && (score > 0 ? mayRaise : mayLower) && basis.allows(hinge, score)) {
      bestLambda = lambda;
      bestHinge = hinge;
      bestSign = Math.signum(score);
    }
  }
}
