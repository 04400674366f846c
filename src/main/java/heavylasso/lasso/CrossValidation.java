package heavylasso.lasso;

import heavylasso.Setting;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.Folds;
import heavylasso.data.RowWeights;
import heavylasso.loss.Loss;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.path.Criterion;
import heavylasso.path.Grid;
import heavylasso.path.PathSearch;
import heavylasso.path.Point;
import heavylasso.solver.Problem;
import java.util.List;
import java.util.function.Consumer;

/**
 * K-fold cross-validation of lambda. Each fold standardises, and estimates sigma and nu, for
 * itself.
 */
final class CrossValidation {
  private final Formulation whole;
  private final Folds folds;
  private final Workers workers;
  private final Consumer<String> progress;

  CrossValidation(Formulation whole, Choices settings, Workers workers, Consumer<String> progress) {
    this.whole = whole;
    this.workers = workers;
    this.progress = progress;
    Problem problem = whole.problem();
    folds =
        new Folds(
            problem.design(),
            problem.response().values(),
            settings.get(Setting.FOLDS),
            settings.get(Setting.SEED));
  }

  int folds() {
    return folds.count();
  }

  /** The held-out loss at the lambdas of the points, in the whole data's standardised units. */
  HeldOutCurve curve(List<Point> points) {
    return new HeldOutCurve(workers.map(folds.count(), fold -> test(fold, points)));
  }

  private HeldOutCurve.Fold test(int fold, List<Point> points) {
    progress.accept("cross-validation fold " + (fold + 1) + " of " + folds.count());
    Design design = whole.problem().design();
    Formulation formulation = whole.on(design.rawSubset(row -> folds.trains(fold, row)));
    double toFold = whole.lambdaUnit() / formulation.lambdaUnit();
    Grid grid = Grid.of(points.stream().mapToDouble(point -> point.lambda() * toFold).toArray());
    PathSearch.Listener silent = (number, outOf, point) -> {};
    PathSearch search =
        new PathSearch(formulation.plan().newPath(silent), grid, Criterion.leaveOneOut(), silent)
            .run(true);

    // One loss scores every lambda: that at the noise level that this fold has estimated.
    Loss validationLoss = search.bestPredictor().loss();
    Dataset held = design.rawSubset(row -> folds.of(row) == fold);
    RowWeights weights = new RowWeights(held.weights());
    double unit = formulation.problem().response().unit();
    double toWhole = unit / whole.problem().response().unit() / toFold;
    double[] losses = new double[points.size()];
    for (int k = 0; k < losses.length; k++) {
      Point point = search.points().get(Math.min(k, grid.length() - 1));
      double[] residuals = formulation.line(point.coefficients(), point.location()).residuals(held);
      losses[k] =
          toWhole * weights.mean(residuals, r -> validationLoss.heldOut(Limits.bounded(r / unit)));
    }
    return new HeldOutCurve.Fold(weights.total(), losses);
  }
}
