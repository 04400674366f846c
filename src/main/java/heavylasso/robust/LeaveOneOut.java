package heavylasso.robust;

import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Turns the residuals of a linear fit into those of fits that did not see each row. With W the
 * rows' robust weights and A = X'WX, row i has the leverage h = w x'A^-1 x, and it alone moves the
 * slopes along v = A^-1 x.
 *
 * <ul>
 *   <li>Where the other rows fix the slopes along v, its residual is r / (1 - h). That has the
 *       standard error sigma / sqrt(1 - h), so its score is the studentised r / sqrt(1 - h).
 *   <li>Where they do not, a lasso without the row would go along v to the least sum of absolute
 *       slopes. That refit of one dimension is a weighted median, and it undoes terms that cancel
 *       in all other rows.
 * </ul>
 */
final class LeaveOneOut {
  /**
   * Only terms that move some row by so many scales can hide a gross error, and the others stay as
   * they are.
   */
  private static final double LARGE_MOVE = Bulk.GROSS / 2;

  /** The work grows with the square of the terms, so only the largest are taken. */
  private static final int MAX_TERMS = 200;

  /** Under this leverage a row's own residual shows what it is. */
  private static final double HIGH_LEVERAGE = 0.5;

  /** The other rows allow a refit that raises their deviance by less than this. */
  private static final double ALLOWED_DEVIANCE = 16;

  /** A refit that changes one slope alone, up to this share, is left to {@link HidingTerms}. */
  private static final double NEGLIGIBLE = 0.05;

  /** The degrees of freedom of the Student weights. */
  private static final double NU = 4;

  private final Design design;
  private final double[] witnesses;
  private final double[] scores;

  /** The large terms, and last the intercept. */
  private final int[] columns;

  private final double[] slopes;

  private LeaveOneOut(
      Design design, int[] columns, double[] slopes, double[] scores, double[] witnesses) {
    this.design = design;
    this.columns = columns;
    this.slopes = slopes;
    this.scores = scores;
    this.witnesses = witnesses;
  }

  /**
   * Changes the scores and the slopes, both in scales of the noise, in place.
   *
   * @param witnesses 0 for a row that the fit has not seen
   * @return the rows whose errors a refit has brought to light
   */
  static BitSet apply(
      Design design,
      int[] columns,
      double[] slopes,
      double[] scores,
      Supplier<double[]> witnesses) {
    double[] moves =
        IntStream.range(0, columns.length)
            .mapToDouble(k -> -Math.abs(slopes[k]) * design.standardization(columns[k]).reach())
            .toArray();
    int[] large =
        Arrays.stream(Order.ascending(moves))
            .filter(k -> -moves[k] > LARGE_MOVE)
            .limit(MAX_TERMS)
            .toArray();
    if (large.length == 0) {
      return new BitSet();
    }
    LeaveOneOut refits =
        new LeaveOneOut(
            design,
            IntStream.concat(
                    Arrays.stream(large).map(k -> columns[k]), IntStream.of(design.predictors()))
                .toArray(),
            Kernels.gather(slopes, large),
            scores,
            witnesses.get());
    BitSet hidden = refits.run();
    IntStream.range(0, large.length).forEach(k -> slopes[large[k]] = refits.slopes[k]);
    return hidden;
  }

  private BitSet run() {
    double[] weights = new double[scores.length];
    Arrays.setAll(weights, i -> witnesses[i] / (1 + scores[i] * scores[i] / NU));
    Cholesky gram = new Cholesky(CrossProducts.of(design, columns, weights, 0));
    double[] leverages = unitLeverages(gram);
    // Copies of a row are left out with it.
    Arrays.setAll(
        leverages,
        i -> witnesses[i] == 0 ? 0 : leverages[i] * weights[i] / Math.min(1, witnesses[i]));
    BitSet hidden = new BitSet();
    IntStream.range(0, scores.length)
        .filter(i -> leverages[i] > HIGH_LEVERAGE)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -leverages[i]))
        .forEach(i -> refit(i, gram, hidden));
    for (int i = hidden.nextClearBit(0); i < scores.length; i = hidden.nextClearBit(i + 1)) {
      scores[i] /= Math.sqrt(1 - Math.min(HIGH_LEVERAGE, leverages[i]));
    }
    return hidden;
  }

  /** x'A^-1 x for each row: the squared length of its row in X R^-1, where A = R'R. */
  private double[] unitLeverages(Cholesky gram) {
    double[] squares = new double[scores.length];
    double[] orthonormal = new double[scores.length];
    for (int k = 0; k < columns.length; k++) {
      double[] factors = new double[columns.length];
      factors[k] = 1;
      gram.backSubstitute(factors);
      design.combine(columns, factors, k + 1, orthonormal);
      for (int i = 0; i < squares.length; i++) {
        squares[i] += orthonormal[i] * orthonormal[i];
      }
    }
    return squares;
  }

  private void refit(int row, Cholesky gram, BitSet hidden) {
    double[] direction =
        Arrays.stream(columns)
            .mapToDouble(j -> design.column(j).value(row) - design.shift(j))
            .toArray();
    gram.solve(direction);
    int[] moved = Order.where(slopes.length, k -> direction[k] != 0);
    double[] sizes = Arrays.stream(moved).mapToDouble(k -> Math.abs(direction[k])).toArray();
    if (Arrays.stream(sizes).max().orElse(0) >= (1 - NEGLIGIBLE) * Kernels.sum(sizes)) {
      return;
    }
    double step =
        Quantiles.median(
            Arrays.stream(moved).mapToDouble(k -> slopes[k] / direction[k]).toArray(), sizes);
    double[] moves = new double[scores.length];
    design.combine(
        columns,
        Arrays.stream(direction).map(value -> step * value).toArray(),
        columns.length,
        moves);
    double own = Math.abs(moves[row]);
    IntPredicate isOwn =
        i -> Math.abs(moves[i] - moves[row]) < Limits.TIE * own && scores[i] == scores[row];
    double deviance =
        IntStream.range(0, scores.length)
            .filter(isOwn.negate())
            .mapToDouble(i -> witnesses[i] * (deviance(scores[i] + moves[i]) - deviance(scores[i])))
            .sum();
    if (own > Bulk.GROSS && deviance < ALLOWED_DEVIANCE) {
      IntStream.range(0, scores.length).filter(isOwn).forEach(hidden::set);
      Kernels.addScaled(scores, 1, moves, 0, scores.length);
      Kernels.addScaled(slopes, -step, direction, 0, slopes.length);
    }
  }

  private static double deviance(double score) {
    return (NU + 1) * Math.log1p(score * score / NU);
  }
}
