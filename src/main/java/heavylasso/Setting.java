package heavylasso;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One choice about a fit: its name, its default and the values that it accepts. The names are those
 * of the Weka options, and docs/options.md gives their meaning.
 *
 * @param <T> the type of the value
 */
public final class Setting<T> {
  /** Asks for a number to be chosen from the data. */
  public static final double AUTO = -1;

  public static final Setting<LossKind> LOSS = choice("loss", LossKind.class, LossKind.STUDENT);
  public static final Setting<Double> NU = automatic("nu", "a number above 0, inf", v -> v >= 1e-6);
  public static final Setting<Double> SCALE =
      automatic("scale", "a number above 0", Setting::isSize);
  public static final Setting<Double> THRESHOLD =
      number("threshold", 1.345, "a number above 0", v -> v >= 1e-6 && v <= 1e12);
  public static final Setting<Double> QUANTILE =
      number("quantile", 0.5, "a number above 0 and below 1", Setting::isFraction);
  public static final Setting<Double> TAU =
      number("tau", 0.1, "a number above 0", v -> v >= 1e-12 && v <= 1e6);
  public static final Setting<Double> LAMBDA =
      automatic("lambda", "a number of 0 or more", Setting::isAmount);
  public static final Setting<Selection> SELECTION =
      choice("selection", Selection.class, Selection.BIC);
  public static final Setting<Integer> NUM_LAMBDAS = whole("num-lambdas", 50, 1, 100_000);
  public static final Setting<Double> LAMBDA_MIN_RATIO =
      automatic("lambda-min-ratio", "a number above 0 and below 1", Setting::isFraction);
  public static final Setting<List<Double>> LAMBDAS = amounts("lambdas");
  public static final Setting<Integer> FOLDS = whole("folds", 10, 2, Integer.MAX_VALUE);
  public static final Setting<Integer> SEED = whole("S", 1, Integer.MIN_VALUE, Integer.MAX_VALUE);
  public static final Setting<Boolean> FULL_PATH = flag("full-path");
  public static final Setting<Boolean> NO_INTERCEPT = flag("no-intercept");
  public static final Setting<Boolean> NO_STANDARDIZE = flag("no-standardize");
  public static final Setting<Double> TOLERANCE =
      number("tolerance", 1e-4, "a number above 0 and below 1", Setting::isFraction);
  public static final Setting<Integer> MAX_ITERATIONS =
      whole("max-iterations", 1000, 1, Integer.MAX_VALUE);
  public static final Setting<Integer> NUM_SLOTS = whole("num-slots", 1, 0, 4096);
  public static final Setting<PenaltyKind> PENALTY =
      choice("penalty", PenaltyKind.class, PenaltyKind.LASSO);
  public static final Setting<Double> GAMMA =
      automatic("gamma", "a number above 0", Setting::isSize);
  public static final Setting<Double> RELAX = share("relax");
  public static final Setting<Double> ALPHA = share("alpha");

  /** One factor for each column, or none; 0 leaves a column unpenalised. */
  public static final Setting<List<Double>> PENALTY_FACTORS = amounts("penalty-factors");

  public static final Setting<Boolean> NON_NEGATIVE = flag("non-negative");

  /** Has no effect on plain arrays, where each column is an attribute of its own. */
  public static final Setting<Boolean> GROUP_NOMINAL = flag("group-nominal");

  public static final Setting<Boolean> RESIST_LEVERAGE = flag("resist-leverage");

  public static final Setting<WeightKind> WEIGHTS =
      choice("weights", WeightKind.class, WeightKind.AUTO);
  public static final Setting<Boolean> FIT_ALL_ROWS = flag("fit-all-rows");

  private final String name;
  private final T defaultValue;
  private final String expected;
  private final Function<Object, T> cast;
  private final Predicate<T> accepts;

  private Setting(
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

  private static boolean isSize(double value) {
    return value > 0 && Double.isFinite(value);
  }

  private static boolean isAmount(double value) {
    return value >= 0 && Double.isFinite(value);
  }

  private static boolean isFraction(double value) {
    return value > 0 && value < 1;
  }

  private static Setting<Double> number(
      String name, double standard, String expected, Predicate<Double> accepts) {
    return new Setting<>(name, standard, expected, Double.class::cast, accepts);
  }

  private static Setting<Double> automatic(
      String name, String expected, Predicate<Double> accepts) {
    return number(name, AUTO, expected + ", or auto", accepts.or(v -> v == AUTO));
  }

  private static Setting<Double> share(String name) {
    return number(name, 1, "a number from 0 to 1", v -> v >= 0 && v <= 1);
  }

  private static Setting<Integer> whole(String name, int standard, int least, int most) {
    String range =
        most == Integer.MAX_VALUE ? " of " + least + " or more" : " from " + least + " to " + most;
    String expected = "a whole number" + (least == Integer.MIN_VALUE ? "" : range);
    return new Setting<>(
        name, standard, expected, Integer.class::cast, v -> v >= least && v <= most);
  }

  private static Setting<Boolean> flag(String name) {
    return new Setting<>(name, false, "on or off", Boolean.class::cast, v -> true);
  }

  private static <E extends Enum<E>> Setting<E> choice(String name, Class<E> type, E standard) {
    return new Setting<>(name, standard, "one of the listed words", type::cast, v -> true);
  }

  private static Setting<List<Double>> amounts(String name) {
    return new Setting<>(
        name,
        List.of(),
        "a list of numbers of 0 or more, with commas between them",
        list -> ((List<?>) list).stream().map(Double.class::cast).toList(),
        list -> list.stream().allMatch(Setting::isAmount));
  }
}
