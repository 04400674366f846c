package heavylasso.lasso;

import heavylasso.LassoSettings;
import heavylasso.LossKind;
import heavylasso.PenaltyKind;
import heavylasso.Selection;
import heavylasso.Setting;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Refuses settings that contradict each other, with the reason. */
public final class Conflicts {

  public static final List<Setting<?>> OF_SPLINES =
      List.of(
          Setting.INTERACTIONS,
          Setting.KNOTS,
          Setting.TRANSFORM,
          Setting.PREDICT,
          Setting.FAMILY,
          Setting.EXPOSURE,
          Setting.INCREASING,
          Setting.DECREASING,
          Setting.LINEAR,
          Setting.NO_INTERACTIONS,
          Setting.EQUATION);

  public static final List<Setting<?>> OF_BAYES =
      List.of(Setting.EXPECTED_TERMS, Setting.FDR, Setting.SAMPLES, Setting.CHAINS);

  /** What every kind of fit takes. */
  private static final List<Setting<?>> SHARED =
      List.of(
          Setting.NU,
          Setting.SEED,
          Setting.NUM_SLOTS,
          Setting.FIT_ALL_ROWS,
          Setting.WEIGHTS,
          Setting.MAX_TERMS,
          Setting.CALENDAR,
          Setting.ID,
          Setting.GROUP_BY,
          Setting.ORDER_BY,
          Setting.WEIGHT_BY,
          Setting.KEEP_ROWS);

  private Conflicts() {}

  /** Refuses a changed setting that is neither shared nor taken by a kind of fit. */
  public static void requireOnly(LassoSettings settings, String kind, Predicate<Setting<?>> taken) {
    for (Setting<?> setting : Setting.values()) {
      if (!SHARED.contains(setting)
          && !taken.test(setting)
          && !settings.get(setting).equals(setting.defaultValue())) {
        throw new IllegalArgumentException(setting + " means nothing to " + kind + ". Remove it.");
      }
    }
  }

  /** Refuses any of some settings that a fit by passes cannot serve. */
  public static void requireUnchangedByPasses(
      LassoSettings settings, List<Setting<?>> needingRows) {
    refuseByPasses(
        needingRows.stream()
            .filter(new Choices(settings)::isChanged)
            .map(Setting::toString)
            .findFirst());
  }

  static void refuseByPasses(Optional<String> option) {
    refuseIf(
        option.isPresent(),
        option.orElse("") + " needs all rows in memory. Remove it, or fit the table in memory.");
  }

  static void check(Choices settings) {
    requireOnly(
        settings.settings(),
        "a lasso",
        some -> !OF_SPLINES.contains(some) && !OF_BAYES.contains(some));
    refuseIf(
        settings.get(Setting.CONFIDENCE)
            && List.of(LossKind.QUANTILE, LossKind.RANK).contains(settings.get(Setting.LOSS)),
        "-confidence needs a smooth loss. Use the Student, Huber or exponential one.");
    checkMaxTerms(settings.settings());
    checkLoss(settings);
    checkPenalty(settings);
    refuseIf(
        settings.isChanged(Setting.LAMBDA) && settings.isChanged(Setting.LAMBDAS),
        "-lambda fixes one lambda and -lambdas gives several to choose from. Use one of the two.");
  }

  public static void checkMaxTerms(LassoSettings settings) {
    refuseIf(
        settings.get(Setting.MAX_TERMS) != Setting.AUTO && settings.get(Setting.GROUP_NOMINAL),
        "-max-terms picks labels one by one, and -group-nominal keeps them together. Use one of the"
            + " two.");
  }

  private static void checkLoss(Choices settings) {
    LossKind loss = settings.get(Setting.LOSS);
    belongsTo(settings, Setting.NU, LossKind.STUDENT);
    belongsTo(settings, Setting.THRESHOLD, LossKind.HUBER);
    belongsTo(settings, Setting.QUANTILE, LossKind.QUANTILE);
    belongsTo(settings, Setting.TAU, LossKind.EXPONENTIAL);
    boolean pivotal = settings.get(Setting.SELECTION) == Selection.PIVOTAL;
    refuseIf(
        pivotal && loss != LossKind.RANK,
        "-selection pivotal holds only for the rank loss. Use RankLasso, or another rule.");
    refuseIf(
        pivotal && settings.isChanged(Setting.LAMBDAS),
        "-selection pivotal computes its own lambda. To choose among -lambdas, add -selection"
            + " bic.");
    refuseIf(
        pivotal && settings.get(Setting.ALPHA) == 0,
        "-selection pivotal sets the lasso part, and -alpha 0 has none. Use another rule.");
    refuseIf(
        loss == LossKind.RANK && settings.get(Setting.NO_INTERCEPT),
        "-no-intercept means nothing to the rank loss, which ignores a shift. Remove it.");
  }

  private static void belongsTo(Choices settings, Setting<?> setting, LossKind owner) {
    refuseIf(
        settings.isChanged(setting) && settings.get(Setting.LOSS) != owner,
        setting + " belongs to the " + owner + " loss. Remove it, or choose that loss.");
  }

  private static void checkPenalty(Choices settings) {
    PenaltyKind penalty = settings.get(Setting.PENALTY);
    boolean lasso = penalty == PenaltyKind.LASSO;
    double gamma = settings.fixedOrNaN(Setting.GAMMA);
    refuseIf(
        lasso && settings.isChanged(Setting.GAMMA),
        "-gamma shapes the adaptive, mcp and scad penalties. Add -penalty, or remove -gamma.");
    refuseIf(penalty == PenaltyKind.MCP && gamma <= 1, "-gamma must be above 1 for -penalty mcp.");
    refuseIf(
        penalty == PenaltyKind.SCAD && gamma <= 2, "-gamma must be above 2 for -penalty scad.");
    refuseIf(
        !lasso && settings.isChanged(Setting.RELAX),
        "-relax undoes the lasso's shrinkage, which this -penalty avoids already. Use one of the"
            + " two.");
    refuseIf(
        settings.get(Setting.ALPHA) == 0 && (!lasso || settings.isChanged(Setting.RELAX)),
        "-alpha 0 is ridge regression, which keeps every attribute, so -penalty and -relax have"
            + " nothing to work on. Raise -alpha, or remove them.");
  }

  private static void refuseIf(boolean contradictory, String reason) {
    if (contradictory) {
      throw new IllegalArgumentException(reason);
    }
  }

  /** The settings with some of them back at their defaults. */
  public static LassoSettings without(LassoSettings settings, List<Setting<?>> dropped) {
    LassoSettings rest = settings;
    for (Setting<?> setting : dropped) {
      rest = reset(rest, setting);
    }
    return rest;
  }

  private static <T> LassoSettings reset(LassoSettings settings, Setting<T> setting) {
    return settings.with(setting, setting.defaultValue());
  }
}
