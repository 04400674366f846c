package heavylasso.tuning;

/**
 * The values of the binomial, Poisson and Tweedie families.
 *
 * <p>Those that say so were tuned on the 22 tables of docs/accuracy.md; 16 more were held back. The
 * others were set by hand. After a change, run {@code ./heavylasso accuracy outcomes}.
 */
public final class OutcomeTuning {
  // The fit

  /** The most that one step moves a logarithm or the log-odds. */
  public static final double MAX_STEP = 3;

  /** Either stays within this distance of the class's own mean. */
  public static final double MAX_LOG = 25;

  /** The greatest share of flipped labels. */
  public static final double MAX_FLIPS = 0.15;

  /**
   * The prior of the share of flips is as if so many had been seen in so many rows. Tuned, and on
   * generated flips.
   */
  public static final double PRIOR_FLIPS = 0.02;

  public static final double PRIOR_UNFLIPPED = 30;

  /**
   * The cap on a count's extra variance at its mean, over Poisson's. Without it, rows with large
   * counts would weigh too little for their part in the total. Tuned: 0 loses 1.5%, and no cap 2%.
   */
  public static final double MAX_EXTRA = 2;

  /**
   * Further folds are skipped once this many rows have been held out. A label or a small count says
   * far less than a measurement. Tuned.
   */
  public static final double ENOUGH_HELD_OUT_ROWS = 2200;

  /** A constant fit has this many rows of each label, or of the mean, beside the real ones. */
  public static final double PRIOR_ROWS = 0.1;

  // The trial of least squares

  /** It takes place under this share of a guess's deviance. */
  public static final double LITTLE_NOISE = 0.35;

  /** It wins with under this share of the root mean squared error. */
  public static final double CLEARLY_LESS = 0.9;

  // Wrong rows

  /** The tail is this share of the rows, but no more than a share of those above their mean. */
  public static final double TAIL_SHARE = 0.2;

  public static final double TAIL_OF_HIGH_ROWS = 0.55;

  /**
   * A wrong row has at least so many times the deviance that most rows below their mean stay under.
   */
  public static final double BEYOND_LOW_ROWS = 5;

  /** This share of the values above 0 is taken to be free of typos. */
  public static final double SURE_SHARE = 0.8;

  /** From so many suspects on, they may be a group that an attribute accounts for. */
  public static final int MIN_GROUP = 3;

  /** A group is predicted so many times as high as a usual row. */
  public static final double GROUP_RATIO = 3;

  /** A member is at most so many times its prediction. */
  public static final double MAX_GROUP_EXCESS = 20;

  /** The most rounds of selection. Large typos hide smaller ones. */
  public static final int MAX_SELECTION_ROUNDS = 5;

  /** Rows lean clearly to a label if the odds against it are under this. */
  public static final double CLEAR_ODDS = 0.25;

  /**
   * The log-odds are also read as so many times as steep, with under this share of flips. That
   * reading is clearly worse from so many times the deviance on.
   */
  public static final double STEEPER = 2;

  public static final double MAX_STEEP_FLIPS = 0.08;
  public static final double CLEARLY_MORE = 1.02;

  /** A share of flipped labels that is worth a note. */
  public static final double NOTABLE_FLIPS = 0.005;

  // The balance

  /** A label is balanced from this share of the total on, to within the tolerance. */
  public static final double LARGE_LABEL = 0.095;

  public static final double LABEL_TOLERANCE = 0.045;
  public static final int MAX_BALANCED_LABELS = 100;

  /** The tolerance widens until the labels' terms save under this share of the deviance. */
  public static final double MAX_BALANCE_COST = 0.01;

  // Predictions

  /** A predicted mean is at most so many times the largest training value. */
  public static final double MAX_OVERSHOOT = 2;

  /**
   * Predicted log-odds stay within this of 0, and the logarithm of a mean at most so far below the
   * class's.
   */
  public static final double MAX_PREDICTED_LOG = 16;

  /** The spread of a count or amount is fitted to so many held-out rows. */
  public static final int DISPERSION_ROWS = 1000;

  private OutcomeTuning() {}
}
