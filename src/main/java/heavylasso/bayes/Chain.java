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
 * y_i ~ N(x_i'b, sigma^2 / w_i)     w_i ~ Gamma(shape nu / 2, rate nu / 2)
 * b_j = 0 if its group is excluded, and otherwise b_j ~ N(0, slabVariance)
 * </pre>
 *
 * <p>A sweep draws nu, w and sigma; the slab variance; groups one at a time; and then a {@link
 * CollapsedBlock}. All values are in standardised units.
 */
final class Chain {
  /**
   * The state after one sweep.
   *
   * @param slopes those of the included columns, and the intercept last
   * @param size the number of included groups that could be excluded
   */
  record Draw(Coefficients slopes, double sigma, double nu, int size) {}

  final Posterior posterior;
  final Variates random;
  private final Prior prior;
  private final RowWeights weights;

  /** For each row, how many times it is repeated. */
  private final double[] frequencies;

  /** The prior log-odds of inclusion, by the number of other groups that are included. */
  private final double[] priorLogOdds;

  /** For each nu of the grid, the median absolute noise at sigma 1. Empty if nu is fixed. */
  private final double[] noiseMedians;

  /** For each nu of the grid, the log of the Student density at 0. Empty if nu is fixed. */
  private final double[] logNormalizers;

  // The current state

  /** One for each column, and the intercept last. */
  final double[] slopes;

  /** The groups that are included. */
  final BitSet included = new BitSet();

  final double[] residuals;

  /** For each row, w / sigma^2, summed over its repeats. */
  final double[] precisions;

  /**
   * Each row's precision times its residual. Updates of one group keep these current, while the
   * residuals stay stale until the sweep ends.
   */
  final double[] scores;

  double sigma;
  double slabVariance = 1;
  private int nuIndex;
  private int size;

  // What the sweeps accumulate

  final List<Draw> draws = new ArrayList<>();

  /** For each row, the sum of its residuals over the draws. */
  final double[] residualSums;

  /** For each row, the sum of its squared residuals over the draws. */
  final double[] residualSquares;

  private RaoBlackwellSums sums;

  /** Starts from a slope for each column and the intercept, and from a sigma. */
  Chain(Posterior posterior, Variates random, double[] start, double sigma) {
    this.posterior = posterior;
    this.random = random;
    this.sigma = sigma;
    prior = posterior.prior;
    weights = posterior.design.weights();
    frequencies = posterior.design.data().weights();
    slopes = new double[posterior.design.predictors() + 1];
    residuals = new double[posterior.response.length];
    precisions = new double[residuals.length];
    scores = new double[residuals.length];
    residualSums = new double[residuals.length];
    residualSquares = new double[residuals.length];
    sums = new RaoBlackwellSums(start.length);
    priorLogOdds = new double[posterior.candidates];
    Arrays.setAll(priorLogOdds, others -> prior.logOdds(others, posterior.candidates));
    List<Double> grid = prior.nuGrid().size() > 1 ? prior.nuGrid() : List.of();
    noiseMedians = grid.stream().mapToDouble(nu -> StudentQuantiles.at(nu, 0.75)).toArray();
    logNormalizers = grid.stream().mapToDouble(nu -> TDistribution.of(nu).logDensity(0)).toArray();
    nuIndex = prior.nuGrid().size() / 2;
    for (int g = 0; g < posterior.groups.size(); g++) {
      Group group = posterior.groups.get(g);
      Arrays.stream(group.columns()).forEach(j -> slopes[j] = start[j]);
      // Set directly, so that an unpenalised group does not count towards the size.
      included.set(g, group.unpenalized());
      setIncluded(
          g, group.unpenalized() || Arrays.stream(group.columns()).anyMatch(j -> start[j] != 0));
    }
    updateResiduals();
  }

  RaoBlackwellSums sums() {
    return sums;
  }

  /** Sweeps that give no draws. They start the Rao-Blackwell sums anew. */
  void warmUp(ScanSchedule schedule, double visitRate, int sweeps) {
    sums = new RaoBlackwellSums(slopes.length);
    for (int k = 0; k < sweeps; k++) {
      sweep(schedule, visitRate);
    }
  }

  /** Sweeps until the chain has count draws in all. The first call discards the warm-up's sums. */
  void drawUpTo(ScanSchedule schedule, int count) {
    sums = draws.isEmpty() ? new RaoBlackwellSums(slopes.length) : sums;
    while (draws.size() < count) {
      draws.add(new Draw(sweep(schedule, schedule.visitRate()), sigma, nu(), size()));
      for (int i = 0; i < residualSums.length; i++) {
        residualSums[i] += residuals[i];
        residualSquares[i] += residuals[i] * residuals[i];
      }
    }
  }

  /**
   * One sweep. A rare group is visited with probability visitRate while it is excluded, and always
   * while it is included.
   */
  Coefficients sweep(ScanSchedule schedule, double visitRate) {
    drawNoise();
    drawSlabVariance();
    for (int group : schedule.frequent()) {
      drawGroup(group, 1, sums);
    }
    int[] rare = schedule.rare();
    for (int k = 0, nextVisit = random.geometric(visitRate); k < rare.length; k++) {
      if (k == nextVisit) {
        drawGroup(rare[k], visitRate, sums);
        nextVisit += 1 + random.geometric(visitRate);
      } else if (included.get(rare[k])) {
        // These visits depend on the state, and would bias the Rao-Blackwell sums.
        drawGroup(rare[k], visitRate, RaoBlackwellSums.NONE);
      }
    }
    CollapsedBlock.run(this, schedule.block(), sums);
    return updateResiduals();
  }

  /**
   * Draws nu, then w_i ~ Gamma((nu + 1) / 2, (nu + r_i^2 / sigma^2) / 2), then sigma^2 from its
   * inverse gamma.
   */
  private void drawNoise() {
    if (noiseMedians.length > 0) {
      drawNu();
    }
    double nu = nu();
    double[] r = residuals;
    double[] w = precisions;
    double variance = sigma * sigma;
    for (int i = 0; i < r.length; i++) {
      // The weights of a row's repeats add up to one gamma variate.
      w[i] =
          Double.isInfinite(nu)
              ? frequencies[i]
              : random.gamma(frequencies[i] * (nu + 1) / 2) * 2 / (nu + r[i] * r[i] / variance);
    }
    double drawnSigma =
        Math.sqrt(prior.noise().draw(weights.total(), Kernels.weightedSquares(r, w, 0), random));
    sigma = Math.max(prior.minScale(), drawnSigma);
    double noisePrecision = 1 / (sigma * sigma);
    for (int i = 0; i < r.length; i++) {
      w[i] *= noisePrecision;
      scores[i] = w[i] * r[i];
    }
  }

  /**
   * A Metropolis step to a neighbouring nu of the grid, with w integrated out. Sigma is rescaled to
   * keep the median absolute noise. That is a shift of log sigma, so the ratio needs no Jacobian.
   */
  private void drawNu() {
    int next = nuIndex + (random.uniform() < 0.5 ? -1 : 1);
    if (next < 0 || next == noiseMedians.length) {
      return;
    }
    double proposedSigma = sigma * noiseMedians[nuIndex] / noiseMedians[next];
    if (proposedSigma >= prior.minScale()
        && Math.log(random.uniform())
            < logPosterior(next, proposedSigma) - logPosterior(nuIndex, sigma)) {
      nuIndex = next;
      sigma = proposedSigma;
    }
  }

  /**
   * The log posterior of nu and log sigma given the slopes, up to a constant. The prior of nu is
   * uniform, so it has no term here. Overwrites the scores, which drawNoise then recomputes.
   */
  private double logPosterior(int nuIndex, double sigma) {
    Loss loss = StudentLoss.initial(prior.nuGrid().get(nuIndex), new ScaleRule(sigma, 0));
    double meanLoss = loss.eStep(residuals, weights, scores) / (sigma * sigma);
    return weights.total() * (logNormalizers[nuIndex] - Math.log(sigma) - meanLoss)
        + prior.noise().logDensity(sigma * sigma);
  }

  /** The conjugate inverse gamma update, from the included slopes that are penalised. */
  private void drawSlabVariance() {
    int count = 0;
    double squares = 0;
    for (int g = included.nextSetBit(0); g >= 0; g = included.nextSetBit(g + 1)) {
      Group group = posterior.groups.get(g);
      for (int j : group.unpenalized() ? new int[0] : group.columns()) {
        count++;
        squares += slopes[j] * slopes[j];
      }
    }
    slabVariance = posterior.prior.slab().draw(count, squares, random);
  }

  /**
   * Draws one group's inclusion with its slopes integrated out, and then the slopes, given all the
   * others.
   */
  private void drawGroup(int index, double visitRate, RaoBlackwellSums sums) {
    Workers.checkInterrupt();
    Group group = posterior.groups.get(index);
    if (group.isSingle()) {
      drawSingleColumn(index, group, visitRate, sums);
    } else {
      drawMultiColumn(index, group, visitRate, sums);
    }
  }

  /**
   * A sparse column is updated uncentred, so that only its non-zero rows are touched, and the
   * intercept absorbs the shift. The effect of that on the intercept's vague prior is neglected.
   */
  private void drawSingleColumn(int index, Group group, double visitRate, RaoBlackwellSums sums) {
    Design design = posterior.design;
    int j = group.first();
    Column column = design.column(j);
    double squares = column.weightedSquares(precisions);
    double score = column.dot(scores) + squares * slopes[j];
    double precision = squares + 1 / priorVariance(group);
    double probability =
        inclusionProbability(index, logBayesFactor(score, precision, priorVariance(group)));
    sums.add(j, probability, score / precision, 1 / precision);
    boolean include = drawInclusion(index, probability, visitRate);
    setIncluded(index, include);
    double change =
        (include ? score / precision + random.normal() / Math.sqrt(precision) : 0) - slopes[j];
    if (change != 0) {
      slopes[j] = include ? slopes[j] + change : 0;
      slopes[design.predictors()] += change * design.shift(j);
      column.addWeightedTo(scores, -change, precisions);
    }
  }

  /**
   * The multivariate form: with precision P = X'WX + I / slabVariance and score s = X'W(r + Xb),
   * the slopes of an included group are N(inverse(P) s, inverse(P)).
   */
  private void drawMultiColumn(int index, Group group, double visitRate, RaoBlackwellSums sums) {
    Design design = posterior.design;
    int[] columns = group.columns();
    int length = columns.length;
    double[][] precision = CrossProducts.of(design, columns, precisions, 0);
    double[] oldSlopes = Kernels.gather(slopes, columns);
    // Solved in place: the score s, then inverse(L) s for the precision LL', then the draw.
    double[] drawn = new double[length];
    design.dots(columns, length, scores, drawn);
    for (int k = 0; k < length; k++) {
      drawn[k] += Kernels.dot(precision[k], oldSlopes);
      precision[k][k] += 1 / slabVariance;
    }
    Cholesky factor = new Cholesky(precision);
    factor.forwardSubstitute(drawn);
    double logBayesFactor =
        (Kernels.dot(drawn, drawn) - factor.logDeterminant() - length * Math.log(slabVariance)) / 2;
    double probability = inclusionProbability(index, logBayesFactor);
    double[] means = drawn.clone();
    factor.backSubstitute(means);
    Arrays.setAll(drawn, k -> drawn[k] + random.normal());
    factor.backSubstitute(drawn);
    boolean include = drawInclusion(index, probability, visitRate);
    setIncluded(index, include);
    double[] decrease = new double[length];
    for (int k = 0; k < length; k++) {
      // The draw's squared deviation is unbiased for the variance, and saves an inversion.
      sums.add(columns[k], probability, means[k], Math.pow(drawn[k] - means[k], 2));
      slopes[columns[k]] = include ? drawn[k] : 0;
      decrease[k] = oldSlopes[k] - slopes[columns[k]];
    }
    double[] residualChange = new double[design.rows()];
    design.combine(columns, decrease, length, residualChange);
    for (int i = 0; i < residualChange.length; i++) {
      scores[i] += precisions[i] * residualChange[i];
    }
  }

  /**
   * Whether the group is included next, by a Metropolis-Hastings step. Adding it is proposed with
   * probability visitRate and removing it in every sweep, so the odds are divided by visitRate.
   */
  private boolean drawInclusion(int index, double probability, double visitRate) {
    double odds = probability / (1 - probability) / visitRate;
    return included.get(index) ? random.uniform() >= 1 / odds : random.uniform() < odds;
  }

  /** The number of included groups that could be excluded. */
  int size() {
    return size;
  }

  double nu() {
    return posterior.prior.nuGrid().get(nuIndex);
  }

  void setIncluded(int group, boolean include) {
    size += include == included.get(group) ? 0 : include ? 1 : -1;
    included.set(group, include);
  }

  double priorVariance(Group group) {
    return group.unpenalized() ? posterior.prior.unpenalizedVariance() : slabVariance;
  }

  /** A group's conditional inclusion probability, from its log Bayes factor. */
  double inclusionProbability(int group, double logBayesFactor) {
    return posterior.groups.get(group).unpenalized()
        ? 1
        : 1 / (1 + Math.exp(-logBayesFactor - priorLogOdds[size - (included.get(group) ? 1 : 0)]));
  }

  /**
   * For inclusion against exclusion: (score^2 / precision - log(precision * priorVariance)) / 2,
   * where score / precision is the slope's conditional mean.
   */
  static double logBayesFactor(double score, double precision, double priorVariance) {
    return (score * score / precision - Math.log(precision * priorVariance)) / 2;
  }

  /** Recomputes the residuals from the slopes, and returns the slopes. */
  Coefficients updateResiduals() {
    IntStream.Builder includedColumns = IntStream.builder();
    for (int g = included.nextSetBit(0); g >= 0; g = included.nextSetBit(g + 1)) {
      for (int j : posterior.groups.get(g).columns()) {
        includedColumns.add(j);
      }
    }
    int[] columns = includedColumns.build().toArray();
    double[] values = new double[columns.length];
    Arrays.setAll(values, k -> slopes[columns[k]]);
    Coefficients coefficients = new Coefficients(columns, values);
    double[] fitted = coefficients.fitted(posterior.design);
    for (int i = 0; i < fitted.length; i++) {
      residuals[i] = posterior.response[i] - fitted[i];
    }
    return coefficients;
  }
}
