package heavylasso.weka.option;

import heavylasso.PenaltyKind;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.WeightKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** Every option of the schemes, declared once. */
public final class Options {
  public static final SchemeOption<Double> NU =
      SchemeOption.number(
          Setting.NU,
          "How heavy the tails of the noise are, in degrees of freedom. Lower values ignore"
              + " outliers more: 1 is the Cauchy loss, and inf (Infinity) is the ordinary lasso."
              + " Auto estimates it.");
  public static final SchemeOption<Double> THRESHOLD =
      SchemeOption.number(
          Setting.THRESHOLD,
          "Errors beyond this many sigmas count in proportion, and not squared. Lower it to resist"
              + " outliers more.");
  public static final SchemeOption<Double> QUANTILE =
      SchemeOption.number(
          Setting.QUANTILE,
          "The share of class values that should lie below the prediction: 0.5 predicts the median,"
              + " 0.9 a value that is seldom exceeded.");
  public static final SchemeOption<Double> TAU =
      SchemeOption.number(
          Setting.TAU,
          "How soon a row stops counting as its error grows. Raise it to ignore outliers sooner;"
              + " near 0 this is the ordinary lasso.");
  public static final SchemeOption<Double> SCALE =
      SchemeOption.number(
          Setting.SCALE,
          "Sigma, the size of an ordinary error in the units of the class. Rows far beyond it count"
              + " less. Auto estimates it.");
  public static final SchemeOption<Double> LAMBDA =
      SchemeOption.number(
          Setting.LAMBDA,
          "The strength of the penalty. Higher values keep fewer attributes, and 0 keeps all. Auto"
              + " chooses it by the selection rule.");

  private static final String RULES =
      "How lambda is chosen. bic gives a compact model and ebic a smaller one; aicc, loo and cv"
          + " keep more attributes and often predict better; cv1se is the smallest model about as"
          + " good as cv's. bic and aicc are modified for the lasso, and bic-plain and aicc-plain"
          + " are the textbook formulas; bic-rss and aic-rss are the paper's formulas, which"
          + " outliers mislead.";

