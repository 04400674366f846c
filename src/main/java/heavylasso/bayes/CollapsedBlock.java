package heavylasso.bayes;

import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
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

  /**
   * A swap is skipped if its log odds against the current column cannot exceed this. They are also
   * capped at minus this, so that exp cannot overflow.
   */
  private static final double MIN_LOG_RATIO = -20;

  private final Chain chain;
  private final int[] groups;
  private final int[] columns;

  /** The number of columns, and so the index of the matrix's column of scores. */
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
      matrix[k][k] += 1 / priorVariance(k);
    }
    for (int k = 0; k < last; k++) {
      matrix[k][last] = matrix[last][k];
    }
    IntStream.range(0, last).filter(this::isIncluded).forEach(k -> sweep(k, true));
  }

  /** The chain's scores are stale afterwards, until its noise is drawn again. */
  static void run(Chain chain, int[] groups, RaoBlackwellSums sums) {
    CollapsedBlock step = new CollapsedBlock(chain, groups);
    step.drawInclusions(sums);
    step.drawSwaps();
    step.drawSlopes();
  }

  private boolean isIncluded(int k) {
    return chain.included.get(groups[k]);
  }

  private boolean isUnpenalized(int k) {
    return chain.posterior.groups.get(groups[k]).unpenalized();
  }

  private double priorVariance(int k) {
    return chain.priorVariance(chain.posterior.groups.get(groups[k]));
  }

  /**
   * The posterior precision of a column's slope if it is included, with the block's other included
   * slopes integrated out. The prior precision is its floor, against rounding.
   */
  private double precision(int k, boolean swept) {
    return Math.max(1 / priorVariance(k), swept ? -1 / matrix[k][k] : matrix[k][k]);
  }

  /** The sweep operator on one column, or its reverse; not a sweep of the chain. */
  private void sweep(int k, boolean inwards) {
    Sweep.apply(matrix, k, inwards ? precision(k, false) : -1 / precision(k, true), inwards);
  }

  private void setIncluded(int k, boolean include) {
    if (include != isIncluded(k)) {
      sweep(k, include);
      chain.setIncluded(groups[k], include);
    }
  }

  /** A Gibbs draw of each column's inclusion in turn. */
  private void drawInclusions(RaoBlackwellSums sums) {
    for (int k = 0; k < last; k++) {
      double precision = precision(k, isIncluded(k));
      double mean = isIncluded(k) ? matrix[k][last] : matrix[k][last] / precision;
      double probability =
          chain.inclusionProbability(
              groups[k], Chain.logBayesFactor(mean * precision, precision, priorVariance(k)));
      sums.add(columns[k], probability, mean, 1 / precision);
      setIncluded(k, chain.random.uniform() < probability);
    }
  }

  /**
   * Swap moves: an included column is replaced by a Gibbs draw among itself and the excluded ones.
   */
  private void drawSwaps() {
    int[] included = Order.where(last, k -> isIncluded(k) && !isUnpenalized(k));
    double[] odds = new double[last];
    // Random scan: a fixed order would depend on which columns are included, and bias the draws.
    for (int move = 0; move < included.length; move++) {
      int slot = (int) (chain.random.uniform() * included.length);
      int k = included[slot];
      double currentPrecision = precision(k, true);
      double mean = matrix[k][last];
      double currentLogBayesFactor =
          Chain.logBayesFactor(mean * currentPrecision, currentPrecision, chain.slabVariance);
      double total = 0;
      for (int other = 0; other < last; other++) {
        // The other column's precision and score as they would be with column k swept out.
        double coupling = matrix[k][other];
        double precision =
            Math.max(
                1 / chain.slabVariance,
                matrix[other][other] + coupling * coupling * currentPrecision);
        double score = matrix[other][last] + coupling * mean * currentPrecision;
        boolean eligible =
            !isIncluded(other)
                && score * score / precision / 2 > currentLogBayesFactor + MIN_LOG_RATIO;
        odds[other] =
            eligible
                ? Math.exp(
                    Math.min(
                        -MIN_LOG_RATIO,
                        Chain.logBayesFactor(score, precision, chain.slabVariance)
                            - currentLogBayesFactor))
                : 0;
        total += odds[other];
      }
      double remaining = chain.random.uniform() * (1 + total);
      for (int other = 0; other < last && remaining >= 0; other++) {
        remaining -= odds[other];
        if (remaining < 0) {
          setIncluded(k, false);
          setIncluded(other, true);
          included[slot] = other;
        }
      }
    }
  }

  /**
   * Draws the included slopes jointly, each given those before it. The swept part of the matrix is
   * minus their covariance.
   */
  private void drawSlopes() {
    int[] included = Order.where(last, this::isIncluded);
    Arrays.stream(columns).forEach(j -> chain.slopes[j] = 0);
    for (int at = 0; at < included.length; at++) {
      int k = included[at];
      double variance = Math.max(0, -matrix[k][k]);
      double deviation = chain.random.normal() * Math.sqrt(variance);
      chain.slopes[columns[k]] = matrix[k][last] + deviation;
      for (int next = at + 1; next < included.length && variance > 0; next++) {
        int other = included[next];
        double regression = -matrix[k][other] / variance;
        Kernels.addScaled(matrix[other], -regression, matrix[k], other, last);
        matrix[other][last] += regression * deviation;
      }
    }
  }
}
