package heavylasso.data;

import heavylasso.math.Interval;
import java.io.Serializable;

/**
 * Tells whether a class has two values or is a share, from one look at each value. Those of parts
 * can be merged.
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

  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;
  private long rows;
  private long atLeast;
  private long atGreatest;
  private long nearHundred;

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
    widen(value, 1, value, 1);
  }

  public void merge(ClassValues other) {
    rows += other.rows;
    nearHundred += other.nearHundred;
    widen(other.least, other.atLeast, other.greatest, other.atGreatest);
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
