package heavylasso.tuning;

/**
 * The values of the level of a series and of its forecasts.
 *
 * <p>Those that say so were tuned on the tables that docs/accuracy.md names; 16 more were held
 * back. The others were set by hand. After a change, run {@code ./heavylasso accuracy later}.
 */
public final class TimeTuning {

  // The time and the series

  /** Labels tell the rows of a time apart if at most this share of the rows is left over. */
  public static final double MAX_REPEATS = 0.05;

  /** A series has a row at this share of its steps, and so many rows. Both hold on average. */
  public static final double MIN_FILL = 0.2;

  public static final int MIN_LENGTH = 4;

  /** Any whole number could tell a few rows apart, so its series must be fuller. */
  public static final double MIN_FILL_OF_CODES = 0.6;

  /** Times are evenly spaced if this share of their distances are whole steps. */
  public static final double MIN_REGULAR = 0.9;

  /** The first or the last time is a typo if it lies so many times the longest other gap away. */
  public static final double STRAY = 5;

  /** Uneven times are gathered into at most so many steps. */
  public static final int MAX_UNEVEN_STEPS = 4000;

  /** A season has at most so many steps. */
  public static final int MAX_PERIOD = 700;

  /** A level is sought from so many steps on. */
  public static final int MIN_STEPS = 8;

  // Typos and jumps

  /** A value is a shock from so many standard deviations on. Tuned. */
  public static final double SHOCK = 5;

  /** A shock is a jump if so many further steps confirm it, or at least two before the end. */
  public static final int WITNESSES = 4;

  /** A value whose weight is under this is left out of the stated errors. */
  public static final double WILD_WEIGHT = 0.01;

  /** The weight of the newest error in the running scale. */
  public static final double SCALE_RATE = 0.08;

  // The level

  /** It moves if that gains so much log-likelihood, and this much for each value. */
  public static final double MIN_GAIN = 8;

  public static final double MIN_GAIN_A_VALUE = 0.01;

  /**
   * Among many rows at each time, it must jump so many times as far as they scatter to be fitted
   * first.
   */
  public static final double MIN_JUMP = 2;

  /**
   * With rows at fewer of the steps, the other terms fill in better. Tuned on {@code electricity}.
   */
  public static final double MIN_FILL_OF_PILOT = 0.5;

  /**
   * The same for counts, amounts and labels, of which one row says less. Tuned on {@code birds}.
   */
  public static final double MIN_FILL_OF_COUNTS = 0.85;

  /** What a jump, a column of the pilot regression and a transform must each gain. */
  public static final double JUMP_COST = 8;

  public static final double COLUMN_COST = 4;
  public static final double TRANSFORM_COST = 2;

  /** The pilot regression has at most so many columns, and a number so many segments. */
  public static final int PILOT_COLUMNS = 100;

  public static final int PILOT_SEGMENTS = 5;

  /** The year has so many waves in it. */
  public static final int HARMONICS = 2;

  /** Settings are compared on so many values, and on at most the last so many steps of a series. */
  public static final int SEARCH_VALUES = 6000;

  public static final int SEARCH_STEPS = 3000;

  /**
   * The rounds of the pilot, and of Fisher scoring for a count, an amount or a chance. With one,
   * the error is 2% higher.
   */
  public static final int PILOT_ROUNDS = 3;

  public static final int SCORING_ROUNDS = 4;

  /** Transforms are compared as if the series shared this much of their scale. Tuned. */
  public static final double SHARED_SCALE = 0.25;

  // Forecasts

  /**
   * They are judged up to so many times the root of a series' length ahead. From 0.8 to 2, it
   * changes the error by under 1%.
   */
  public static final double REACH = 1.3;

  /** The most origins in a series. One counts by its place in the series to this power. Tuned. */
  public static final int ORIGINS = 100;

  public static final double RECENCY = 3;

  /**
   * So many settings are averaged for each horizon. Each weighs its error to the minus this power.
   * Tuned.
   */
  public static final int KEPT_SETTINGS = 32;

  public static final double SHARPNESS = 12;

  /** The share of a series' own errors in that, beside the whole table's. Tuned. */
  public static final double OWN_SHARE = 0.5;

  /** The share of a horizon's own errors, beside those of all horizons. Tuned. */
  public static final double HORIZON_SHARE = 0.6;

  /** An error counts as at most so many times the usual one. Tuned. */
  public static final double ERROR_CAP = 3.5;

  /** The deviation of an error is so many times its mean size. A normal one has 1.25. Tuned. */
  public static final double DEVIATION = 1.45;

  /**
   * At most this share of the next step's deviation takes its shape from the errors of filling in.
   */
  public static final double NOISE_SHARE = 0.7;

  /** Beyond the reach, an error grows at least with this power of the horizon. */
  public static final double MIN_GROWTH = 0.25;

  /**
   * The deviation of a total of later rows, over that if their errors were all one. A random walk
   * has 0.87. Tuned on generated tables.
   */
  public static final double OF_WALK = 0.93;

  /**
   * Under -stream, the level rests on the sample and on the latest rows, up to so many rows and
   * cells.
   */
  public static final int RECENT_ROWS = 200_000;

  public static final int RECENT_CELLS = 1_000_000;

  /** It is then kept for at most so many steps of all series together. */
  public static final int MAX_CELLS = 500_000;

  private TimeTuning() {}
}
