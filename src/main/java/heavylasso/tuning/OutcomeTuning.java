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

  /** So many labels count as flipped before any is seen. */
  public static double PRIOR_FLIPS = Double.parseDouble(System.getProperty("pf", "0.1"));

  /** Further folds are skipped once this many rows have been held out. Tuned. */
  public static double ENOUGH_HELD_OUT_ROWS = Double.parseDouble(System.getProperty("ho", "600"));

  public static double MARGIN = Double.parseDouble(System.getProperty("mg", "1"));
  public static double GAIN = Double.parseDouble(System.getProperty("gn", "1"));
  public static double RATIO = Double.parseDouble(System.getProperty("lr", "0.55"));

  /** A constant fit has this many rows of each label, or of the mean, beside the real ones. */
  public static final double PRIOR_ROWS = 0.1;

  

  // Wrong rows

  /** The tail is this share of the rows, but no more than a share of those above 0. */
  public static final double TAIL_SHARE = 0.2;

  public static final double TAIL_OF_POSITIVES = 0.75;

  /** This share of the values above 0 is taken to be free of typos. */
  public static final double SURE_SHARE = 0.8;

  /** From so many suspects on, they may be a group that an attribute accounts for. */
  public static final int MIN_GROUP = 3;

  /** A share of flipped labels that is worth a note. */
  public static final double NOTABLE_FLIPS = 0.005;

  // The balance

  /** A label is balanced from this share of the total on, to within the tolerance. */
  public static final double LARGE_LABEL = 0.095;

  public static final double LABEL_TOLERANCE = 0.045;
  public static final int MAX_BALANCED_LABELS = 100;

  /** The tolerance widens until the labels' terms save under this share of the deviance. */
  public static final double MAX_BALANCE_COST = Double.parseDouble(System.getProperty("bc","0.01"));

  // Predictions

  /** A predicted mean is at most so many times the largest training value. */
  public static final double MAX_OVERSHOOT = 2;

  /** Predicted log-odds stay within this of 0, and the logarithm of a mean at most so far below the class's. */
  public static final double MAX_PREDICTED_LOG = 16;

  /** The spread of a count or amount is fitted to so many held-out rows. */
  public static final int DISPERSION_ROWS = 1000;

  /** In the bands, a row has at least this share of a usual row's weight. */
  public static final double MIN_BAND_WEIGHT = 0.03;

  private OutcomeTuning() {}
}
