package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.loss.Magnitudes;
import heavylasso.math.Cholesky;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.mixed.MixedModel;
import heavylasso.pass.Blocks;
import heavylasso.tuning.PassTuning;
import heavylasso.tuning.PoolingTuning;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Fits the terms and tables of a surface to all rows, by conjugate gradients on Henderson's
 * equations with the row weights of the moment. Each step is one pass. The cells are preconditioned
 * by their diagonal, and the terms by the Gram matrix of the sample.
 *
 * <p>A table keeps its deviation tau, which gives its cells the ridge sigma^2 / tau^2, as in {@link
 * heavylasso.mixed.MixedModel}.
 */
final class SurfaceSolver {
  private final Blocks blocks;
  private final Basis sample;
  private final double nu;

  /**
   * What the passes have found.
   *
   * @param sigma the scale of the residuals
   * @param range that of the class in the rows that count
   */
  record Solution(Surface surface, double sigma, Interval range) {}

  SurfaceSolver(Blocks blocks, Basis sample, double nu) {
    this.blocks = blocks;
    this.sample = sample;
    this.nu = nu;
  }

  PassTarget.RowLoss loss(Surface surface, double sigma) {
    return new PassTarget.RowLoss(
        surface.tables().stream().anyMatch(table -> table.deviation() > 0), nu, sigma);
  }

  /**
   * Terms that come to break a monotonicity constraint are dropped, and the rest are fitted again.
   */
  Solution solve(Surface start, double sigma, PassTarget target) {
    Solution solution = descend(start, sigma, target);
    Surface fitted = solution.surface;
    Map<Product, Double> allowed = new LinkedHashMap<>(fitted.terms());
    allowed.entrySet().removeIf(term -> !sample.allows(term.getKey(), term.getValue()));
    return allowed.size() == fitted.size()
        ? solution
        : solve(new Surface(fitted.intercept(), allowed, fitted.tables()), solution.sigma, target);
  }

  private Solution descend(Surface start, double sigma, PassTarget target) {
    Unknowns unknowns = new Unknowns(start);
    PassTarget.RowLoss loss = loss(start, sigma);
    double[] u = unknowns.of(start);
    NormalEquations sums =
        blocks.sum(() -> new NormalEquations(unknowns, u, new double[0], target, loss));
    double count = Kernels.sum(sums.sizes.weights());
    Prior prior = new Prior(unknowns, u, sums.curvature, sigma, count);
    double[] residual = prior.penalized(sums.gradient, u);
    double[] step = prior.preconditioned(residual);
    double[] direction = step;
    for (int k = 0;
        k < PassTuning.MAX_STEPS
            && Kernels.dot(residual, step) > PassTuning.TOLERANCE * count * sigma * sigma;
        k++) {
      double[] along = direction;
      sums = blocks.sum(() -> new NormalEquations(unknowns, u, along, target, loss));
      double[] change = sums.curvature;
      Arrays.setAll(change, j -> change[j] + prior.ridges[j] * along[j]);
      residual = prior.penalized(sums.gradient, u);
      double length = Kernels.dot(residual, along) / Kernels.dot(along, change);
      Kernels.addScaled(u, length, along, 0, u.length);
      Kernels.addScaled(residual, -length, change, 0, u.length);
      step = prior.preconditioned(residual);
      // Hestenes and Stiefel's direction, which bears the change of the weights.
      direction = step.clone();
      Kernels.addScaled(
          direction, -Kernels.dot(step, change) / Kernels.dot(along, change), along, 0, u.length);
    }
    double scale =
        Math.max(
            SplineTuning.MIN_SCALE,
            Magnitudes.winsorizedScale(sums.sizes.sizes(), sums.sizes.weights()));
    return new Solution(
        unknowns.surface(u, PoolingTuning.NEGLIGIBLE_EFFECT * scale),
        scale,
        new Interval(sums.least, sums.greatest));
  }

  /**
   * Ridges that draw the cells towards 0 and the terms towards their start, and the preconditioner.
   */
  private final class Prior {
    final double[] ridges;
    private final double[] centres;
    private final double[] masses;
    private final Cholesky gram;

    Prior(Unknowns unknowns, double[] u, double[] masses, double sigma, double count) {
      this.masses = masses;
      centres = Arrays.copyOf(u, unknowns.terms.size());
      ridges = new double[u.length];
      double[] shares = new RowWeights(sample.weights()).shares();
      List<double[]> terms = unknowns.terms.stream().map(sample::values).toList();
      double[][] matrix = new double[terms.size()][];
      for (int k = 0; k < matrix.length; k++) {
        double[] own = terms.get(k);
        double[] weighted =
            IntStream.range(0, own.length).mapToDouble(i -> count * shares[i] * own[i]).toArray();
        ridges[k] =
            PassTuning.TERM_PRIOR_ROWS
                * Kernels.weightedSquares(own, shares, Kernels.dot(own, shares));
        matrix[k] = Kernels.dots(terms, weighted);
        matrix[k][k] += ridges[k];
      }
      gram = new Cholesky(matrix);
      for (Unknowns.Table table : unknowns.tables) {
        double ridge = table.deviation() > 0 ? Math.pow(sigma / table.deviation(), 2) : 0;
        for (int k = table.start(); k < table.end(); k++) {
          double expectedSquare =
              u[k] * u[k] / (sigma * sigma) + 1 / (PoolingTuning.MIN_RIDGE + ridge + masses[k]);
          ridges[k] =
              Math.max(
                  PoolingTuning.MIN_RIDGE, ridge * MixedModel.precision(ridge * expectedSquare));
        }
      }
    }

    double[] penalized(double[] gradient, double[] u) {
      double[] sum = new double[u.length];
      Arrays.setAll(
          sum, k -> gradient[k] - ridges[k] * (u[k] - (k < centres.length ? centres[k] : 0)));
      return sum;
    }

    double[] preconditioned(double[] gradient) {
      double[] ofTerms = Arrays.copyOf(gradient, centres.length);
      gram.solve(ofTerms);
      double[] step = new double[gradient.length];
      Arrays.setAll(
          step, k -> k < ofTerms.length ? ofTerms[k] : gradient[k] / (masses[k] + ridges[k]));
      return step;
    }
  }
}