  public static final SchemeOption<Selection> SELECTION =
      SchemeOption.word(
          Setting.SELECTION,
          List.copyOf(EnumSet.complementOf(EnumSet.of(Selection.PIVOTAL))),
          Selection.BIC,
          RULES + " RankLasso also has pivotal.");
  public static final SchemeOption<Selection> RANK_SELECTION =
      SchemeOption.word(
          Setting.SELECTION,
          List.of(Selection.values()),
          Selection.PIVOTAL,
          RULES + " pivotal needs no tuning, and keeps only what stands clearly above the noise.");
  public static final SchemeOption<Integer> NUM_LAMBDAS =
      SchemeOption.whole(
          Setting.NUM_LAMBDAS,
          "How many lambdas the grid has. More give a finer choice and take longer.");
  public static final SchemeOption<Double> LAMBDA_MIN_RATIO =
      SchemeOption.number(
          Setting.LAMBDA_MIN_RATIO,
          "The grid's last lambda as a share of its first. Auto is 0.001, or 0.01 with more columns"
              + " than rows, and goes further while the fit improves.");
  public static final SchemeOption<List<Double>> LAMBDAS =
      SchemeOption.numbers(
          Setting.LAMBDAS,
          "Your own lambdas to choose among, such as 1,0.3,0.1. They replace the grid.");
  public static final SchemeOption<Integer> FOLDS =
      SchemeOption.whole(Setting.FOLDS, "The number of folds of the selection rules cv and cv1se.");
  public static final SchemeOption<Integer> SEED =
      SchemeOption.whole(
          Setting.SEED, "The random seed of the selection rules that draw folds or permutations.");
  public static final SchemeOption<Boolean> FULL_PATH =
      SchemeOption.flag(
          Setting.FULL_PATH,
          "Fit the whole grid, even after the choice is settled. It is slower, and shows more in"
              + " the plots.");
  public static final SchemeOption<Boolean> PRINT_PATH =
      new SchemeOption<>(
          "print-path",
          "",
          "List lambda, model size, sigma, nu and the criterion for every lambda that was fitted.",
          "on or off",
          false,
          Boolean::valueOf,
          String::valueOf,
          null);
  public static final SchemeOption<Boolean> NO_INTERCEPT =
      SchemeOption.flag(
          Setting.NO_INTERCEPT, "Fit no constant term, so that attributes of 0 predict 0.");
  public static final SchemeOption<Boolean> NO_STANDARDIZE =
      SchemeOption.flag(
          Setting.NO_STANDARDIZE,
          "Penalise coefficients in the data's own units. Use it only if all attributes share one"
              + " unit.");
  public static final SchemeOption<Double> TOLERANCE =
      SchemeOption.number(
          Setting.TOLERANCE,
          "How near to optimal each fit must be, relative to sigma. Lower is more exact and"
              + " slower.");
  public static final SchemeOption<Integer> MAX_ITERATIONS =
      SchemeOption.whole(
          Setting.MAX_ITERATIONS,
          "The most iterations for one lambda. Raise it if the model says that it did not"
              + " converge.");
  public static final SchemeOption<Integer> NUM_SLOTS =
      SchemeOption.whole(
          Setting.NUM_SLOTS,
          "The number of threads, or 0 for all cores. The result does not depend on it.");
  public static final SchemeOption<PenaltyKind> PENALTY =
      SchemeOption.word(
          Setting.PENALTY,
          List.of(PenaltyKind.values()),
          PenaltyKind.LASSO,
          "The lasso shrinks every coefficient. The others spare large ones, and are better at"
              + " finding a few strong attributes.");
  public static final SchemeOption<Double> GAMMA =
      SchemeOption.number(
          Setting.GAMMA,
          "The shape of the penalty. For mcp (auto: 3) and scad (3.7), higher is more like the"
              + " lasso. For adaptive (1), it is the power of the weights.");
  public static final SchemeOption<Double> RELAX =
      SchemeOption.number(
          Setting.RELAX,
          "Refit the kept attributes at this share of lambda, which undoes shrinkage. Try 0.25; 1"
              + " is no refit.");
  public static final SchemeOption<Double> ALPHA =
      SchemeOption.number(
          Setting.ALPHA,
          "The elastic-net mix: 1 is the lasso and 0 is ridge regression. Lower it to keep"
              + " correlated attributes together.");
  public static final SchemeOption<String> UNPENALIZED =
      new SchemeOption<>(
          "unpenalized",
          "<range>",
          "Attributes that are always kept and never shrunk, counted from 1, such as 1,3-5.",
          "a range of attribute numbers such as 1,3-5 or first-3",
          "",
          Options::range,
          text -> text,
          null);
  public static final SchemeOption<List<Double>> PENALTY_FACTORS =
      SchemeOption.numbers(
          Setting.PENALTY_FACTORS,
          "A multiplier of lambda for each attribute in order, such as 1,0.5,2; the class's may be"
              + " left out. An attribute with a higher one enters later.");
  public static final SchemeOption<Boolean> NON_NEGATIVE =
      SchemeOption.flag(Setting.NON_NEGATIVE, "Allow no negative slopes.");
  public static final SchemeOption<Boolean> GROUP_NOMINAL =
      SchemeOption.flag(
          Setting.GROUP_NOMINAL,
          "Keep or drop each nominal attribute as a whole, and not label by label.");
  public static final SchemeOption<Boolean> RESIST_LEVERAGE =
      SchemeOption.flag(
          Setting.RESIST_LEVERAGE,
          "Mend wild cells, also when predicting, and set aside rows whose attributes are unlike"
              + " the others'. Use it if the attributes, and not only the class, may hold gross"
              + " errors.");
  public static final SchemeOption<Boolean> FIT_ALL_ROWS =
      SchemeOption.flag(
          Setting.FIT_ALL_ROWS,
          "Set no row aside, however wrong its class looks. Far rows still count less.");
  public static final SchemeOption<WeightKind> WEIGHTS =
      SchemeOption.word(
          Setting.WEIGHTS,
          List.of(WeightKind.values()),
          WeightKind.AUTO,
          "What instance weights mean. As counts, 2 is a repeated row. Of relative ones, such as"
              + " survey weights, only the ratios matter. Auto takes them as counts, unless they"
              + " average below 1, or over 10 without being whole numbers.");

  private Options() {}

  /** A scheme's options: its own, the choice of lambda, and those that every scheme has. */
  public static List<SchemeOption<?>> of(
      SchemeOption<Selection> selection, SchemeOption<?>... own) {
    List<SchemeOption<?>> all = new ArrayList<>(List.of(own));
    Collections.addAll(all, LAMBDA, selection, NUM_LAMBDAS, LAMBDA_MIN_RATIO, LAMBDAS, FOLDS, SEED);
    Collections.addAll(
        all, FULL_PATH, PRINT_PATH, NO_STANDARDIZE, TOLERANCE, MAX_ITERATIONS, NUM_SLOTS);
    Collections.addAll(all, PENALTY, GAMMA, RELAX, ALPHA, UNPENALIZED, PENALTY_FACTORS);
    Collections.addAll(all, NON_NEGATIVE, GROUP_NOMINAL, RESIST_LEVERAGE, FIT_ALL_ROWS, WEIGHTS);
    return List.copyOf(all);
  }

  private static String range(String text) {
    String bare = text.replace(" ", "").toLowerCase(Locale.ROOT);
    String end = "(first|last|[1-9]\\d{0,8})";
    if (!bare.isEmpty()
        && !Arrays.stream(bare.split(",", -1))
            .allMatch(part -> part.matches(end + "(-" + end + ")?"))) {
      throw new IllegalArgumentException(text);
    }
    return bare;
  }
}
