package heavylasso.bayes;

import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.math.Kernels;
import heavylasso.math.Sweep;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A collapsed Gibbs update of a block of single columns: draws their inclusion with all their
 * slopes integrated out, and then the slopes jointly. One slope at a time mixes badly among
 * correlated columns.
 *
 * <p>The matrix is the posterior precision X'WX + prior, with X'W(r + Xb) as a last column. It is
 * swept (Goodnight, 1979) on the included columns, so each column's Bayes factor can be read off.
 */
final class CollapsedBlock {

  /** A swap whose log Bayes factor lies below this is not evaluated. */
  private static final double MIN_LOG_RATIO = -20;

  private final Chain chain;
  private final int[] groups;
  private final int[] columns;
  private final int last;
  private final double[][] matrix;

  private CollapsedBlock(Chain chain, int[] groups) {
    this.chain = chain;
    this.groups = groups;
    last = groups.length;
    columns = Arrays.stream(groups).map(g -> chain.posterior.groups.get(g).first()).toArray();
    Design design = chain.posterior.design;
    matrix = CrossProducts.of(design, columns, chain.precisions, 1);
    design.dots(columns, last, chain.scores, matrix[last]);
    for (int k = 0; k < last; k++) {
      Kernels.addScaled(matrix[last], chain.slopes[columns[k]], matrix[k], 0, last);
      matrix[k][k] += 1 / variance(k);
    }
    for (int k = 0; k < last; k++) {
      matrix[k][last] = matrix[last][k];
    }
    IntStream.range(0, last).filter(this::isIncluded).forEach(k -> sweep(k, true));
  }

  /** The chain's scores are stale afterwards, until its noise is drawn again. */
  static void run(Chain chain, int[] groups, RaoBlackwellSums sums) {
    CollapsedBlock step = new CollapsedBlock(chain, groups);
    step.flipEach(sums);
    step.swapSome();
    step.drawSlopes();
  }

  private boolean isIncluded(int k) {
    return chain.included.get(groups[k]);
  }

  private boolean isFree(int k) {
    return chain.posterior.groups.get(groups[k]).free();
  }

  private double variance(int k) {
    return chain.variance(chain.posterior.groups.get(groups[k]));
  }

  /** The precision of a column's slope if it is in. Rounding may not take it under the prior's. */
  private double precision(int k, boolean swept) {
    return Math.max(1 / variance(k), swept ? -1 / matrix[k][k] : matrix[k][k]);
  }

  private void sweep(int k, boolean inwards) {
    Sweep.apply(matrix, k, inwards ? precision(k, false) : -1 / precision(k, true), inwards);
  }

  private void set(int k, boolean inside) {
    if (inside != isIncluded(k)) {
      sweep(k, inside);
      chain.set(groups[k], inside);
    }
  }

  private void flipEach(RaoBlackwellSums sums) {
    for (int k = 0; k < last; k++) {
      double precision = precision(k, isIncluded(k));
      double mean = isIncluded(k) ? matrix[k][last] : matrix[k][last] / precision;
      double probability =
          chain.probability(
              groups[k], Chain.logBayesFactor(mean * precision, precision, variance(k)));
      sums.add(columns[k], probability, mean, 1 / precision);
      set(k, chain.random.uniform() < probability);
    }
  }

  /**
   * Swap moves: an included column is replaced by a Gibbs draw among itself and the excluded ones.
   */
  private void swapSome() {
    int[] places = IntStream.range(0, last).filter(k -> isIncluded(k) && !isFree(k)).toArray();
    double[] odds = new double[last];
    // Places are picked at random, for an order that followed the columns would favour some.
    for (int turn = 0; turn < places.length; turn++) {
      int place = (int) (chain.random.uniform() * places.length);
      int k = places[place];
      double own = precision(k, true);
      double mean = matrix[k][last];
      double held = Chain.logBayesFactor(mean * own, own, chain.slabVariance);
      double total = 0;
      for (int other = 0; other < last; other++) {
        double link = matrix[k][other];
        double precision =
            Math.max(1 / chain.slabVariance, matrix[other][other] + link * link * own);
        double score = matrix[other][last] + link * mean * own;
        boolean open = !isIncluded(other) && score * score / precision / 2 > held + MIN_LOG_RATIO;
        odds[other] =
            open
                ? Math.exp(
                    Math.min(
                        -MIN_LOG_RATIO,
                        Chain.logBayesFactor(score, precision, chain.slabVariance) - held))
                : 0;
        total += odds[other];
      }
      double left = chain.random.uniform() * (1 + total);
      for (int other = 0; other < last && left >= 0; other++) {
        left -= odds[other];
        if (left < 0) {
          set(k, false);
          set(other, true);
          places[place] = other;
        }
      }
    }
  }

  /** Each slope given those before it. The swept part of the matrix is minus their covariance. */
  private void drawSlopes() {
    int[] inside = IntStream.range(0, last).filter(this::isIncluded).toArray();
    Arrays.stream(columns).forEach(j -> chain.slopes[j] = 0);
    for (int at = 0; at < inside.length; at++) {
      int k = inside[at];
      double variance = Math.max(0, -matrix[k][k]);
      double deviation = chain.random.normal() * Math.sqrt(variance);
      chain.slopes[columns[k]] = matrix[k][last] + deviation;
      for (int next = at + 1; next < inside.length && variance > 0; next++) {
        int other = inside[next];
        double slope = -matrix[k][other] / variance;
        Kernels.addScaled(matrix[other], -slope, matrix[k], other, last);
        matrix[other][last] += slope * deviation;
      }
    }
  }
}
