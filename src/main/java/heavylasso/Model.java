package heavylasso;

import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.Fingerprints;
import heavylasso.data.Response;
import heavylasso.data.Standardization;
import heavylasso.data.Workers;
import heavylasso.loss.ExponentialLoss;
import heavylasso.loss.HuberLoss;
import heavylasso.loss.Loss;
import heavylasso.loss.QuantileLoss;
import heavylasso.loss.RankLoss;
import heavylasso.loss.ScaleRule;
import heavylasso.loss.SquaredLoss;
import heavylasso.loss.StudentLoss;
import heavylasso.penalty.Taper;
import heavylasso.select.Criterion;
import heavylasso.select.Grid;
import heavylasso.select.Walk;
import heavylasso.solver.Coefficients;
import heavylasso.solver.LassoTrail;
import heavylasso.solver.PilotedTrail;
import heavylasso.solver.Point;
import heavylasso.solver.Precision;
import heavylasso.solver.Problem;
import heavylasso.solver.RelaxedTrail;
import heavylasso.solver.Trail;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A dataset and settings turned into the solver's {@link Problem}, and the way back to units. */
final class Model {
  /** The least sigma, as a share of the response's spread. */
  private static final double SCALE_FLOOR = 1e-6;

  /** Tied values would pull sigma to 0 and leave every other row an outlier. */
  private static final double TIED_SCALE_FLOOR = 0.5;

  /** The usual AICc (1) stops a lasso too soon, and generalised cross-validation (0.5) too late. */
  private static final double SHRUNK_ROW_USE = 0.75;

  private final LassoSettings settings;
  private final Design design;
  private final Response response;
  private final ScaleRule rule;
  private final Problem problem;

  /**
   * The unit of the class in which the ridge part is stated. A given lambda is in the data's own. A
   * chosen one takes the class's spread, or the mix of lasso and ridge would depend on the units.
   */
  private final double ridgeUnit;

  /** One indicator of each nominal attribute follows from the others, and need never enter. */
  private final int redundant;

  /** Standardises a dataset's columns in place, as the settings ask. */
  static Design design(Dataset data, LassoSettings settings, Workers workers) {
    return new Design(data, !settings.get(Setting.NO_INTERCEPT), workers);
  }

  Model(Design design, LassoSettings settings) {
    this(design, settings, Double.NaN);
  }

  /** The same model for some of the rows, with the same penalty in the data's own units. */
  Model on(Dataset rows) {
    return new Model(design(rows, settings, Workers.NONE), settings, ridgeUnit);
  }

  private Model(Design design, LassoSettings settings, double inheritedRidgeUnit) {
    this.design = design;
    Dataset data = design.data();
    this.settings = settings;
    boolean centred = !settings.get(Setting.NO_INTERCEPT);
    int[] groups = data.groups();
    redundant =
        IntStream.range(1, groups.length)
            .filter(j -> groups[j] == groups[j - 1])
            .map(j -> groups[j])
            .distinct()
            .toArray()
            .length;
    response = new Response(data.response(), design.weights(), centred, !isSquared());
    boolean given = settings.isChanged(Setting.LAMBDA) || settings.isChanged(Setting.LAMBDAS);
    ridgeUnit =
        !Double.isNaN(inheritedRidgeUnit) ? inheritedRidgeUnit : given ? 1 : response.unit();
    double fixedScale = settings.fixedOrNaN(Setting.SCALE) / response.unit();
    rule =
        new ScaleRule(
            Math.max(1e-30, Math.min(1e60, fixedScale)),
            response.isMostlyTied() && !isSquared() ? TIED_SCALE_FLOOR : SCALE_FLOOR);
    problem =
        new Problem(
            design,
            response,
            initialLoss(),
            Penalties.of(design, data.groups(), settings, response.unit() / ridgeUnit),
            new Precision(
                settings.get(Setting.TOLERANCE),
                settings.get(Setting.MAX_ITERATIONS),
                !isSquared()),
            Fingerprints.distinctRows(design, data.response()));
  }

  private boolean isSquared() {
    return isSquared(settings);
  }

  static boolean isSquared(LassoSettings settings) {
    // Beyond this the two losses agree to every digit, and the Student formulas would overflow.
    return settings.get(Setting.NU) > 1e17;
  }

  private Loss initialLoss() {
    double scale = rule.initial();
    return switch (settings.get(Setting.LOSS)) {
      case STUDENT ->
          isSquared()
              ? new SquaredLoss(rule, scale)
              : StudentLoss.initial(settings.fixedOrNaN(Setting.NU), rule);
      case HUBER -> new HuberLoss(settings.get(Setting.THRESHOLD), rule, scale);
      case QUANTILE -> new QuantileLoss(settings.get(Setting.QUANTILE), rule, scale);
      case RANK -> new RankLoss(design.weights().total(), rule, scale);
      case EXPONENTIAL -> new ExponentialLoss(settings.get(Setting.TAU), rule, scale);
    };
  }

  /** The least that an estimate of sigma may be, in standardised units. */
  double leastScale() {
    return rule.floor();
  }

  Problem problem() {
    return problem;
  }

  /** What a standardised lambda is multiplied by to reach the data's units. */
  double lambdaUnit() {
    return problem.initialLoss().isLinear() ? 1 : response.unit();
  }

  /** The -lambda that, with {@link #givenAlpha}, asks for the penalty of a standardised lambda. */
  double givenLambda(double lambda) {
    return lambda * lambdaUnit() * mix();
  }

