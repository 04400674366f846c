package heavylasso;

import static heavylasso.Settings.amounts;
import static heavylasso.Settings.automatic;
import static heavylasso.Settings.automaticWhole;
import static heavylasso.Settings.choice;
import static heavylasso.Settings.flag;
import static heavylasso.Settings.number;
import static heavylasso.Settings.range;
import static heavylasso.Settings.share;
import static heavylasso.Settings.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One choice about a fit: its name, its default, the values that it accepts, and its help. It is
 * also the Weka option of that name, in every scheme that has a bean property for it.
 *
 * @param <T> the type of the value
 */
public final class Setting<T> {
  /** Asks for a number to be chosen from the data. */
  public static final double AUTO = -1;

  private static final List<Setting<?>> ALL = new ArrayList<>();

  public static final Setting<LossKind> LOSS =
      choice(
          "loss",
          LossKind.class,
          LossKind.STUDENT,
          "What a residual costs. In Weka, each loss is a scheme of its own.");
  public static final Setting<Double> NU =
      automatic(
          "nu",
          "a number above 0, inf",
          v -> v >= 1e-6,
          "How heavy the tails of the noise are, in degrees of freedom. Lower values ignore"
              + " outliers more: 1 is the Cauchy loss, and inf (Infinity) is the ordinary lasso."
              + " Auto estimates it.");
  public static final Setting<Double> THRESHOLD =
      number(
          "threshold",
          1.345,
          "a number above 0",
          v -> v >= 1e-6 && v <= 1e12,
          "Errors beyond this many sigmas count in proportion, and not squared. Lower it to resist"
              + " outliers more.");
  public static final Setting<Double> QUANTILE =
      number(
          "quantile",
          0.5,
          "a number above 0 and below 1",
          Settings::isFraction,
          "The share of class values that should lie below the prediction: 0.5 predicts the median,"
              + " 0.9 a value that is seldom exceeded.");
  public static final Setting<Double> TAU =
      number(
          "tau",
          0.1,
          "a number above 0",
          v -> v >= 1e-12 && v <= 1e6,
          "How soon a row stops counting as its error grows. Raise it to ignore outliers sooner;"
              + " near 0 this is the ordinary lasso.");
  public static final Setting<Double> SCALE =
      automatic(
          "scale",
          "a number above 0",
          Settings::isSize,
          "Sigma, the scale of the noise in the units of the class. Rows far beyond it count"
              + " less. Auto estimates it.");
  public static final Setting<Boolean> NO_INTERCEPT =
      flag("no-intercept", "Fit no constant term, so that attributes of 0 predict 0.");
  public static final Setting<Double> LAMBDA =
      automatic(
          "lambda",
          "a number of 0 or more",
          Settings::isAmount,
          "The strength of the penalty. Higher values keep fewer attributes, and 0 keeps all. Auto"
              + " chooses it by the selection rule.");
  public static final Setting<Selection> SELECTION =
      choice(
          "selection",
          Selection.class,
          Selection.BIC,
          "How lambda is chosen. bic gives a compact model and ebic a smaller one; aicc, loo and cv"
              + " keep more attributes and often predict better; cv1se is the smallest model about"
              + " as good as cv's. bic and aicc are modified for the lasso, and bic-plain and"
              + " aicc-plain are the textbook formulas; bic-rss and aic-rss are the paper's"
              + " formulas, which outliers mislead.");
  public static final Setting<Integer> NUM_LAMBDAS =
      whole(
          "num-lambdas",
          50,
          1,
          100_000,
          "How many lambdas the grid has. More give a finer choice and take longer.");
  public static final Setting<Double> LAMBDA_MIN_RATIO =
      automatic(
          "lambda-min-ratio",
          "a number above 0 and below 1",
          Settings::isFraction,
          "The grid's last lambda as a share of its first. Auto is 0.001, or 0.01 with more columns"
              + " than rows, and goes further while the fit improves.");
  public static final Setting<List<Double>> LAMBDAS =
      amounts(
          "lambdas", "Your own lambdas to choose among, such as 1,0.3,0.1. They replace the grid.");
  public static final Setting<Integer> FOLDS =
      whole(
          "folds",
          10,
          2,
          Integer.MAX_VALUE,
          "The number of folds of the selection rules cv and cv1se.");
  public static final Setting<Integer> SEED =
      whole(
          "S",
          1,
          Integer.MIN_VALUE,
          Integer.MAX_VALUE,
          "The random seed by which folds, permutations or samples are drawn, where a fit needs"
              + " them.");
  public static final Setting<Boolean> FULL_PATH =
      flag(
          "full-path",
          "Fit the whole grid, even after the choice is settled. It is slower, and shows more in"
              + " the plots.");

  /** Changes only the text of a {@link Model}. */
  public static final Setting<Boolean> PRINT_PATH =
      flag(
          "print-path",
          "List lambda, model size, sigma, nu and the criterion for every lambda that was fitted.");

