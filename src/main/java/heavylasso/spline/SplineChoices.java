package heavylasso.spline;

import heavylasso.FamilyKind;
import heavylasso.LassoSettings;
import heavylasso.PredictionKind;
import heavylasso.Setting;
import heavylasso.Transform;
import heavylasso.data.ClassValues;
import heavylasso.form.ResponseTransform;
import heavylasso.lasso.Conflicts;
import heavylasso.loss.BinomialFamily;
import heavylasso.loss.Family;
import heavylasso.loss.MeanFamily;
import heavylasso.loss.PoissonFamily;
import heavylasso.loss.SquaredFamily;
import heavylasso.loss.StudentFamily;
import heavylasso.loss.StudentLoss;
import heavylasso.loss.TweedieFamily;
import heavylasso.math.Interval;
import heavylasso.tuning.OutcomeTuning;
import heavylasso.tuning.SplineTuning;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The settings of a spline fit, with each automatic value resolved where that is possible. */
record SplineChoices(
    LassoSettings settings,
    Family family,
    Transform transform,
    @Nullable OutcomeScale outcome,
    @Nullable TransformedResponse levelled) {
  static SplineChoices of(LassoSettings settings) {
    Conflicts.requireOnly(settings, "splines", Conflicts.OF_SPLINES::contains);
    return of(settings, false);
  }

  private static SplineChoices of(LassoSettings settings, boolean fitsMean) {
    double nu = settings.get(Setting.NU);
    Transform given = settings.get(Setting.TRANSFORM);
    return new SplineChoices(
        settings,
        fitsMean || nu > StudentLoss.NORMAL_NU
            ? SquaredFamily.UNLIMITED
            : StudentFamily.of(nu == Setting.AUTO ? Double.NaN : nu),
        // A mean, and a line that the user asks for, belong in the class's own units.
        (fitsMean || !settings.get(Setting.LINEAR).isEmpty()) && given == Transform.AUTO
            ? Transform.NONE
            : given,
        null,
        null);
  }

  /**
   * The choices for a class whose {@link FamilyChoice} has been made. The mean of a measurement
   * that is often at a floor or ceiling is fitted directly, and not reached by a shift.
   */
  SplineChoices forClass(ClassValues values, double[] response, RowSubset all, int exposure) {
    FamilyKind kind = settings.get(Setting.FAMILY);
    if (kind == FamilyKind.STUDENT) {
      return of(
          settings,
          predictsMean()
              && (values.isTwoValued()
                  || shareAtLimits(response, all) > SplineTuning.LEAST_SQUARES_POINT_MASS));
    }
    Interval two =
        kind == FamilyKind.BINOMIAL
            ? values.twoValues().orElse(new Interval(0, 1))
            : new Interval(0, 1);
    double ones =
        (all.count() * all.mean(i -> response[i] == two.high() ? 1 : 0) + OutcomeTuning.PRIOR_ROWS)
            / (all.count() + 2 * OutcomeTuning.PRIOR_ROWS);
    MeanFamily own =
        kind == FamilyKind.BINOMIAL
            ? new BinomialFamily(ones, 0, guards())
            : kind == FamilyKind.POISSON ? PoissonFamily.of(1) : new TweedieFamily(1);
    return new SplineChoices(
        settings, own, transform, new OutcomeScale(kind, own, two, exposure, 1), null);
  }

  /** The same for a measurement whose level has been fitted on some scale. */
  SplineChoices on(TransformedResponse scale) {
    return new SplineChoices(settings, family, transform, outcome, scale);
  }

  /**
   * The class less the level of its rows, by which wrong ones show. It stays as it is without a
   * level.
   */
  double[] withoutLevel(double[] response, Basis basis) {
    return levelled == null
        ? response
        : IntStream.range(0, response.length)
            .mapToDouble(i -> levelled.target[i] - basis.table().offsets[i])
            .toArray();
  }

  /** The share of the rows at the class's floor or ceiling; 0 if it is constant. */
  static double shareAtLimits(double[] response, RowSubset rows) {
    Interval limits = new TransformedResponse(ResponseTransform.IDENTITY, response, rows).limits;
    return limits.low() < limits.high() ? rows.mean(i -> limits.endsAt(response[i]) ? 1 : 0) : 0;
  }

  /** The scales on which the class is tried. */
  List<TransformedResponse> responses(CrossValidation rows) {
    if (levelled != null) {
      return List.of(
          new TransformedResponse(levelled.transform, rows.response, rows.trusted, levelled));
    }
    return outcome == null
        ? TransformedResponse.candidates(transform, rows.response, rows.trusted)
        : List.of(
            new OutcomeResponse(
                outcome.over(rows.basis, rows.response, rows.trusted),
                rows.basis,
                rows.response,
                rows.trusted));
  }

  /**
   * A plain line gets HeavyLasso's own loss, with the most likely sigma and nu. Under Cauchy noise
   * at 100 x 120, that of the curves has 1.2 times the error.
   */
  Family familyOfLine() {
    return family instanceof StudentFamily own
        ? new StudentFamily(own.nu(), 1, own.estimatesNu(), false)
        : family;
  }

  boolean predictsMean() {
    return settings.get(Setting.PREDICT) == PredictionKind.MEAN;
  }

  int maxOrder() {
    return givenOr(Setting.INTERACTIONS, SplineTuning.DEFAULT_MAX_ORDER);
  }

  int maxTerms() {
    return givenOr(Setting.MAX_TERMS, Integer.MAX_VALUE);
  }

  /** Tables have too many cells for a model that is to be short. */
  boolean pools() {
    return settings.get(Setting.MAX_TERMS) == Setting.AUTO;
  }

  /** A path ends beyond so many terms. */
  int pathTerms() {
    return pools()
        ? SplineTuning.TERMS_BEFORE_POOLING
        : Math.max(maxTerms(), SplineTuning.TERMS_BEFORE_PRUNING);
  }

  boolean hasOwnKnots() {
    return settings.get(Setting.KNOTS) != Setting.AUTO;
  }

  int knots(double rows) {
    return givenOr(Setting.KNOTS, Basis.usualKnots(rows));
  }

  private int givenOr(Setting<Integer> setting, int otherwise) {
    return settings.get(setting) == Setting.AUTO ? otherwise : settings.get(setting);
  }

  /** Whether wrong rows are set aside. */
  boolean guards() {
    return !settings.get(Setting.FIT_ALL_ROWS) && settings.get(Setting.NU) <= StudentLoss.NORMAL_NU;
  }
}
