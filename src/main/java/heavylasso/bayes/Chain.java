package heavylasso.bayes;

import heavylasso.data.Column;
import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.data.RowWeights;
import heavylasso.loss.Loss;
import heavylasso.loss.ScaleRule;
import heavylasso.loss.StudentLoss;
import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import heavylasso.math.StudentQuantiles;
import heavylasso.math.Workers;
import heavylasso.solver.Coefficients;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * One Gibbs chain. Student noise is a scale mixture of normals, whose weights w are drawn where EM
 * would take their mean:
 *
 * <pre>
 * y_i ~ N(x_i'b, sigma^2 / w_i)     w_i ~ Gamma(nu / 2, nu / 2)
 * b_j = 0 if its group is excluded, and otherwise b_j ~ N(0, slabVariance)
 * </pre>
 *
 * <p>A sweep draws nu, w and sigma; the slab variance; single groups; and then a {@link
 * CollapsedBlock}.
 */
final class Chain {
  /** The state after one sweep. */
  record Draw(Coefficients slopes, double sigma, double nu, int size) {}

  final Posterior posterior;
  final Variates random;

  /** One for each column, and the intercept last. */
  final double[] slopes;

  /** The groups that are included. */
  final BitSet included = new BitSet();

  final double[] residuals;

  /** For each row, w / sigma^2. */
  final double[] precisions;

  /**
   * Each row's precision times its residual. Updates of slopes keep these current, but not the
   * residuals.
   */
  final double[] scores;

  double sigma;
  int nuIndex;
  double slabVariance = 1;
  private int size;

  /** The prior log-odds of inclusion, by the number of other groups that are included. */
  private final double[] priorLogOdds;

  final List<Draw> draws = new ArrayList<>();

  /** For each row, the sum of its residuals over the draws, and of their squares. */
  final double[] residualSums;

  final double[] residualSquares;

  private final Prior prior;
  private final RowWeights weights;
  private final double[] counts;

  /** For each nu of the grid, the median absolute noise at sigma 1, and the log density at 0. */
  private final double[] medians;

  private final double[] constants;
  private RaoBlackwellSums sums;

  /** Starts from a slope for each column and the intercept, and from a sigma. */
  Chain(Posterior posterior, Variates random, double[] start, double sigma) {
    this.posterior = posterior;
    this.random = random;
    this.sigma = sigma;
    prior = posterior.prior;
    weights = posterior.design.weights();
    counts = posterior.design.data().weights();
    slopes = new double[posterior.design.predictors() + 1];
    residuals = new double[posterior.response.length];
    precisions = new double[residuals.length];
    scores = new double[residuals.length];
    residualSums = new double[residuals.length];
    residualSquares = new double[residuals.length];
    sums = new RaoBlackwellSums(start.length);
    priorLogOdds = new double[posterior.candidates];
    Arrays.setAll(priorLogOdds, others -> prior.logOdds(others, posterior.candidates));
    List<Double> grid = prior.nus().size() > 1 ? prior.nus() : List.of();
    medians = grid.stream().mapToDouble(nu -> StudentQuantiles.at(nu, 0.75)).toArray();
    constants = grid.stream().mapToDouble(nu -> TDistribution.of(nu).logDensity(0)).toArray();
    nuIndex = prior.nus().size() / 2;
    for (int g = 0; g < posterior.groups.size(); g++) {
      Group group = posterior.groups.get(g);
      Arrays.stream(group.columns()).forEach(j -> slopes[j] = start[j]);
      included.set(g, group.free());
      set(g, group.free() || Arrays.stream(group.columns()).anyMatch(j -> start[j] != 0));
    }
    updateResiduals();
  }

  RaoBlackwellSums sums() {
    return sums;
  }

  /** Sweeps that give no draws. They start the Rao-Blackwell sums anew. */
  void warmUp(ScanSchedule schedule, double rate, int sweeps) {
    sums = new RaoBlackwellSums(slopes.length);
    for (int k = 0; k < sweeps; k++) {
      sweep(schedule, rate);
    }
  }

  /** Goes on until it has so many draws. */
  void drawUpTo(ScanSchedule schedule, int count) {
    sums = draws.isEmpty() ? new RaoBlackwellSums(slopes.length) : sums;
    while (draws.size() < count) {
      draws.add(new Draw(sweep(schedule, schedule.rate()), sigma, nu(), size()));
      for (int i = 0; i < residualSums.length; i++) {
        residualSums[i] += residuals[i];
        residualSquares[i] += residuals[i] * residuals[i];
      }
    }
  }

  /**
   * One sweep. A rare group is visited at this rate while it is excluded, and always while it is
   * included.
   */
  Coefficients sweep(ScanSchedule schedule, double rate) {
    drawNoise();
    drawSlabVariance();
    for (int group : schedule.frequent()) {
      drawGroup(group, 1, sums);
    }
    int[] rare = schedule.rare();
    for (int k = 0, turn = random.failures(rate); k < rare.length; k++) {
      if (k == turn) {
        drawGroup(rare[k], rate, sums);
        turn += 1 + random.failures(rate);
      } else if (included.get(rare[k])) {
        // These visits depend on the state, and would bias the Rao-Blackwell sums.
        drawGroup(rare[k], rate, RaoBlackwellSums.NONE);
      }
    }
    CollapsedBlock.run(this, schedule.block(), sums);
    return updateResiduals();
  }

  /** The conjugate inverse gamma update, from the included slopes that are penalised. */
  private void drawSlabVariance() {
    int count = 0;
    double squares = 0;
    for (int g = included.nextSetBit(0); g >= 0; g = included.nextSetBit(g + 1)) {
      Group group = posterior.groups.get(g);
      for (int j : group.free() ? new int[0] : group.columns()) {
        count++;
        squares += slopes[j] * slopes[j];
      }
    }
    slabVariance = posterior.prior.slab().draw(count, squares, random);
  }

  /**
   * Draws nu, then w_i ~ Gamma((nu + 1) / 2, (nu + r_i^2 / sigma^2) / 2), then sigma^2 from its
   * inverse gamma.
   */
  private void drawNoise() {
    if (medians.length > 0) {
      moveNu();
    }
    double nu = nu();
    double[] r = residuals;
    double[] w = precisions;
    double variance = sigma * sigma;
    for (int i = 0; i < r.length; i++) {
      // The weights of a row's repeats add up to one gamma variate.
      w[i] =
          Double.isInfinite(nu)
              ? counts[i]
              : random.gamma(counts[i] * (nu + 1) / 2) * 2 / (nu + r[i] * r[i] / variance);
    }
    double drawn =
        Math.sqrt(prior.noise().draw(weights.total(), Kernels.weightedSquares(r, w, 0), random));
    sigma = Math.max(prior.minScale(), drawn);
    double inverse = 1 / (sigma * sigma);
    for (int i = 0; i < r.length; i++) {
      w[i] *= inverse;
      scores[i] = w[i] * r[i];
    }
  }

  /**
   * A Metropolis step to a neighbouring nu, with w integrated out. Sigma moves too, to keep the
   * median error.
   */
  private void moveNu() {
    int next = nuIndex + (random.uniform() < 0.5 ? -1 : 1);
    if (next < 0 || next == medians.length) {
      return;
    }
    double proposed = sigma * medians[nuIndex] / medians[next];
    if (proposed >= prior.minScale()
        && Math.log(random.uniform()) < logDensity(next, proposed) - logDensity(nuIndex, sigma)) {
      nuIndex = next;
      sigma = proposed;
    }
  }

  private double logDensity(int nuIndex, double sigma) {
    Loss loss = StudentLoss.initial(prior.nus().get(nuIndex), new ScaleRule(sigma, 0));
    double meanLoss = loss.eStep(residuals, weights, scores) / (sigma * sigma);
    return weights.total() * (constants[nuIndex] - Math.log(sigma) - meanLoss)
        + prior.noise().logDensity(sigma * sigma);
  }

  /**
   * Draws one group's inclusion with its slopes integrated out, and then the slopes, given all the
   * others.
   */
  private void drawGroup(int index, double rate, RaoBlackwellSums sums) {
    Workers.checkInterrupt();
    Group group = posterior.groups.get(index);
    if (group.isSingle()) {
      drawSingle(index, group, rate, sums);
    } else {
      drawSeveral(index, group, rate, sums);
    }
  }

  /**
   * Whether the group is included next, by a Metropolis-Hastings step. Adding it is proposed at
   * this rate and removing it at every sweep, so the odds are divided by the rate.
   */
  private boolean acceptsInclusion(int index, double probability, double rate) {
    double odds = probability / (1 - probability) / rate;
    return included.get(index) ? random.uniform() >= 1 / odds : random.uniform() < odds;
  }

  /** A sparse column moves without its centring, which the intercept takes up. */
  private void drawSingle(int index, Group group, double rate, RaoBlackwellSums sums) {
    Design design = posterior.design;
    int j = group.first();
    Column column = design.column(j);
    double squares = column.weightedSquares(precisions);
    double score = column.dot(scores) + squares * slopes[j];
    double precision = squares + 1 / variance(group);
    double probability = probability(index, logBayesFactor(score, precision, variance(group)));
    sums.add(j, probability, score / precision, 1 / precision);
    boolean inside = acceptsInclusion(index, probability, rate);
    set(index, inside);
    double change =
        (inside ? score / precision + random.normal() / Math.sqrt(precision) : 0) - slopes[j];
    if (change != 0) {
      slopes[j] = inside ? slopes[j] + change : 0;
      slopes[design.predictors()] += change * design.shift(j);
      column.addWeightedTo(scores, -change, precisions);
    }
  }

  private void drawSeveral(int index, Group group, double rate, RaoBlackwellSums sums) {
    Design design = posterior.design;
    int[] columns = group.columns();
    int length = columns.length;
    double[][] matrix = CrossProducts.of(design, columns, precisions, 0);
    double[] old = Arrays.stream(columns).mapToDouble(j -> slopes[j]).toArray();
    double[] drawn = new double[length];
    design.dots(columns, length, scores, drawn);
    for (int k = 0; k < length; k++) {
      drawn[k] += Kernels.dot(matrix[k], old);
      matrix[k][k] += 1 / slabVariance;
    }
    Cholesky factor = new Cholesky(matrix);
    factor.solveHalf(drawn);
    double logBayesFactor =
        (Kernels.dot(drawn, drawn) - factor.logDeterminant() - length * Math.log(slabVariance)) / 2;
    double probability = probability(index, logBayesFactor);
    double[] means = drawn.clone();
    factor.solveOtherHalf(means);
    Arrays.setAll(drawn, k -> drawn[k] + random.normal());
    factor.solveOtherHalf(drawn);
    boolean inside = acceptsInclusion(index, probability, rate);
    set(index, inside);
    for (int k = 0; k < length; k++) {
      sums.add(columns[k], probability, means[k], Math.pow(drawn[k] - means[k], 2));
      slopes[columns[k]] = inside ? drawn[k] : 0;
      old[k] -= slopes[columns[k]];
    }
    double[] released = new double[design.rows()];
    design.combine(columns, old, length, released);
    for (int i = 0; i < released.length; i++) {
      scores[i] += precisions[i] * released[i];
    }
  }

  /** The number of included groups that could be excluded. */
  int size() {
    return size;
  }

  double nu() {
    return posterior.prior.nus().get(nuIndex);
  }

  void set(int group, boolean inside) {
    size += inside == included.get(group) ? 0 : inside ? 1 : -1;
    included.set(group, inside);
  }

  double variance(Group group) {
    return group.free() ? posterior.prior.unpenalizedVariance() : slabVariance;
  }

  /** A group's conditional inclusion probability, from its log Bayes factor. */
  double probability(int group, double logBayesFactor) {
    return posterior.groups.get(group).free()
        ? 1
        : 1 / (1 + Math.exp(-logBayesFactor - priorLogOdds[size - (included.get(group) ? 1 : 0)]));
  }

  /**
   * For inclusion against exclusion: (score^2 / precision - log(precision * priorVariance)) / 2,
   * where score / precision is the slope's conditional mean.
   */
  static double logBayesFactor(double score, double precision, double variance) {
    return (score * score / precision - Math.log(precision * variance)) / 2;
  }

  /** Recomputes the residuals from the slopes, and returns the slopes. */
  Coefficients updateResiduals() {
    IntStream.Builder inside = IntStream.builder();
    for (int g = included.nextSetBit(0); g >= 0; g = included.nextSetBit(g + 1)) {
      for (int j : posterior.groups.get(g).columns()) {
        inside.add(j);
      }
    }
    int[] columns = inside.build().toArray();
    double[] values = new double[columns.length];
    Arrays.setAll(values, k -> slopes[columns[k]]);
    Coefficients now = new Coefficients(columns, values);
    double[] fitted = now.fitted(posterior.design);
    for (int i = 0; i < fitted.length; i++) {
      residuals[i] = posterior.response[i] - fitted[i];
    }
    return now;
  }
}