  public static final Setting<Boolean> NO_STANDARDIZE =
      flag(
          "no-standardize",
          "Penalise coefficients in the data's own units. Use it only if all attributes share one"
              + " unit.");
  public static final Setting<Double> TOLERANCE =
      number(
          "tolerance",
          1e-4,
          "a number above 0 and below 1",
          Settings::isFraction,
          "How near to optimal each fit must be, relative to sigma. Lower is more exact and"
              + " slower.");
  public static final Setting<Integer> MAX_ITERATIONS =
      whole(
          "max-iterations",
          1000,
          1,
          Integer.MAX_VALUE,
          "The most iterations for one lambda. Raise it if the model says that it did not"
              + " converge.");
  public static final Setting<Integer> NUM_SLOTS =
      whole(
          "num-slots",
          1,
          0,
          4096,
          "The number of threads, or 0 for all cores. The result does not depend on it.");
  public static final Setting<PenaltyKind> PENALTY =
      choice(
          "penalty",
          PenaltyKind.class,
          PenaltyKind.LASSO,
          "The lasso shrinks every coefficient. The others spare large ones, and are better at"
              + " finding a few strong attributes.");
  public static final Setting<Double> GAMMA =
      automatic(
          "gamma",
          "a number above 0",
          Settings::isSize,
          "The shape of the penalty. For mcp (auto: 3) and scad (3.7), higher is more like the"
              + " lasso. For adaptive (1), it is the power of the weights.");
  public static final Setting<Double> RELAX =
      share(
          "relax",
          "Refit the kept attributes at this share of lambda, which undoes shrinkage. Try 0.25; 1"
              + " is no refit.");
  public static final Setting<Double> ALPHA =
      share(
          "alpha",
          "The elastic-net mix: 1 is the lasso and 0 is ridge regression. Lower it to keep"
              + " correlated attributes together.");

  /** On plain arrays, a range of columns. */
  public static final Setting<String> UNPENALIZED =
      range(
          "unpenalized",
          "Attributes that are always kept and never shrunk, counted from 1, such as 1,3-5.");

  /** One factor for each attribute or column, or none; 0 leaves one unpenalised. */
  public static final Setting<List<Double>> PENALTY_FACTORS =
      amounts(
          "penalty-factors",
          "A multiplier of lambda for each attribute in order, such as 1,0.5,2; the class's may be"
              + " left out. An attribute with a higher one enters later.");

  public static final Setting<Boolean> NON_NEGATIVE =
      flag("non-negative", "Allow no negative slopes.");

  /** Has no effect on plain arrays, where each column is an attribute of its own. */
  public static final Setting<Boolean> GROUP_NOMINAL =
      flag(
          "group-nominal",
          "Keep or drop each nominal attribute as a whole, and not label by label.");

  public static final Setting<Boolean> RESIST_LEVERAGE =
      flag(
          "resist-leverage",
          "Mend wild cells, also when predicting, and set aside rows whose attributes are unlike"
              + " the others'. Use it if the attributes, and not only the class, may hold gross"
              + " errors.");
  public static final Setting<Boolean> FIT_ALL_ROWS =
      flag(
          "fit-all-rows",
          "Set no row aside, however wrong its class looks. Far rows still count less.");
  public static final Setting<WeightKind> WEIGHTS =
      choice(
          "weights",
          WeightKind.class,
          WeightKind.AUTO,
          "What instance weights mean. As counts, 2 is a repeated row. Of relative ones, such as"
              + " survey weights, only the ratios matter. Auto takes them as counts, unless they"
              + " average below 1, or over 10 without being whole numbers.");

  public static final Setting<Integer> INTERACTIONS =
      automaticWhole(
          "interactions",
          1,
          3,
          "The most attributes in one term: 1 gives each attribute a curve of its own. Auto is 3."
              + " Interactions, and even bends, are used only if they predict better.");

  public static final Setting<Integer> KNOTS =
      automaticWhole(
          "knots",
          0,
          1000,
          "The most places at which the effect of one attribute may bend. Auto is half the square"
              + " root of the number of rows, up to 23, and pooled tables add what further detail"
              + " the rows support.");

  public static final Setting<Transform> TRANSFORM =
      choice(
          "transform",
          Transform.class,
          Transform.AUTO,
          "The scale on which the class is fitted. Auto tries the root and the logarithm of a"
              + " skewed class. Predictions and intervals are always in its own units.");

  public static final Setting<PredictionKind> PREDICT =
      choice(
          "predict",
          PredictionKind.class,
          PredictionKind.TYPICAL,
          "typical has the least absolute error. mean adds what the long tail of a skewed class"
              + " contributes, but not gross errors; use it if predictions are to be added up.");

  /** On plain arrays, a range of columns. */
  public static final Setting<String> INCREASING =
      Settings.attributes(
          "increasing",
          "Attributes that never lower the prediction as they grow, by name or number, such as"
              + " age,3-5.");

