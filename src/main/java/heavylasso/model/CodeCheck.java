package heavylasso.model;

import heavylasso.data.RecurringValues;
import heavylasso.math.Numbering;
import heavylasso.math.Order;
import heavylasso.table.Attribute;
import heavylasso.table.Encoder;
import heavylasso.table.MemoryTable;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds columns of whole numbers that act like codes. Their partial residuals, averaged for each
 * value, differ as much between neighbouring values as between any two: the von Neumann ratio of
 * the means, less their noise, is near 2, where that of a curve is near 0. And the class has no
 * trend along them.
 */
public final class CodeCheck {
  /**
   * It must cost little beside the fit, so it takes a sample of the rows, and a glance at a few of
   * those first.
   */
  private static final int MAX_ROWS = 10_000;

  private static final int GLANCE_ROWS = 50;
  private static final int MAX_GLANCES = 2000;
  private static final int MAX_ATTRIBUTES = 30;

  /** Fewer values cannot tell codes from a bend. */
  private static final int MIN_VALUES = 4;

  private static final double MIN_VON_NEUMANN_RATIO = 1;

  /**
   * The jumps must stand so many standard errors above the noise, and have this share of its
   * variance.
   */
  private static final double MIN_Z = 6;

  private static final double MIN_VARIANCE_SHARE = 0.1;

  /**
   * Among the jumps of over so many standard errors, the direction must change twice, which that of
   * a step or a U does not.
   */
  private static final double CLEAR_JUMP = 2.5;

  /** A trend has such a rank correlation, and stands so many standard errors out. */
  private static final double MIN_TREND = 0.3;

  private static final double TREND_Z = 2.5;

  /** So many values that all end in 0 or 5 are rounded amounts. */
  private static final int MANY_VALUES = 50;

  /** Low enough that the cap is no typo where one row in twenty has one. */
  private static final double WINSOR_QUANTILE = 0.9;

  /**
   * What an attribute adds to the prediction of a row of the table, on the scale on which the class
   * was fitted.
   */
  @FunctionalInterface
  public interface Contribution {
    double of(Attribute attribute, int row);
  }

  private CodeCheck() {}

  /** The columns that act like codes. */
  public static List<Attribute> of(
      MemoryTable table, RowFits fits, Encoder encoder, Contribution contribution) {
    int[] glance = fits.sample(GLANCE_ROWS);
    List<Attribute> candidates =
        encoder
            .predictors()
            .limit(MAX_GLANCES)
            .filter(
                some ->
                    some.kind() == Attribute.Kind.NUMBER && holdsWholeNumbers(table, some, glance))
            .limit(MAX_ATTRIBUTES)
            .toList();
    if (candidates.isEmpty()) {
      return List.of();
    }
    int[] rows = fits.sample(MAX_ROWS);
    double[] sizes =
        Arrays.stream(rows).mapToDouble(i -> Math.abs(fits.error(i))).sorted().toArray();
    double cap = sizes[(int) (WINSOR_QUANTILE * (sizes.length - 1))];
    double[] errors =
        Arrays.stream(rows)
            .mapToDouble(i -> Math.max(-1, Math.min(1, fits.error(i) / cap)))
            .toArray();
    List<Attribute> jumping =
        candidates.stream()
            .filter(
                some -> {
                  double[] x = table.column(rows, some.index());
                  SortedMap<Double, Moments> effects =
                      byValue(x, k -> errors[k] + contribution.of(some, rows[k]) / cap);
                  return effects.keySet().stream().allMatch(value -> value % 1 == 0)
                      && (effects.size() < MANY_VALUES
                          || effects.keySet().stream().anyMatch(value -> value % 5 != 0))
                      && jumps(effects.values().stream().filter(own -> own.count > 1).toList())
                      && !hasTrend(
                          byValue(x, k -> fits.actual(rows[k]) / cap).values().stream()
                              .mapToDouble(own -> own.mean)
                              .toArray());
                })
            .toList();
    // The measures of cases that repeat jump with those cases.
    List<Integer> ofCases =
        RecurringValues.among(
                jumping.stream().map(Attribute::index).toList(), j -> table.column(rows, j))
            .map(RecurringValues::columns)
            .orElse(List.of());
    return jumping.stream().filter(some -> !ofCases.contains(some.index())).toList();
  }

