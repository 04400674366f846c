package heavylasso.lasso;

import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.path.Criterion;
import heavylasso.path.Grid;
import heavylasso.path.LassoPath;
import heavylasso.path.PathSearch;
import heavylasso.path.PathSolver;
import heavylasso.path.PilotedPath;
import heavylasso.path.Point;
import heavylasso.path.Quality;
import heavylasso.path.RelaxedPath;
import heavylasso.penalty.Taper;
import heavylasso.solver.Problem;
import heavylasso.tuning.LassoTuning;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The grid, the path solver and the criterion that the settings ask for on one problem. */
final class PathPlan {

  /** Keeps the logarithm of the ratio finite. */
  private static final double LEAST_RATIO = 1e-100;

  /** The values that the authors of the two penalties recommend. */
  private static final double MCP_GAMMA = 3;

  private static final double SCAD_GAMMA = 3.7;

  private final Problem problem;
  private final Choices settings;

  PathPlan(Problem problem, Choices settings) {
    this.problem = problem;
    this.settings = settings;
  }

  /** The automatic or requested grid of a path, not counting -lambda and -lambdas. */
  Grid grid(PathSolver path) {
    double largest = path.largestLambda();
    boolean automatic = !settings.isChanged(Setting.LAMBDA_MIN_RATIO);
    double usual =
        problem.count() < problem.design().predictors()
            ? LassoTuning.LAMBDA_MIN_RATIO_IF_WIDE
            : LassoTuning.LAMBDA_MIN_RATIO;
    double ratio =
        automatic
            ? Math.max(LEAST_RATIO, Math.min(usual, path.lambdaToReach() / largest))
            : settings.get(Setting.LAMBDA_MIN_RATIO);
    return Grid.geometric(largest, ratio, settings.get(Setting.NUM_LAMBDAS), automatic)
        .expecting(settings.isChanged(Setting.NUM_LAMBDAS) ? 0 : candidates() - redundant());
  }

  Criterion criterion(Selection selection) {
    double n = problem.count();
    return switch (selection) {
      case BIC, PIVOTAL -> isShrunk() ? Criterion.shrunkBic(n, candidates()) : Criterion.bic(n);
      case AICC -> Criterion.aicc(n, isShrunk() ? LassoTuning.AICC_DF_FACTOR : 1);
      case BIC_PLAIN -> Criterion.bic(n);
      case AICC_PLAIN -> Criterion.plainAicc(n);
      case EBIC -> Criterion.ebic(n, candidates());
      case LOO, CV, CV1SE -> Criterion.leaveOneOut();
      case BIC_RSS -> Criterion.residualSquares(n, Math.log(n), LassoTuning.MIN_SCALE);
      case AIC_RSS -> Criterion.residualSquares(n, 2, LassoTuning.MIN_SCALE);
    };
  }

  private boolean isShrunk() {
    return !settings.isChanged(Setting.PENALTY) && !settings.isChanged(Setting.RELAX);
  }

  private int candidates() {
    return (int)
        IntStream.range(0, problem.design().predictors())
            .filter(j -> !problem.penalty().isExcluded(j))
            .count();
  }

  PathSolver newPath(PathSearch.Listener pilotListener) {
    LassoPath lasso = new LassoPath(problem);
    if (isShrunk()) {
      return lasso;
    }
    boolean guarded =
        settings.get(Setting.SELECTION) == Selection.BIC && !settings.isChanged(Setting.LAMBDA);
    if (settings.isChanged(Setting.RELAX) && !guarded) {
      return new RelaxedPath(problem, lasso, settings.get(Setting.RELAX), problem.sizeCap());
    }
    Grid grid = grid(lasso);
    PathSearch search =
        new PathSearch(
                lasso,
                grid,
                Criterion.aicc(problem.count(), LassoTuning.AICC_DF_FACTOR),
                pilotListener)
            .run(false);
    // Unshrunk, the best of many noise columns gains more than BIC charges for it.
    double cap =
        guarded ? sizeChosenByBic(search) + LassoTuning.EXTRA_TERMS : Double.POSITIVE_INFINITY;
    if (settings.isChanged(Setting.RELAX)) {
      return new RelaxedPath(problem, new LassoPath(problem), settings.get(Setting.RELAX), cap);
    }
    PilotedPath.Pilot pilot =
        new PilotedPath.Pilot(problem, lasso, search.points().get(search.best()), cap);
    return switch (settings.get(Setting.PENALTY)) {
      case MCP -> PilotedPath.tapered(pilot, reach -> Taper.mcp(gamma(MCP_GAMMA), reach));
      case SCAD -> PilotedPath.tapered(pilot, reach -> Taper.scad(gamma(SCAD_GAMMA), reach));
      default -> PilotedPath.adaptive(pilot, gamma(1));
    };
  }

  private double sizeChosenByBic(PathSearch lasso) {
    return lasso.points().stream()
        .map(Point::quality)
        .filter(quality -> quality.degreesOfFreedom() <= problem.sizeCap())
        .min(Comparator.comparingDouble(Criterion.shrunkBic(problem.count(), candidates())::of))
        .map(Quality::degreesOfFreedom)
        .orElse(problem.sizeCap());
  }

  private double gamma(double usual) {
    return settings.isChanged(Setting.GAMMA) ? settings.get(Setting.GAMMA) : usual;
  }

  /** One indicator of each nominal attribute follows from the others, and need never enter. */
  private int redundant() {
    int[] groups = problem.design().data().groups();
    return (int)
        IntStream.range(1, groups.length)
            .filter(j -> groups[j] == groups[j - 1])
            .map(j -> groups[j])
            .distinct()
            .count();
  }
}
