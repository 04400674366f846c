package heavylasso.spline;

import heavylasso.loss.Loss;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.solver.PointSolver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The lasso's path over all products, on one sample. Each step admits the products that the rows
 * pull on hardest, and hands them to the solver with the terms that it has.
 */
final class Growth {

  /** A step admits this share of the terms anew, between two bounds. */
  private static final double NEW_SHARE = 0.7;

  private static final int LEAST_NEW = 16;
  private static final int MOST_NEW = 128;

  /** Residuals whose root mean square is so many sigmas have rows that the loss has given up on. */
  private static final double GIVEN_UP = 2;

  /** A wide loss is followed if it leaves no more than this share of that root mean square. */
  private static final double FAR_BETTER = 0.8;

  /** What to grow: a target on a basis, under a loss, with at most so many attributes in a term. */
  @SuppressWarnings("ArrayRecordComponent")
  record Task(Basis basis, double[] target, Noise noise, int order) {}

  private final Task task;
  private final Sample sample;
  private final Workers workers;
  private final Offers offers;
  private Surface surface;

  /** These two are in the order of the sample. */
  private final double[] response;

  private double[] residuals;

  /** Starts without terms. */
  Growth(Task task, Sample sample, Workers workers) {
    this(task, sample, workers, Surface.flat(sample.quantiles(task.target).at(0.5)));
  }

  Growth(Task task, Sample sample, Workers workers, Surface start) {
    this.task = task;
    this.sample = sample;
    this.workers = workers;
    offers = newOffers();
    response = sample.gather(task.target);
    surface = start;
    residuals = residualsOf(start);
  }

  private double[] residualsOf(Surface some) {
    double[] rest = response.clone();
    Kernels.addScaled(rest, -1, sample.gather(task.basis.values(some)), 0, rest.length);
    return rest;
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
    Loss heeding = hasGivenUp(loss, residuals) ? loss.at(rootMeanSquare(residuals)) : loss;
    List<HingeScan.Offer> first = newOffers().find(surface, pulls(heeding), sample, 0);
    return first.isEmpty() ? 0 : first.get(0).lambda();
  }

  private Offers newOffers() {
    return new Offers(task.basis, task.order, workers);
  }

  private double[] pulls(Loss loss) {
    double[] pulls = new double[task.basis.rows()];
    int[] rows = sample.rows();
    for (int k = 0; k < rows.length; k++) {
      pulls[rows[k]] = sample.shares()[rows[k]] * loss.score(residuals[k]);
    }
    Kernels.addScaled(pulls, -Kernels.sum(pulls), sample.shares(), 0, pulls.length);
    return pulls;
  }

  /** One step, in which the terms of other surfaces may enter too. */
  Growth step(double lambda, List<Surface> others) {
    Map<Product, Double> known = new LinkedHashMap<>(surface.terms());
    others.forEach(other -> other.terms().forEach(known::putIfAbsent));
    return advance(
        loss -> solve(withOffers(known, offers, loss, lambda), loss, lambda),
        wide -> solve(withOffers(known, newOffers(), wide, lambda), wide, lambda));
  }

  private Map<Product, Double> withOffers(
      Map<Product, Double> known, Offers from, Loss loss, double lambda) {
    Map<Product, Double> signed = new LinkedHashMap<>(known);
    int most =
        known.size() + (int) Math.max(LEAST_NEW, Math.min(MOST_NEW, NEW_SHARE * surface.size()));
    for (HingeScan.Offer offer : from.find(surface, pulls(loss), sample, lambda)) {
      if (signed.size() < most) {
        signed.putIfAbsent(offer.product(), offer.sign());
      }
    }
    return signed;
  }

  /** Keeps at most so many terms, and none that gains less than so many sigmas squared in all. */
  Growth prune(double lambda, int most, double leastGain) {
    double negligible = leastGain * Math.pow(loss().scale(), 2) / sample.count();
    Surface pruned =
        Pruning.of(
            surface, new Products(task.basis, sample, surface.terms(), workers), most, negligible);
    Map<Product, Double> signed = new LinkedHashMap<>(pruned.terms());
    signed.replaceAll((product, b) -> task.basis.allows(product, b) ? b : -b);
    surface = new Surface(pruned.intercept(), signed);
    residuals = residualsOf(surface);
    // The start may be far off, so the loss is fitted anew after a first solution.
    Function<Loss, Solution> refit = loss -> solve(surface.terms(), loss, lambda);
    return advance(refit, refit).advance(refit, refit);
  }

  /**
   * Solves under the usual loss. That can give up on a small group with a large effect, or be too
   * narrow to hold the fit against lambda, so a loss that heeds the far rows then gets a try.
   */
  private Growth advance(Function<Loss, Solution> usually, Function<Loss, Solution> widely) {
    Loss loss = loss();
    Solution solution = usually.apply(loss);
    if (hasGivenUp(loss, solution.residuals)) {
      double left = rootMeanSquare(solution.residuals);
      Solution wide = widely.apply(loss.at(left));
      solution = rootMeanSquare(wide.residuals) < FAR_BETTER * left ? wide : solution;
    }
    surface = solution.surface;
    residuals = solution.residuals;
    return this;
  }

  private boolean hasGivenUp(Loss loss, double[] rest) {
    return Double.isFinite(loss.nu()) && rootMeanSquare(rest) > GIVEN_UP * loss.scale();
  }

  private double rootMeanSquare(double[] rest) {
    return Math.sqrt(Kernels.weightedSquares(rest, sample.weights(), 0) / sample.count());
  }

  private Solution solve(Map<Product, Double> signed, Loss loss, double lambda) {
    Products products = new Products(task.basis, sample, signed, workers);
    PointSolver solver = products.solve(surface, response, loss, lambda);
    return new Solution(products.surface(solver.coefficients()::of), solver.residuals());
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Solution(Surface surface, double[] residuals) {}
}