  /** One note on them at most. */
  public static List<String> notes(List<Attribute> codes) {
    List<String> names = codes.stream().map(Attribute::name).toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            "Whole numbers that act like codes, with an effect that jumps from one value to the"
                + " next: "
                + Display.some(names)
                + ". If they name things, give them to -nominal, or make them nominal.");
  }

  /** Those of a function of the place, for each value that is no gap. */
  private static SortedMap<Double, Moments> byValue(double[] x, IntToDoubleFunction ofPlace) {
    Numbering values = Numbering.of(x);
    Moments[] groups = Stream.generate(Moments::new).limit(values.count()).toArray(Moments[]::new);
    IntStream.range(0, x.length)
        .forEach(k -> groups[values.numbers()[k]].add(ofPlace.applyAsDouble(k)));
    SortedMap<Double, Moments> sorted = new TreeMap<>();
    IntStream.range(0, groups.length)
        .forEach(k -> sorted.put(x[values.firsts()[k]] + 0.0, groups[k]));
    sorted.remove(Double.NaN);
    return sorted;
  }

  private static boolean holdsWholeNumbers(MemoryTable table, Attribute attribute, int[] rows) {
    for (int i : rows) {
      if (Math.abs(table.row(i).value(attribute.index()) % 1) > 0) {
        return false;
      }
    }
    return Numbering.of(table.column(rows, attribute.index())).count() >= MIN_VALUES;
  }

  /** Welford's running mean and sum of squared deviations. */
  private static final class Moments {
    int count;
    double mean;
    double squares;

    void add(double value) {
      double before = value - mean;
      count++;
      mean += before / count;
      squares += before * (value - mean);
    }
  }

  /**
   * Whether some means rise or fall with their order, by Spearman's rho. The order of codes means
   * nothing, whereas an area's means jump only because houses of one size are built alike.
   */
  private static boolean hasTrend(double[] means) {
    int[] order = Order.ascending(means);
    double n = means.length;
    double squares =
        IntStream.range(0, order.length).mapToDouble(k -> Math.pow(order[k] - k, 2)).sum();
    return Math.abs(1 - 6 * squares / (n * (n * n - 1)))
        > Math.max(MIN_TREND, TREND_Z / Math.sqrt(n - 1));
  }

  /** The groups are in the order of their values. */
  private static boolean jumps(List<Moments> groups) {
    int count = groups.size();
    if (count < MIN_VALUES) {
      return false;
    }
    double noise =
        groups.stream().mapToDouble(group -> group.squares).sum()
            / groups.stream().mapToInt(group -> group.count - 1).sum();
    double squaredScores = 0;
    double precision = 0;
    double direction = 0;
    int turns = 0;
    for (int k = 1; k < count; k++) {
      double variance = noise / groups.get(k).count + noise / groups.get(k - 1).count;
      double score = (groups.get(k).mean - groups.get(k - 1).mean) / Math.sqrt(variance);
      squaredScores += score * score;
      precision += 1 / variance;
      if (Math.abs(score) > CLEAR_JUMP) {
        turns += score * direction < 0 ? 1 : 0;
        direction = score;
      }
    }
    double excess = squaredScores - (count - 1);
    double meanSquaredJump = excess / precision;
    double rows = groups.stream().mapToInt(group -> group.count).sum();
    double mean = groups.stream().mapToDouble(group -> group.count * group.mean).sum() / rows;
    double between =
        (groups.stream().mapToDouble(group -> group.count * Math.pow(group.mean - mean, 2)).sum()
                - (count - 1) * noise)
            / rows;
    // Neighbouring differences share a mean, so under noise alone the sum of their squares has a
    // variance of 3 each.
    return turns >= 2
        && excess > MIN_Z * Math.sqrt(3.0 * count)
        && meanSquaredJump > MIN_VON_NEUMANN_RATIO * between
        && meanSquaredJump > 2 * MIN_VARIANCE_SHARE * noise;
  }
}