  public static final Setting<String> DECREASING =
      Settings.attributes(
          "decreasing",
          "Attributes that never raise the prediction as they grow, by name or number, such as"
              + " age,3-5.");

  public static final Setting<String> LINEAR =
      Settings.attributes(
          "linear",
          "Attributes that get one straight line and no interaction, by name or number, such as"
              + " age,3-5. The class is then transformed only on request.");

  public static final Setting<String> NO_INTERACTIONS =
      Settings.attributes(
          "no-interactions",
          "Attributes whose effect depends on no other, by name or number, such as age,3-5.");

  public static final Setting<Boolean> EQUATION =
      flag("equation", "Print the whole model, with its equation, however long that is.");

  public static final Setting<Integer> MAX_TERMS =
      automaticWhole(
          "max-terms",
          0,
          Integer.MAX_VALUE,
          "The most terms in the model, where each label counts as one. Fewer are easier to read,"
              + " and predict less well. Auto sets no limit.");

  public static final Setting<Boolean> CONFIDENCE =
      flag(
          "confidence",
          "Also compute a confidence interval and a p-value for every attribute, kept or not. The"
              + " model itself does not change.");

  public static final Setting<Double> EXPECTED_TERMS =
      automatic(
          "expected-terms",
          "a number above 0",
          Settings::isSize,
          "How many terms you expect to matter, before seeing the data. Auto is the square root of"
              + " the number of rows, or half of the terms if that is less.");

  public static final Setting<Double> FDR =
      number(
          "fdr",
          0.1,
          "a number above 0 and below 1",
          Settings::isFraction,
          "The share of false terms that you accept among those listed. It changes the list, and"
              + " not the predictions.");

  public static final Setting<Integer> SAMPLES =
      automaticWhole(
          "samples",
          10,
          1_000_000,
          "The draws that each chain keeps. Auto starts with 100, and goes on until the chains"
              + " agree, up to 1000.");

  public static final Setting<Integer> CHAINS =
      whole(
          "chains",
          4,
          1,
          64,
          "How many chains run from different starts. Their agreement shows that the result is"
              + " settled.");

  /** Has no effect on plain arrays, which have no dates. */
  public static final Setting<CalendarKind> CALENDAR =
      choice(
          "calendar",
          CalendarKind.class,
          CalendarKind.DEFAULT,
          "With auto, a date also stands for its time of day, weekday, day of the month, season and"
              + " yearly dates. With none, it is only a point in time.");

  /** Has no effect on plain arrays, whose columns have no names. */
  public static final Setting<String> ID =
      Settings.columnName(
          "id",
          "A column that identifies the rows, such as a name or a number. It is never a predictor,"
              + " and the text, the plots and the files call a row by it.");

  /** Has no effect on plain arrays. */
  public static final Setting<String> GROUP_BY =
      Settings.columnName(
          "group-by",
          "A column whose value rows share if they belong together, such as one patient's visits."
              + " Errors are then those on new groups. It is never a predictor.");

  /** Has no effect on plain arrays. */
  public static final Setting<String> ORDER_BY =
      Settings.columnName(
          "order-by",
          "A date or number that puts the rows in order of time. Errors are then those on later"
              + " rows. It may be a predictor too.");

  /** Has no effect on plain arrays. */
  public static final Setting<String> WEIGHT_BY =
      Settings.columnName(
          "weight-by", "A column that holds the rows' weights. It is never a predictor.");

  /** Has no effect on plain arrays, whose fits are not saved. */
  public static final Setting<Boolean> KEEP_ROWS =
      flag(
          "keep-rows",
          "Save up to 600 training rows' fits and ids, and the labels of identifiers, with the"
              + " model. Whoever has the file can then read them.");

  private final String name;
  private final T defaultValue;
  private final String expected;
  private final String help;
  private final Function<Object, T> cast;
  private final Predicate<T> accepts;

  Setting(
      String name,
      T defaultValue,
      String expected,
      Function<Object, T> cast,
      Predicate<T> accepts,
      String help) {
    this.help = help;
    this.name = name;
    this.defaultValue = defaultValue;
    this.expected = expected;
    this.cast = cast;
    this.accepts = accepts;
    ALL.add(this);
  }

  /** Every setting, in the order in which Weka lists them. */
  public static List<Setting<?>> values() {
    return List.copyOf(ALL);
  }

  /** The name of the Weka option, without its dash. */
  public String name() {
    return name;
  }

  public T defaultValue() {
    return defaultValue;
  }

  /** The accepted values in words, such as "a number from 0 to 1". */
  public String expected() {
    return expected;
  }

  /** What it does, in a few sentences for a user. */
  public String help() {
    return help;
  }

  @Override
  public String toString() {
    return "-" + name;
  }

  T cast(Object value) {
    return cast.apply(value);
  }

  T checked(T value) {
    T copy = cast(Objects.requireNonNull(value, name));
    if (!accepts.test(copy)) {
      throw new IllegalArgumentException(this + " must be " + expected + ", not " + value + ".");
    }
    return copy;
  }
}
