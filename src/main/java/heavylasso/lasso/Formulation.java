package heavylasso.lasso;

import heavylasso.Setting;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.Fingerprints;
import heavylasso.data.Line;
import heavylasso.data.Response;
import heavylasso.loss.ExponentialLoss;
import heavylasso.loss.HuberLoss;
import heavylasso.loss.Loss;
import heavylasso.loss.QuantileLoss;
import heavylasso.loss.RankLoss;
import heavylasso.loss.ScaleRule;
import heavylasso.loss.SquaredLoss;
import heavylasso.loss.StudentLoss;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Precision;
import heavylasso.solver.Problem;

/** A dataset and settings turned into the solver's {@link Problem}, and the way back to units. */
final class Formulation {
  /** The least sigma, as a share of the response's spread. */
  static final double SCALE_FLOOR = 1e-6;

  /** Tied values would pull sigma to 0 and leave every other row an outlier. */
  private static final double TIED_SCALE_FLOOR = 0.5;

  /** A given sigma is kept above this many spreads, so that its powers do not vanish. */
  private static final double LEAST_GIVEN_SCALE = 1e-30;

  private final Choices settings;
  private final Design design;
  private final Response response;
  private final ScaleRule rule;
  private final Problem problem;

  /**
   * The unit of the class in which the ridge part is stated. A given lambda is in the data's own. A
   * chosen one takes the class's spread, or the mix of lasso and ridge would depend on the units.
   */
  private final double ridgeUnit;

  /** Standardises a dataset's columns in place, as the settings ask. */
  static Design design(Dataset data, Choices settings, Workers workers) {
    return new Design(data, !settings.get(Setting.NO_INTERCEPT), workers);
  }

  Formulation(Design design, Choices settings) {
    this(design, settings, Fingerprints.distinctRows(design, design.data().response()));
  }

  /** For a design that stands for a table with so many distinct rows. */
  Formulation(Design design, Choices settings, double distinctRows) {
    this(design, settings, distinctRows, Double.NaN);
  }

  /** The same for some of the rows, with the same penalty in the data's own units. */
  Formulation on(Dataset rows) {
    Design part = design(rows, settings, Workers.NONE);
    return new Formulation(
        part, settings, Fingerprints.distinctRows(part, rows.response()), ridgeUnit);
  }

  private Formulation(
      Design design, Choices settings, double distinctRows, double inheritedRidgeUnit) {
    this.design = design;
    Dataset data = design.data();
    this.settings = settings;
    boolean centred = !settings.get(Setting.NO_INTERCEPT);
    response = new Response(data.response(), design.weights(), centred, !settings.isSquared());
    boolean given = settings.isChanged(Setting.LAMBDA) || settings.isChanged(Setting.LAMBDAS);
    ridgeUnit =
        !Double.isNaN(inheritedRidgeUnit) ? inheritedRidgeUnit : given ? 1 : response.unit();
    double fixedScale = settings.fixedOrNaN(Setting.SCALE) / response.unit();
    rule =
        new ScaleRule(
            Math.max(LEAST_GIVEN_SCALE, Math.min(Limits.FARTHEST, fixedScale)),
            response.isMostlyTied() && !settings.isSquared() ? TIED_SCALE_FLOOR : SCALE_FLOOR);
    problem =
        new Problem(
            design,
            response,
            initialLoss(),
            Penalties.of(design, data.groups(), settings, response.unit() / ridgeUnit),
            new Precision(
                settings.get(Setting.TOLERANCE),
                settings.get(Setting.MAX_ITERATIONS),
                !settings.isSquared()),
            distinctRows);
  }

  /** The loss of a fitted point, from which sigma and nu can be estimated further. */
  Loss lossOf(FittedPoint point) {
    Loss first = problem.initialLoss();
    Loss shaped = first instanceof StudentLoss student ? student.withNu(point.nu()) : first;
    return rule.isFixed()
        ? shaped
        : shaped.at(Math.max(rule.floor(), point.scale() / response.unit()));
  }

  private Loss initialLoss() {
    double scale = rule.initial();
    return switch (settings.get(Setting.LOSS)) {
      case STUDENT ->
          settings.isSquared()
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

  PathPlan plan() {
    return new PathPlan(problem, settings);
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

  /** What an information criterion gains when the residuals go back to the data's units. */
  double criterionOffset() {
    return 2 * problem.count() * Math.log(response.unit());
  }

  /** Coefficients in the data's own units. */
  Line line(Coefficients coefficients, double location) {
    return OwnUnits.line(design, response, coefficients, location);
  }
}
