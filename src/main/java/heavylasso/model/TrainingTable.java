package heavylasso.model;

import heavylasso.FamilyKind;
import heavylasso.LassoSettings;
import heavylasso.LossKind;
import heavylasso.Setting;
import heavylasso.data.ClassValues;
import heavylasso.data.Splits;
import heavylasso.form.Influence;
import heavylasso.math.Interval;
import heavylasso.table.Attribute;
import heavylasso.table.ClassColumn;
import heavylasso.table.EncodedTable;
import heavylasso.table.Encoder;
import heavylasso.table.EncodingStyle;
import heavylasso.table.MemoryTable;
import heavylasso.table.RowRoles;
import heavylasso.table.Schema;
import heavylasso.table.TableSample;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table to learn from, with what every learner must do about it: weigh its rows, resolve the
 * settings that depend on it, and check it for traps.
 *
 * @param rows with the weights of -weight-by
 * @param asked the settings as they were given
 * @param settings those that the fit runs under
 */
public record TrainingTable(
    MemoryTable rows,
    LassoSettings asked,
    LassoSettings settings,
    ClassValues classValues,
    Splits splits) {

  /**
   * What a row's error would be if the model had not followed one attribute, on the scale on which
   * the class was fitted.
   */
  @FunctionalInterface
  public interface ErrorWithout {
    IntToDoubleFunction of(Attribute attribute);
  }

  public static TrainingTable of(MemoryTable given, LassoSettings asked) {
    return of(given, asked, rows -> classValues(rows, i -> true));
  }

  /** For a sample, whose class is judged by the whole table. */
  public static TrainingTable of(TableSample sample, LassoSettings asked) {
    return of(sample.rows(), asked, rows -> sample.tally().classValues());
  }

  private static TrainingTable of(
      MemoryTable given, LassoSettings asked, Function<MemoryTable, ClassValues> classOf) {
    RowRoles roles = RowRoles.of(given, asked);
    given.schema().requireNumericClass();
    MemoryTable rows = ClassColumn.keptBy(roles.weighted(given));
    ClassValues values = classOf.apply(rows);
    Attribute group = roles.group();
    return new TrainingTable(
        rows,
        asked,
        forClass(group == null ? asked : asked.with(Setting.GROUP_BY, group.name()), values),
        values,
        roles.splits(given));
  }

  private static ClassValues classValues(MemoryTable rows, IntPredicate wanted) {
    ClassValues values = new ClassValues();
    ClassColumn column = rows.classColumn();
    for (int i = 0; i < column.values().length; i++) {
      if (!Double.isNaN(column.values()[i]) && column.weights()[i] > 0 && wanted.test(i)) {
        values.add(column.values()[i]);
      }
    }
    return values;
  }

  /**
   * A robust fit of two values takes the rarer for an error, so they get least squares, unless one
   * objective was asked for.
   */
  public static LassoSettings forClass(LassoSettings settings, ClassValues values) {
    return values.isTwoValued()
            && settings.get(Setting.LOSS) == LossKind.STUDENT
            && settings.get(Setting.NU) == Setting.AUTO
            && !isExact(settings)
        ? settings.with(Setting.NU, Double.POSITIVE_INFINITY)
        : settings;
  }

  private static boolean isExact(LassoSettings settings) {
    return settings.get(Setting.LAMBDA) != Setting.AUTO
        && (settings.get(Setting.SCALE) != Setting.AUTO
            || settings.get(Setting.NU).isInfinite()
            || List.of(LossKind.QUANTILE, LossKind.RANK).contains(settings.get(Setting.LOSS)));
  }

  /** Whether wrong cells count as gaps. -resist-leverage mends them in its own way. */
  public static boolean judgesCells(LassoSettings asked) {
    return !isExact(asked)
        && !asked.get(Setting.NU).isInfinite()
        && !asked.get(Setting.FIT_ALL_ROWS)
        && !asked.get(Setting.RESIST_LEVERAGE);
  }

  public EncodedTable encoded(EncodingStyle style) {
    return EncodedTable.of(rows, settings, style, judgesCells(asked));
  }

  /** The same with the gaps that its encoding has made. */
  public TrainingTable over(EncodedTable encoded) {
    return new TrainingTable(encoded.table(), asked, settings, classValues, splits);
  }

  /**
   * For a linear scheme. A robust fit cannot tell a typo among two values from the rarer of them,
   * so the typo counts as a missing class.
   */
  public TrainingTable withoutStrays() {
    return fenced(rows.schema(), asked, classValues)
        .map(
            schema -> {
              MemoryTable masked = ClassColumn.under(schema, rows);
              ClassValues values = classValues(masked, i -> true);
              return new TrainingTable(masked, asked, forClass(settings, values), values, splits);
            })
        .orElse(this);
  }

  /** The schema in which such typos lie beyond the class's fence; empty if there are none. */
  public static Optional<Schema> fenced(Schema schema, LassoSettings asked, ClassValues values) {
    return values
        .twoValues()
        .filter(
            two ->
                !values.isTwoValued()
                    && !asked.get(Setting.FIT_ALL_ROWS)
                    && asked.get(Setting.LOSS) == LossKind.STUDENT
                    && asked.get(Setting.NU) == Setting.AUTO
                    && !isExact(asked))
        .map(two -> schema.with(schema.classAttribute().within(two)));
  }

  /** The same for HeavySplines, whose settings name the family and what is predicted. */
  public TrainingTable withFamily() {
    LassoSettings resolved =
        new FamilyChoice(
                asked.with(Setting.GROUP_BY, settings.get(Setting.GROUP_BY)),
                rows.schema().classAttribute(),
                classValues)
            .resolved();
    return new TrainingTable(rows, asked, resolved, classValues, splits);
  }

  /** What a line's predictions are held within. */
  public static Interval limits(LassoSettings settings, ClassValues values) {
    return isExact(settings) ? Interval.ALL : values.limits();
  }

  /** The same for plain arrays. */
  public static Interval limits(
      LassoSettings settings, double[] y, double[] weights, int[] setAside) {
    return limits(
        settings,
        ClassValues.of(
            IntStream.range(0, y.length)
                .filter(i -> weights[i] > 0 && Arrays.binarySearch(setAside, i) < 0)
                .mapToDouble(i -> y[i])
                .toArray()));
  }

  /** The same by the rows that were not set aside, since one typo would hide a share. */
  Interval limits(int[] setAside) {
    return limits(
        asked,
        setAside.length == 0
            ? classValues
            : classValues(rows, i -> Arrays.binarySearch(setAside, i) < 0));
  }

  /** The two values of a class whose mean is predicted; otherwise everything. */
  public static Interval twoValues(LassoSettings resolved, ClassValues values) {
    if (resolved.get(Setting.FAMILY) == FamilyKind.BINOMIAL) {
      return values.twoValues().orElse(new Interval(0, 1));
    }
    return values.isTwoValued() && resolved.get(Setting.NU).isInfinite()
        ? values.limits()
        : Interval.ALL;
  }

  /** The same as if its order had not been named. */
  public TrainingTable unordered() {
    return new TrainingTable(
        rows,
        asked.with(Setting.ORDER_BY, ""),
        settings.with(Setting.ORDER_BY, ""),
        classValues,
        new Splits(splits.groups(), new double[0]));
  }

  public boolean isSplitAtRandom() {
    return splits.isRandom();
  }

  /**
   * What the user must know to read the figures of a fit. One with a level needs no check for
   * streaks, and gives null.
   */
  public List<String> notes(
      RowFits fits,
      Encoder encoder,
      List<Influence> influences,
      @Nullable ErrorWithout errorWithout) {
    return Stream.of(
            onSplits(),
            onUnusable(Setting.GROUP_BY, splits.isGrouped()),
            onUnusable(Setting.ORDER_BY, splits.isOrdered()),
            onWeights(),
            onClass(settings, classValues),
            LeakCheck.of(rows, fits, influences),
            IdCheck.of(rows, influences),
            CopyCheck.of(rows, fits, encoder),
            CapCheck.of(rows, fits),
            errorWithout != null && settings.get(Setting.ORDER_BY).isEmpty()
                ? StreakCheck.of(rows, fits, encoder, errorWithout, isSplitAtRandom())
                : Optional.<String>empty())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> onSplits() {
    String group = splits.isGrouped() ? settings.get(Setting.GROUP_BY) : "";
    String order = splits.isOrdered() ? settings.get(Setting.ORDER_BY) : "";
    return isSplitAtRandom()
        ? Optional.empty()
        : Optional.of(
            (group.isEmpty() || !asked.get(Setting.GROUP_BY).isEmpty()
                    ? ""
                    : "The ids repeat, so they were taken for -group-by. ")
                + "The stated error and the intervals are those for "
                + (order.isEmpty() ? "" : "later rows by " + Display.quoted(order))
                + (order.isEmpty() || group.isEmpty() ? "" : " with ")
                + (group.isEmpty() ? "" : "new values of " + Display.quoted(group))
                + ". The Explorer and the Experimenter split the rows at random, so their errors"
                + " can be too low.");
  }

  private Optional<String> onUnusable(Setting<String> role, boolean used) {
    return Optional.of(asked.get(role))
        .filter(name -> !name.isEmpty() && !used)
        .map(
            name ->
                "Most rows have one value of "
                    + Display.quoted(name)
                    + ", so "
                    + role
                    + " could not split them, and the errors do not allow for it.");
  }

  private Optional<String> onWeights() {
    return Optional.of(settings.get(Setting.WEIGHT_BY))
        .filter(name -> !name.isEmpty())
        .map(
            name ->
                "The stated error and the intervals count each row by its "
                    + Display.quoted(name)
                    + ". If a lower one means a less exact class, such rows err by more.");
  }

  /** On a class that is fitted as a measurement, and may be none. */
  public static Optional<String> onClass(LassoSettings resolved, ClassValues values) {
    Interval two = values.limits();
    String high = Display.exact(two.high());
    boolean isLinear = resolved.get(Setting.FAMILY) == FamilyKind.AUTO;
    if (!isLinear && resolved.get(Setting.FAMILY) != FamilyKind.STUDENT) {
      return Optional.empty();
    }
    if (values.isTwoValued()) {
      return Optional.of(
          "The class has two values, "
              + (twoValues(resolved, values).isAll()
                  ? "and this loss follows the commoner one. For the chance of "
                      + high
                      + ", use HeavySplines with its defaults."
                  : "so the model predicts the mean, by least squares. "
                      + (two.equals(new Interval(0, 1))
                          ? "That is the chance of a 1."
                          : "Its share of the way from "
                              + Display.exact(two.low())
                              + " to "
                              + high
                              + " is the chance of "
                              + high
                              + ".")
                      + " HeavySplines, with its defaults, has a model made for this."));
    }
    return Optional.of(values)
        .filter(own -> isLinear && own.hasManyZeros())
        .map(
            own ->
                "The class is 0 in "
                    + Math.round(100 * own.shareOfZeros())
                    + "% of the rows. This scheme predicts a typical value, so its predictions will"
                    + " not add up to the total. For the mean of a count or an amount, use"
                    + " HeavySplines.");
  }
}
