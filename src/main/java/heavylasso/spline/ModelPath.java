package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.form.Product;
import heavylasso.loss.Family;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.mixed.CellDesign;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.CellSet;
import heavylasso.mixed.GridSearch;
import heavylasso.mixed.RandomEffect;
import heavylasso.tuning.PoolingTuning;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One model as it grows on one set of rows. The possible terms are too many to list, so each step
 * proposes those that the working residuals r ask for most (column generation), and the {@link
 * AdditiveSolver} fits them together with the present ones. A product x_j is proposed if it breaks
 * the lasso's optimality condition,
 *
 * <pre>|sum_i share_i weight_i r_i x_ij| / sd(x_j) &gt; lambda * penaltyFactor_j</pre>
 *
 * <p>and a table if a {@link GridSearch} finds that the residuals cluster in its cells.
 */
final class ModelPath {
  /**
   * What to fit.
   *
   * @param order the most attributes in a product, or {@link #LINE}
   * @param logs whether the logarithms of skewed attributes have hinges too
   */
  record Task(TransformedResponse scaled, int order, boolean logs) {
    /** The order of a model without bends. */
    static final int LINE = 0;

    Task withOrder(int other) {
      return new Task(scaled, other, logs);
    }
  }

  /**
   * Some rows, with the copies of a row merged, or their agreement would pass for a pattern.
   *
   * @param basis over these rows alone
   * @param rows their numbers in the table
   * @param ranks their places in an order that does not depend on the table's
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Fold(Basis basis, int[] rows, int[] ranks) {}

  private final Basis basis;
  private final double[] shares;
  private final Workers workers;
  private final TermMatrix matrix;
  private final AdditiveSolver solver;
  private final Task task;
  private final CandidateSearch products;
  private @Nullable GridSearch grids;

  /** Starts from a surface, whose tables were fitted with some sigma. */
  ModelPath(Task task, Fold fold, Family family, Surface start, double sigma, Workers workers) {
    this.task = task;
    this.workers = workers;
    basis = fold.basis;
    shares = new RowWeights(basis.weights()).shares();
    matrix =
        new TermMatrix(
            basis.table(),
            Arrays.stream(fold.rows).mapToDouble(i -> task.scaled.target[i]).toArray(),
            task.scaled.offsets(basis.table()),
            basis.weights(),
            k -> fold.ranks[k],
            workers);
    solver =
        new AdditiveSolver(
            new HeldRows(matrix, workers),
            task.scaled.suited(family),
            product -> basis.cost(product, matrix.column(product), shares),
            start,
            sigma);
    products = new CandidateSearch(basis, task.order, task.logs, workers);
  }

  Surface surface() {
    return solver.surface();
  }

  double sigma() {
    return solver.sigma();
  }

  /** The lambda at which the first hinge would enter; 0 if none would. */
  double largestLambda() {
    List<HingeScan.Candidate> first =
        new CandidateSearch(basis, Math.min(1, task.order), task.logs, workers)
            .find(solver.products(), scores(), shares, 0);
    return first.isEmpty() ? 0 : first.get(0).lambda();
  }

  /**
   * Each row's share times its weight and residual, centred so that the intercept is at its
   * optimum.
   */
  private double[] scores() {
    double[] scores =
        Kernels.over(
            matrix.weigh(solver.family()).weighted(matrix.residuals),
            basis.count() * solver.family().scale());
    Kernels.addScaled(scores, -Kernels.sum(scores), shares, 0, scores.length);
    return scores;
  }

  /** Fits with the best new products. */
  ModelPath step(double lambda) {
    if (task.order != Task.LINE) {
      solver.heedFarRows();
    }
    Set<Product> present = new HashSet<>(solver.products());
    Map<Product, Double> signed = new LinkedHashMap<>();
    double most =
        Math.max(
            SplineTuning.MIN_NEW_TERMS,
            Math.min(SplineTuning.MAX_NEW_TERMS, SplineTuning.NEW_TERM_SHARE * present.size()));
    for (HingeScan.Candidate candidate :
        products.find(solver.products(), scores(), shares, lambda)) {
      if (signed.size() + 1 <= most && !present.contains(candidate.product())) {
        signed.putIfAbsent(candidate.product(), candidate.sign());
      }
    }
    solver.offer(signed);
    return solve(lambda);
  }

  ModelPath offerProductsOf(List<Surface> others) {
    others.forEach(other -> solver.offer(other.terms()));
    return this;
  }

  /** Fits with the best new tables over some axes, and returns whether there were any. */
  boolean extend(Axes axes, double lambda) {
    if (grids == null) {
      grids = new GridSearch(axes.all, axes::allows, basis.table(), workers);
    }
    matrix.weigh(solver.family());
    List<CellGrid> found =
        grids.find(
            solver.grids(),
            matrix.weighted(matrix.residuals),
            solver.grids().isEmpty()
                ? new double[shares.length]
                : Kernels.over(
                    matrix.weighted(matrix.simulatedResiduals(solver.simulatedErrors())),
                    1 / sigma()));
    return extend(found, lambda);
  }

  /** Fits with some new tables, and returns whether there were any. */
  boolean extend(List<CellGrid> found, double lambda) {
    double[] weights = matrix.weigh(solver.family()).weights;
    for (CellDesign design :
        workers.map(found.size(), k -> new CellDesign(found.get(k), basis.table()))) {
      CellSet cells = matrix.adopt(design);
      double[] masses = design.addWeightedSquares(weights, new double[cells.size()], 0);
      double ridge = PoolingTuning.FIRST_RIDGE * Kernels.dot(masses, masses) / Kernels.sum(masses);
      solver.offer(cells, RandomEffect.empty(cells.grid(), sigma() / Math.sqrt(ridge)));
    }
    if (isPooled()) {
      solver.solve(lambda, PoolingTuning.UPDATES_A_ROUND);
    }
    return !found.isEmpty();
  }

  boolean isPooled() {
    return !solver.grids().isEmpty();
  }

  /** The tables keep their variances. */
  ModelPath solve(double lambda) {
    solver.solve(lambda, 0);
    return this;
  }

  /**
   * Keeps at most so many products, each of which saves so many sigma^2 of the sum of squares, and
   * refits.
   */
  ModelPath prune(double lambda, int maxTerms, double minGain) {
    int before = solver.products().size();
    solver.prune(maxTerms, minGain, basis::allows);
    solver.solve(lambda, 0);
    // After a cut to a number of terms the start is far off, and so was the family's scale.
    if (before > maxTerms) {
      solver.solve(lambda, 0);
    }
    return this;
  }
}
