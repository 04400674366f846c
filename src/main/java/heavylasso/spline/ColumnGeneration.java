package heavylasso.spline;

import heavylasso.loss.Loss;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.solver.PointSolver;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The lasso path over all products of hinges, on one subset of rows. The products are too many to
 * list, so each step adds those that violate the optimality condition most,
 *
 * <pre>|sum_i share_i psi(r_i) x_ij| / sd(x_j) &gt; lambda * penaltyFactor_j</pre>
 *
 * <p>and solves the lasso on them and the present terms. Psi is the derivative of the loss.
 */
final class ColumnGeneration {

  /**
   * What to fit: a response on a basis, under a noise model, with at most {@code order} attributes
   * in a term.
   */
  record Task(Basis basis, TransformedResponse scaled, NoiseModel noise, int order) {}

  final Task task;

  /** Over the rows of the sample alone. */
  private final Basis basis;

  private final RowSubset sample;
  private final Workers workers;
  private final CandidateSearch search;
  private Surface surface;

  private final double[] response;

  private double[] residuals;

  /** Starts without terms. */
  ColumnGeneration(Task task, RowSubset sample, Workers workers) {
    this(task, sample, workers, Surface.flat(sample.quantiles(task.scaled.target).at(0.5)));
  }

  ColumnGeneration(Task task, RowSubset sample, Workers workers, Surface start) {
    this.task = task;
    basis = task.basis.over(sample);
    this.sample = RowSubset.of(basis.weights(), i -> true);
    this.workers = workers;
    search = newSearch();
    response = sample.gather(task.scaled.target);
    surface = start;
    residuals = residualsOf(start);
  }

  private double[] residualsOf(Surface fit) {
    double[] errors = response.clone();
    Kernels.addScaled(errors, -1, basis.values(fit), 0, errors.length);
    return errors;
  }

  Surface surface() {
    return surface;
  }

  /** The loss for the present residuals. */
  Loss loss() {
    return task.noise.fittedTo(residuals, sample, surface.size());
  }

  /** The lambda at which the first new term would enter; 0 if none would. */
  double largestLambda() {
    Loss loss = loss();
    Loss wide =
        discountsLargeResiduals(loss, residuals) ? loss.at(rootMeanSquare(residuals)) : loss;
    List<HingeScan.Candidate> first = newSearch().find(surface, scores(wide), sample, 0);
    return first.isEmpty() ? 0 : first.get(0).lambda();
  }

  private CandidateSearch newSearch() {
    return new CandidateSearch(basis, task.order, workers);
  }

  /** Each row's share times psi(r), centred so that the intercept is at its optimum. */
  private double[] scores(Loss loss) {
    double[] scores = new double[basis.rows()];
    Arrays.setAll(scores, i -> sample.shares()[i] * loss.score(residuals[i]));
    Kernels.addScaled(scores, -Kernels.sum(scores), sample.shares(), 0, scores.length);
    return scores;
  }

  /** Solves at the next lambda. The terms of other surfaces are candidates too. */
  ColumnGeneration step(double lambda, List<Surface> others) {
    Map<Product, Double> known = new LinkedHashMap<>(surface.terms());
    others.forEach(other -> other.terms().forEach(known::putIfAbsent));
    return advance(
        loss -> solve(withCandidates(known, search, loss, lambda), loss, lambda),
        wide -> solve(withCandidates(known, newSearch(), wide, lambda), wide, lambda));
  }

  /** The known terms and the best new ones. Only the sign of each value is used. */
  private Map<Product, Double> withCandidates(
      Map<Product, Double> known, CandidateSearch from, Loss loss, double lambda) {
    Map<Product, Double> signed = new LinkedHashMap<>(known);
    int capacity =
        known.size()
            + (int)
                Math.max(
                    SplineTuning.MIN_NEW_TERMS,
                    Math.min(
                        SplineTuning.MAX_NEW_TERMS, SplineTuning.NEW_TERM_SHARE * surface.size()));
    for (HingeScan.Candidate candidate : from.find(surface, scores(loss), sample, lambda)) {
      if (signed.size() < capacity) {
        signed.putIfAbsent(candidate.product(), candidate.sign());
      }
    }
    return signed;
  }

  /**
   * Prunes to at most {@code maxTerms} terms, each of which saves at least {@code minGain} *
   * sigma^2 of the residual sum of squares, and refits.
   */
  ColumnGeneration prune(double lambda, int maxTerms, double minGain) {
    double negligible = minGain * Math.pow(loss().scale(), 2) / sample.count();
    Surface pruned =
        Pruning.of(surface, new TermDesign(basis, surface.terms(), workers), maxTerms, negligible);
    Map<Product, Double> signed = new LinkedHashMap<>(pruned.terms());
    signed.replaceAll((product, b) -> basis.allows(product, b) ? b : -b);
    surface = new Surface(pruned.intercept(), signed);
    residuals = residualsOf(surface);

    Function<Loss, Solution> refit = loss -> solve(surface.terms(), loss, lambda);
    advance(refit, refit);
    // After a cut to a number of terms the start is far off, so the loss is fitted anew.
    return pruned.size() < maxTerms ? this : advance(refit, refit);
  }

  /**
   * Solves under the usual loss. A redescending loss can treat a small group with a large effect as
   * outliers. So if large residuals remain, a loss as wide as their root mean square is tried too.
   */
  private ColumnGeneration advance(
      Function<Loss, Solution> underUsualLoss, Function<Loss, Solution> underWideLoss) {
    Loss loss = loss();
    Solution solution = underUsualLoss.apply(loss);
    if (discountsLargeResiduals(loss, solution.residuals)) {
      double rms = rootMeanSquare(solution.residuals);
      Solution wide = underWideLoss.apply(loss.at(rms));
      solution =
          rootMeanSquare(wide.residuals) < SplineTuning.WIDE_LOSS_GAIN * rms ? wide : solution;
    }
    surface = solution.surface;
    residuals = solution.residuals;
    return this;
  }

  private boolean discountsLargeResiduals(Loss loss, double[] errors) {
    return Double.isFinite(loss.nu())
        && rootMeanSquare(errors) > SplineTuning.WIDE_LOSS_TRIGGER * loss.scale();
  }

  private double rootMeanSquare(double[] errors) {
    return Math.sqrt(Kernels.weightedSquares(errors, sample.weights(), 0) / sample.count());
  }

  private Solution solve(Map<Product, Double> signed, Loss loss, double lambda) {
    TermDesign design = new TermDesign(basis, signed, workers);
    PointSolver solver = design.solve(surface, response, loss, lambda);
    return new Solution(design.surface(solver.coefficients()::of), solver.residuals());
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Solution(Surface surface, double[] residuals) {}
}