  double givenAlpha() {
    return settings.get(Setting.ALPHA) / mix();
  }

  private double mix() {
    double alpha = settings.get(Setting.ALPHA);
    return ridgeUnit == 1 ? 1 : alpha + (1 - alpha) / ridgeUnit;
  }

  /** The automatic or requested grid of a trail, not counting -lambda and -lambdas. */
  Grid grid(Trail trail) {
    double largest = trail.largestLambda();
    boolean automatic = !settings.isChanged(Setting.LAMBDA_MIN_RATIO);
    double usual = problem.count() < design.predictors() ? 1e-2 : 1e-3;
    double ratio =
        automatic
            ? Math.max(1e-100, Math.min(usual, trail.lambdaToReach() / largest))
            : settings.get(Setting.LAMBDA_MIN_RATIO);
    return Grid.geometric(largest, ratio, settings.get(Setting.NUM_LAMBDAS), automatic)
        .expecting(settings.isChanged(Setting.NUM_LAMBDAS) ? 0 : candidates() - redundant);
  }

  Criterion criterion(Selection selection) {
    double n = problem.count();
    return switch (selection) {
      case BIC, PIVOTAL -> isShrunk() ? Criterion.shrunkBic(n, candidates()) : Criterion.bic(n);
      case AICC -> Criterion.aicc(n, isShrunk() ? SHRUNK_ROW_USE : 1);
      case BIC_PLAIN -> Criterion.bic(n);
      case AICC_PLAIN -> Criterion.plainAicc(n);
      case EBIC -> Criterion.ebic(n, candidates());
      case LOO, CV, CV1SE -> Criterion.leaveOneOut();
      case BIC_RSS -> Criterion.residualSquares(n, Math.log(n), SCALE_FLOOR);
      case AIC_RSS -> Criterion.residualSquares(n, 2, SCALE_FLOOR);
    };
  }

  private boolean isShrunk() {
    return !settings.isChanged(Setting.PENALTY) && !settings.isChanged(Setting.RELAX);
  }

  /** What an information criterion gains when the residuals go back to the data's units. */
  double criterionOffset() {
    return 2 * problem.count() * Math.log(response.unit());
  }

  private int candidates() {
    return (int)
        IntStream.range(0, design.predictors())
            .filter(j -> !problem.penalty().isExcluded(j))
            .count();
  }

  Trail newTrail(Walk.Listener pilotListener) {
    LassoTrail lasso = new LassoTrail(problem);
    if (isShrunk()) {
      return lasso;
    }
    boolean guarded =
        settings.get(Setting.SELECTION) == Selection.BIC && !settings.isChanged(Setting.LAMBDA);
    if (settings.isChanged(Setting.RELAX) && !guarded) {
      return new RelaxedTrail(problem, lasso, settings.get(Setting.RELAX), problem.sizeCap());
    }
    Grid grid = grid(lasso);
    Walk walk =
        new Walk(lasso, grid, Criterion.aicc(problem.count(), SHRUNK_ROW_USE), pilotListener)
            .run(false);
    // Unshrunk, the best of many noise columns gains more than BIC charges for it.
    double cap =
        guarded ? sizeChosenByBic(walk) + PilotedTrail.SPARE_TERMS : Double.POSITIVE_INFINITY;
    if (settings.isChanged(Setting.RELAX)) {
      return new RelaxedTrail(problem, new LassoTrail(problem), settings.get(Setting.RELAX), cap);
    }
    PilotedTrail.Pilot pilot =
        new PilotedTrail.Pilot(problem, lasso, walk.points().get(walk.best()), cap);
    return switch (settings.get(Setting.PENALTY)) {
      case MCP -> PilotedTrail.tapered(pilot, reach -> Taper.mcp(gamma(3), reach));
      case SCAD -> PilotedTrail.tapered(pilot, reach -> Taper.scad(gamma(3.7), reach));
      default -> PilotedTrail.adaptive(pilot, gamma(1));
    };
  }

  private double sizeChosenByBic(Walk lasso) {
    return lasso.points().stream()
        .map(Point::quality)
        .filter(quality -> quality.degreesOfFreedom() <= problem.sizeCap())
        .min(Comparator.comparingDouble(Criterion.shrunkBic(problem.count(), candidates())::of))
        .map(Point.Quality::degreesOfFreedom)
        .orElse(problem.sizeCap());
  }

  private double gamma(double usual) {
    return settings.isChanged(Setting.GAMMA) ? settings.get(Setting.GAMMA) : usual;
  }

  /** Coefficients in the data's own units. */
  Equation equation(Coefficients coefficients, double location) {
    int predictors = design.predictors();
    double constant = coefficients.of(predictors);
    int terms = coefficients.count() - (constant == 0 ? 0 : 1);
    int[] columns = new int[terms];
    double[] slopes = new double[terms];
    double[] effects = new double[terms];
    double[] means = new double[terms];
    constant += location;
    for (int k = 0; k < terms; k++) {
      columns[k] = coefficients.column(k);
      Standardization how = design.standardization(columns[k]);
      slopes[k] = coefficients.value(k) * (response.unit() / how.divisor());
      effects[k] = coefficients.value(k) * response.unit() * (how.deviation() / how.divisor());
      means[k] = how.mean();
      constant -= coefficients.value(k) * (how.centre() / how.divisor());
    }
    return new Equation(
        response.centre() + constant * response.unit(), columns, slopes, effects, means);
  }
}
