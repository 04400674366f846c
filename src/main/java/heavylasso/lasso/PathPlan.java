package heavylasso.lasso;

import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.path.Criterion;
import heavylasso.path.FitStatistics;
import heavylasso.path.Grid;
import heavylasso.path.LassoPath;
import heavylasso.path.PathSearch;
import heavylasso.path.PathSolver;
import heavylasso.path.PilotedPath;
import heavylasso.path.Point;
import heavylasso.path.RelaxedPath;
import heavylasso.penalty.Taper;
import heavylasso.solver.Problem;
import heavylasso.tuning.LassoTuning;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The grid, the path solver and the criterion that the settings ask for on one problem. */
final class PathPlan {

  /** Keeps the logarithm of the ratio finite. */
  private static final double MIN_RATIO = 1e-100;

  /** The customary concavities, as in ncvreg. SCAD's is Fan and Li's recommendation. */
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
        problem.sampleSize() < problem.design().predictors()
            ? LassoTuning.LAMBDA_MIN_RATIO_IF_WIDE
            : LassoTuning.LAMBDA_MIN_RATIO;
    double ratio =
        automatic
            ? Math.max(MIN_RATIO, Math.min(usual, path.lambdaToReach() / largest))
            : settings.get(Setting.LAMBDA_MIN_RATIO);
    return Grid.geometric(largest, ratio, settings.get(Setting.NUM_LAMBDAS), automatic)
        .expecting(settings.isChanged(Setting.NUM_LAMBDAS) ? 0 : candidates() - redundant());
  }

  Criterion criterion(Selection selection) {
    double n = problem.sampleSize();
    return switch (selection) {
      case BIC, PIVOTAL ->
          isPlainLasso() ? Criterion.modifiedBic(n, candidates()) : Criterion.bic(n);
      case AICC -> Criterion.aicc(n, isPlainLasso() ? LassoTuning.AICC_DF_FACTOR : 1);
      case BIC_PLAIN -> Criterion.bic(n);
      case AICC_PLAIN -> Criterion.plainAicc(n);
      case EBIC -> Criterion.ebic(n, candidates());
      case LOO, CV, CV1SE -> Criterion.leaveOneOut();
      case BIC_RSS -> Criterion.residualSquares(n, Math.log(n), LassoTuning.MIN_SCALE);
      case AIC_RSS -> Criterion.residualSquares(n, 2, LassoTuning.MIN_SCALE);
    };
  }

  /** Whether the path is the lasso or elastic net itself: not relaxed, adaptive or concave. */
  private boolean isPlainLasso() {
    return !settings.isChanged(Setting.PENALTY) && !settings.isChanged(Setting.RELAX);
  }

  /** The p of the criteria: the number of columns that may enter. */
  private int candidates() {
    return problem.candidates().length;
  }

  PathSolver newPath(PathSearch.Listener pilotListener) {
    LassoPath lasso = new LassoPath(problem);
    if (isPlainLasso()) {
      return lasso;
    }
    boolean cappedByBic =
        settings.get(Setting.SELECTION) == Selection.BIC && !settings.isChanged(Setting.LAMBDA);
    if (settings.isChanged(Setting.RELAX) && !cappedByBic) {
      return new RelaxedPath(problem, lasso, settings.get(Setting.RELAX), problem.sizeCap());
    }
    Grid grid = grid(lasso);
    PathSearch search =
        new PathSearch(
                lasso,
                grid,
                Criterion.aicc(problem.sampleSize(), LassoTuning.AICC_DF_FACTOR),
                pilotListener)
            .run(false);
    // Unshrunk, the best of many noise columns gains more than BIC charges for it.
    double cap =
        cappedByBic ? sizeChosenByBic(search) + LassoTuning.EXTRA_TERMS : Double.POSITIVE_INFINITY;
    if (settings.isChanged(Setting.RELAX)) {
      return new RelaxedPath(problem, new LassoPath(problem), settings.get(Setting.RELAX), cap);
    }
    PilotedPath.Pilot pilot =
        new PilotedPath.Pilot(problem, lasso, search.points().get(search.best()), cap);
    return switch (settings.get(Setting.PENALTY)) {
      case MCP ->
          PilotedPath.tapered(
              pilot, lambdaToCoefficient -> Taper.mcp(gamma(MCP_GAMMA), lambdaToCoefficient));
      case SCAD ->
          PilotedPath.tapered(
              pilot, lambdaToCoefficient -> Taper.scad(gamma(SCAD_GAMMA), lambdaToCoefficient));
      default -> PilotedPath.adaptive(pilot, gamma(1));
    };
  }

  private double sizeChosenByBic(PathSearch lasso) {
    return lasso.points().stream()
        .map(Point::statistics)
        .filter(statistics -> statistics.degreesOfFreedom() <= problem.sizeCap())
        .min(
            Comparator.comparingDouble(
                Criterion.modifiedBic(problem.sampleSize(), candidates())::of))
        .map(FitStatistics::degreesOfFreedom)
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
