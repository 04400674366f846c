package heavylasso;

import static heavylasso.Settings.amounts;
import static heavylasso.Settings.automatic;
import static heavylasso.Settings.automaticWhole;
import static heavylasso.Settings.choice;
import static heavylasso.Settings.flag;
import static heavylasso.Settings.number;
import static heavylasso.Settings.share;
import static heavylasso.Settings.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One choice about a fit: its name, its default, and the values that it accepts. Its help is in
 * {@code settings.properties}. It is also the Weka option of that name, in every scheme that has a
 * bean property for it.
 *
 * @param <T> the type of the value
 */
public final class Setting<T> {
  /** Asks for a number to be chosen from the data. */
  public static final double AUTO = -1;

  private static final List<Setting<?>> ALL = new ArrayList<>();
  public static final Setting<LossKind> LOSS = choice("loss", LossKind.class, LossKind.STUDENT);
  public static final Setting<Double> NU = automatic("nu", "a number above 0, inf", v -> v >= 1e-6);
  public static final Setting<Double> THRESHOLD =
      number("threshold", 1.345, "a number above 0", v -> v >= 1e-6 && v <= 1e12);
  public static final Setting<Double> QUANTILE =
      number("quantile", 0.5, "a number above 0 and below 1", Settings::isFraction);
  public static final Setting<Double> TAU =
      number("tau", 0.1, "a number above 0", v -> v >= 1e-12 && v <= 1e6);
  public static final Setting<Double> SCALE =
      automatic("scale", "a number above 0", Settings::isSize);
  public static final Setting<Boolean> NO_INTERCEPT = flag("no-intercept");
  public static final Setting<Double> LAMBDA =
      automatic("lambda", "a number of 0 or more", Settings::isAmount);
  public static final Setting<Selection> SELECTION =
      choice("selection", Selection.class, Selection.BIC);
  public static final Setting<Integer> NUM_LAMBDAS = whole("num-lambdas", 50, 1, 100_000);
  public static final Setting<Double> LAMBDA_MIN_RATIO =
      automatic("lambda-min-ratio", "a number above 0 and below 1", Settings::isFraction);
  public static final Setting<List<Double>> LAMBDAS = amounts("lambdas");
  public static final Setting<Integer> FOLDS = whole("folds", 10, 2, Integer.MAX_VALUE);
  public static final Setting<Integer> SEED = whole("S", 1, Integer.MIN_VALUE, Integer.MAX_VALUE);
  public static final Setting<Boolean> FULL_PATH = flag("full-path");

  /** Changes only the text of a {@link Model}. */
  public static final Setting<Boolean> PRINT_PATH = flag("print-path");

  public static final Setting<Boolean> NO_STANDARDIZE = flag("no-standardize");
  public static final Setting<Double> TOLERANCE =
      number("tolerance", 1e-4, "a number above 0 and below 1", Settings::isFraction);
  public static final Setting<Integer> MAX_ITERATIONS =
      whole("max-iterations", 1000, 1, Integer.MAX_VALUE);
  public static final Setting<Integer> NUM_SLOTS = whole("num-slots", 1, 0, 4096);
  public static final Setting<PenaltyKind> PENALTY =
      choice("penalty", PenaltyKind.class, PenaltyKind.LASSO);
  public static final Setting<Double> GAMMA =
      automatic("gamma", "a number above 0", Settings::isSize);
  public static final Setting<Double> RELAX = share("relax");
  public static final Setting<Double> ALPHA = share("alpha");

  /** On plain arrays, a range of columns. */
  public static final Setting<String> UNPENALIZED = Settings.attributes("unpenalized");

  /** One factor for each attribute or column, or none; 0 leaves one unpenalised. */
  public static final Setting<List<Double>> PENALTY_FACTORS = amounts("penalty-factors");

  public static final Setting<Boolean> NON_NEGATIVE = flag("non-negative");

  /** Has no effect on plain arrays, where each column is an attribute of its own. */
  public static final Setting<Boolean> GROUP_NOMINAL = flag("group-nominal");

  public static final Setting<Boolean> RESIST_LEVERAGE = flag("resist-leverage");
  public static final Setting<Boolean> FIT_ALL_ROWS = flag("fit-all-rows");
  public static final Setting<WeightKind> WEIGHTS =
      choice("weights", WeightKind.class, WeightKind.AUTO);
  public static final Setting<Integer> INTERACTIONS = automaticWhole("interactions", 1, 3);
  public static final Setting<Integer> KNOTS = automaticWhole("knots", 0, 1000);
  public static final Setting<Transform> TRANSFORM =
      new Setting<>(
          "transform",
          Transform.AUTO,
          "one of the listed words",
          Transform.class::cast,
          v -> v != Transform.LOGIT);
  public static final Setting<PredictionKind> PREDICT =
      choice("predict", PredictionKind.class, PredictionKind.AUTO);
  public static final Setting<FamilyKind> FAMILY =
      choice("family", FamilyKind.class, FamilyKind.AUTO);

  /** The columns of plain arrays are called x0, x1 and so on. */
  public static final Setting<String> EXPOSURE = Settings.columnName("exposure");

  /** On plain arrays, a range of columns. */
  public static final Setting<String> INCREASING = Settings.attributes("increasing");

  public static final Setting<String> DECREASING = Settings.attributes("decreasing");
  public static final Setting<String> LINEAR = Settings.attributes("linear");
  public static final Setting<String> NO_INTERACTIONS = Settings.attributes("no-interactions");
  public static final Setting<Boolean> EQUATION = flag("equation");
  public static final Setting<Integer> MAX_TERMS =
      automaticWhole("max-terms", 0, Integer.MAX_VALUE);
  public static final Setting<Boolean> CONFIDENCE = flag("confidence");
  public static final Setting<Double> EXPECTED_TERMS =
      automatic("expected-terms", "a number above 0", Settings::isSize);
  public static final Setting<Double> FDR =
      number("fdr", 0.1, "a number above 0 and below 1", Settings::isFraction);
  public static final Setting<Integer> SAMPLES = automaticWhole("samples", 10, 1_000_000);
  public static final Setting<Integer> CHAINS = whole("chains", 4, 1, 64);

  /** Has no effect on plain arrays, which have no dates. */
  public static final Setting<CalendarKind> CALENDAR =
      choice("calendar", CalendarKind.class, CalendarKind.DEFAULT);

  /** Has no effect on plain arrays, whose columns have no names. */
  public static final Setting<String> ID = Settings.columnName("id");

  /** Has no effect on plain arrays. */
  public static final Setting<String> GROUP_BY = Settings.columnName("group-by");

  /** Has no effect on plain arrays. */
  public static final Setting<String> ORDER_BY = Settings.columnName("order-by");

  /** Has no effect on plain arrays. */
  public static final Setting<String> WEIGHT_BY = Settings.columnName("weight-by");

  /** Has no effect on plain arrays, whose fits are not saved. */
  public static final Setting<Boolean> KEEP_ROWS = flag("keep-rows");

  private final String name;
  private final T defaultValue;
  private final String expected;

  private final Function<Object, T> cast;
  private final Predicate<T> accepts;

  Setting(
      String name,
      T defaultValue,
      String expected,
      Function<Object, T> cast,
      Predicate<T> accepts) {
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
    return ResourceBundle.getBundle("heavylasso.settings", Locale.ROOT).getString(name);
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
