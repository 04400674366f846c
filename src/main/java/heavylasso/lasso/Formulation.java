package heavylasso.lasso;

import heavylasso.Setting;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.DuplicateColumns;
import heavylasso.data.Line;
import heavylasso.data.Response;
import heavylasso.data.Standardization;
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
import heavylasso.penalty.Groups;
import heavylasso.penalty.Penalty;
import heavylasso.penalty.Taper;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Precision;
import heavylasso.solver.Problem;
import heavylasso.tuning.LassoTuning;
import java.util.Arrays;
import java.util.List;

/** A dataset and settings turned into the solver's {@link Problem}, and the way back to units. */
final class Formulation {

  /** A given sigma is kept above this many spreads, so that its powers do not vanish. */
  private static final double MIN_GIVEN_SCALE = 1e-30;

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

  /**
   * Scales a dataset's columns in place, and centres them if there is an intercept. That holds
   * under -no-standardize too, which acts through {@link Penalty#scale}.
   */
  static Design design(Dataset data, Choices settings, Workers workers) {
    return new Design(data, !settings.get(Setting.NO_INTERCEPT), workers);
  }

  Formulation(Design design, Choices settings) {
    this(design, settings, design.distinctRows().count());
  }

  /** For a design that stands for a table with so many distinct rows. */
  Formulation(Design design, Choices settings, double distinctRows) {
    this(design, settings, distinctRows, Double.NaN);
  }

  /**
   * The problem on a subset of the rows, such as a fold, with the same penalty in the data's own
   * units.
   */
  Formulation on(Dataset rows) {
    Design part = design(rows, settings, Workers.NONE);
    return new Formulation(part, settings, part.distinctRows().count(), ridgeUnit);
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
            Math.max(MIN_GIVEN_SCALE, Math.min(Limits.FARTHEST, fixedScale)),
            response.isMostlyTied() && !settings.isSquared()
                ? LassoTuning.MIN_SCALE_IF_TIED
                : LassoTuning.MIN_SCALE);
    problem =
        new Problem(
            design,
            response,
            initialLoss(),
            penalty(design, data.groups(), settings, response.unit() / ridgeUnit),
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

  /** 2 n log(unit), which a deviance gains when the residuals go back to the data's units. */
  double criterionOffset() {
    return 2 * problem.sampleSize() * Math.log(response.unit());
  }

  /** Coefficients in the data's own units. */
  Line line(Coefficients coefficients, double location) {
    return OriginalUnits.line(design, response, coefficients, location);
  }

  /**
   * The penalty factor, scale and group of each column. Constant and duplicate columns are
   * excluded.
   */
  private static Penalty penalty(
      Design design, int[] attributes, Choices settings, double responseUnit) {
    int count = design.predictors();
    double[] factors = factors(settings, count);
    double[] scales = new double[count + 1];
    int[] labels = new int[count + 1];
    boolean grouping = settings.get(Setting.GROUP_NOMINAL);
    boolean standardized = !settings.get(Setting.NO_STANDARDIZE);
    for (int j = 0; j < count; j++) {
      Standardization how = design.standardization(j);
      scales[j] = how.isConstant() ? 1 : (standardized ? how.deviation() : 1) / how.divisor();
      labels[j] = grouping && factors[j] > 0 ? attributes[j] : -1 - j;
    }
    scales[count] = 1;
    labels[count] = -1 - count;
    Groups groups = new Groups(labels, j -> j == count || !design.standardization(j).isConstant());
    for (int j = 0; j < count; j++) {
      if (design.standardization(j).isConstant() && groups.length(j) == 1) {
        factors[j] = Penalty.EXCLUDED;
      }
    }
    double alpha = settings.get(Setting.ALPHA);
    boolean nonNegative = settings.get(Setting.NON_NEGATIVE);
    // A ridge shares a coefficient out between duplicates, so there they all stay.
    if (alpha == 1) {
      DuplicateColumns.find(
          design,
          (earlier, later, opposite) -> {
            boolean lone = groups.length(earlier) == 1 && groups.length(later) == 1;
            return lone
                && !(opposite && nonNegative)
                && dropMorePenalized(factors, scales, earlier, later);
          });
    }
    Penalty.Shape shape =
        new Penalty.Shape(alpha, (1 - alpha) * responseUnit, Taper.NONE, nonNegative);
    return new Penalty(factors, scales, groups, shape);
  }

  private static double[] factors(Choices settings, int count) {
    List<Double> given = settings.get(Setting.PENALTY_FACTORS);
    if (!given.isEmpty() && given.size() != count) {
      throw new IllegalArgumentException(
          "-penalty-factors has "
              + given.size()
              + " numbers for "
              + count
              + " columns. Give one for each column.");
    }
    double[] factors = new double[count + 1];
    Arrays.setAll(factors, j -> j < given.size() ? given.get(j) : 1);
    factors[count] = settings.get(Setting.NO_INTERCEPT) ? Penalty.EXCLUDED : 0;
    return factors;
  }

  /** Of two duplicates the lasso needs only the less penalised; of equals, the first. */
  private static boolean dropMorePenalized(
      double[] factors, double[] scales, int earlier, int later) {
    if (factors[earlier] == Penalty.EXCLUDED) {
      return false;
    }
    boolean laterIsLessPenalized =
        factors[later] * scales[later] < factors[earlier] * scales[earlier] * (1 - Limits.TIE);
    factors[laterIsLessPenalized ? earlier : later] = Penalty.EXCLUDED;
    return true;
  }
}
