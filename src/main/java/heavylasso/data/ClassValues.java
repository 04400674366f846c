package heavylasso.data;

import heavylasso.math.Interval;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/**
 * Tells whether a class has two values, or is a share, a count or an amount, from one look at each
 * value. Those of parts can be merged.
 */
public final class ClassValues implements Serializable {
  private static final long serialVersionUID = 1;

  /** Fewer rows can lie between 0 and 1 by chance. */
  private static final int MIN_SHARE_ROWS = 20;

  /** Small numbers of any kind lie between 0 and 1, so a share must span this much of that. */
  private static final double MIN_SHARE_SPAN = 0.25;

  /** It must also come so near to 0 or 1. */
  private static final double MAX_DISTANCE = 0.05;

  /**
   * Many amounts happen to stay under 100, so a percentage must have this share of its rows from 98
   * on.
   */
  private static final double MIN_CROWDING = 0.04;

  /** A class with more values than this is not one of two values and some typos. */
  private static final int MAX_VALUES = 40;

  /**
   * The most rows that hold a typo or a code, as a share of all, and of the rarer kind. Among other
   * values than 0 and 1, a third is likelier to be meant.
   */
  private static final double MAX_STRAYS = 0.05;

  private static final double MAX_OTHER_STRAYS = 0.01;
  private static final double MAX_STRAYS_OF_RARER = 0.25;

  /** The same for one far value beside 0 and 1, such as 9 for "unknown". */
  private static final double MAX_CODES = 0.3;

  /**
   * Whole numbers with many zeros are an amount, and no count, if under this share of the others
   * are 1.
   */
  private static final double MIN_ONES = 0.02;

  private static final int MANY_ROWS = 10;

  private static final double MANY_ZEROS = 0.2;

  /** With fewer values above 0, a class is a constant with typos. */
  public static final int MIN_POSITIVES = 3;

  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;
  private long rows;
  private long atLeast;
  private long atGreatest;
  private long nearHundred;
  private long zeros;
  private long ones;
  private long negatives;
  private long fractions;
  private double greatestNegative = Double.NEGATIVE_INFINITY;

  /** The rows of each value, until there are too many values. */
  private final HashMap<Double, Long> counts = new HashMap<>();

  public static ClassValues of(double[] values) {
    ClassValues all = new ClassValues();
    for (double value : values) {
      all.add(value);
    }
    return all;
  }

  public void add(double value) {
    rows++;
    nearHundred += value >= 98 ? 1 : 0;
    zeros += value == 0 ? 1 : 0;
    ones += value == 1 ? 1 : 0;
    fractions += value == Math.rint(value) ? 0 : 1;
    if (value < 0) {
      negatives++;
      greatestNegative = Math.max(greatestNegative, value);
    }
    count(value + 0.0, 1);
    widen(value, 1, value, 1);
  }

  public void merge(ClassValues other) {
    rows += other.rows;
    nearHundred += other.nearHundred;
    zeros += other.zeros;
    ones += other.ones;
    fractions += other.fractions;
    negatives += other.negatives;
    greatestNegative = Math.max(greatestNegative, other.greatestNegative);
    other.counts.forEach(this::count);
    widen(other.least, other.atLeast, other.greatest, other.atGreatest);
  }

  private void count(double value, long times) {
    if (counts.size() <= MAX_VALUES) {
      counts.merge(value, times, Long::sum);
    }
  }

  public double least() {
    return least;
  }

  /** The two values that the class has, but for a few typos or codes beyond them. */
  public Optional<Interval> twoValues() {
    if (isTwoValued()) {
      return Optional.of(new Interval(least, greatest));
    }
    if (counts.size() < 3 || counts.size() > MAX_VALUES) {
      return Optional.empty();
    }
    List<Double> commonest =
        counts.keySet().stream()
            .sorted(Comparator.comparingDouble(value -> -rowsOf(value)))
            .limit(2)
            .sorted()
            .toList();
    Interval two =
        counts.size() == 3 && zeros > 0 && ones > 0
            ? new Interval(0, 1)
            : new Interval(commonest.get(0), commonest.get(1));
    double low = rowsOf(two.low());
    double high = rowsOf(two.high());
    double strays = rows - low - high;
    boolean isBinary = two.equals(new Interval(0, 1));
    double width = two.high() - two.low();
    List<Double> others = counts.keySet().stream().filter(value -> !two.endsAt(value)).toList();
    boolean areNear =
        others.stream().anyMatch(value -> Math.abs(value - two.nearest(value)) <= 2 * width);
    if (others.stream().anyMatch(two::contains) || (!isBinary && (areNear || two.low() == 0))) {
      // A scale or an amount, whose other values are meant.
      return Optional.empty();
    }
    // A Poisson count has about ones^2 / (2 zeros) twos. A fifth of that is still no typo.
    boolean areTypos =
        (!isBinary || rowsOf(2) <= high * high / (10 * low))
            && strays <= Math.max(1, (isBinary ? MAX_STRAYS : MAX_OTHER_STRAYS) * rows)
            && strays <= MAX_STRAYS_OF_RARER * Math.min(low, high);
    boolean isCode = isBinary && others.size() == 1 && !areNear && strays < MAX_CODES * rows;
    return Optional.of(two).filter(same -> areTypos || isCode);
  }

  private double rowsOf(double value) {
    return counts.getOrDefault(value, 0L);
  }

  /** Whether it is never negative, but for one code such as -999 in a few rows. */
  public boolean startsAtZero() {
    return negatives == 0
        || (least == greatestNegative
            && negatives <= MAX_STRAYS * rows
            && negatives <= MAX_STRAYS_OF_RARER * positives());
  }

  public long positives() {
    return rows - zeros - negatives;
  }

  /** Whether it starts at 0, and is 0 so often that a typical value says little. */
  public boolean hasManyZeros() {
    return startsAtZero() && shareOfZeros() >= MANY_ZEROS && positives() >= MIN_POSITIVES;
  }

  public double shareOfZeros() {
    return (double) zeros / rows;
  }

  /** Whether it is made of whole numbers, typos aside, and is 1 at times if it is often 0. */
  public boolean isCount() {
    return fractions <= MAX_OTHER_STRAYS * positives()
        && (zeros < MANY_ROWS || ones >= MIN_ONES * Math.min(zeros, positives()));
  }

  private void widen(double low, long atLow, double high, long atHigh) {
    if (low <= least) {
      atLeast = atLow + (low == least ? atLeast : 0);
      least = low;
    }
    if (high >= greatest) {
      atGreatest = atHigh + (high == greatest ? atGreatest : 0);
      greatest = high;
    }
  }

  /** Unless they are 0 and 1, a value that one row alone has is likelier a wrong one. */
  public boolean isTwoValued() {
    return least < greatest
        && atLeast + atGreatest == rows
        && (Math.min(atLeast, atGreatest) > 1 || (least == 0 && greatest == 1));
  }

  /** What the class cannot leave: its two values, 0 to 1, 0 to 100, or else everything. */
  public Interval limits() {
    if (isTwoValued()) {
      return new Interval(least, greatest);
    }
    double whole = greatest <= 1 ? 1 : 100;
    return rows >= MIN_SHARE_ROWS
            && least >= 0
            && greatest <= whole
            && (whole == 1
                ? greatest - least > MIN_SHARE_SPAN && Math.min(least, 1 - greatest) < MAX_DISTANCE
                : nearHundred > Math.max(4, MIN_CROWDING * rows))
        ? new Interval(0, whole)
        : Interval.ALL;
  }
}
