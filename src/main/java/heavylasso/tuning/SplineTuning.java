package heavylasso.tuning;

/**
 * The tuned values of the spline learner.
 *
 * <p>The penalty factors, the margins of model selection and the step sizes were tuned on the 24
 * real sets of docs/accuracy.md and on 22 from R's packages; 28 more were held back. The screening
 * rows, the tolerance and lambda beside tables were tuned on those 24, the everyday tables and 26
 * more from R. The other values were set by hand. After a change, run {@code ./heavylasso accuracy
 * splines}.
 */
public final class SplineTuning {

  // Columns

  /** The most labels of an attribute that get an indicator. The others are only pooled. */
  public static final int MAX_INDICATORS = 200;

  /**
   * A number also gets its logarithm if its upper tail is so many times as long as its lower one.
   */
  public static final double LOG_TAIL_RATIO = 3;

  // Knots

  /** Cap on the default number of inner knots, sqrt(n) / 2. */
  public static final int MAX_KNOTS = 23;

  /**
   * Distinct values on each side of a step, over which the response must vary less than its gap.
   */
  public static final int STEP_WINDOW = 8;

  /** The most detected steps in one column that get knots of their own. */
  public static final int MAX_STEPS_A_COLUMN = 2;

  // Penalty factors, relative to that of one hinge

  /** A linear term. It is the likeliest shape, and there are far fewer of them than hinges. */
  public static final double LINEAR_FACTOR = 0.6;

  /** Multiplies the factor for each further attribute in a product. */
  public static final double INTERACTION_FACTOR = 1.2;

  /** A step. Steps could trace any curve as a staircase, and should enter only at real ones. */
  public static final double STEP_FACTOR = 1.5;

  /**
   * The standard deviation at which the sparsity factor of a term is 1: about that of a uniform
   * variable on [0, 1].
   */
  public static final double REFERENCE_DEVIATION = 0.3;

  // Candidate search

  /** The default of -interactions. */
  public static final int DEFAULT_MAX_ORDER = 3;

  /**
   * Effective rows on each side of a hinge or product. With fewer, it could fit a few wrong rows.
   */
  public static final double MIN_SUPPORT = 6;

  /** Up to this many columns, every pair is searched. Beyond, both must be in the model already. */
  public static final int ALL_PAIRS_COLUMNS = 64;

  /** A parent's best hinges change slowly, so it is scanned once in this many searches. */
  public static final int RESCAN_INTERVAL = 3;

  /** Candidates admitted in one step, as a share of the present terms. */
  public static final double NEW_TERM_SHARE = 0.7;

  /** Lower bound on the number of candidates admitted in one step. */
  public static final int MIN_NEW_TERMS = 16;

  /** Upper bound on the number of candidates admitted in one step. */
  public static final int MAX_NEW_TERMS = 128;

  // The loss

  /** Floor of sigma, in units of the response's robust spread. */
  public static final double MIN_SCALE = 1e-4;

  /** The most iterations of EM at one lambda. The next step of the path goes on from there. */
  public static final int MAX_ITERATIONS = 10;

  /** They end when one saves under this share of the weighted squared residuals. */
  public static final double TOLERANCE = 1e-3;

  /** Floor of an estimated nu. Heavier tails would discount rows that are only underfitted. */
  public static final double MIN_NU = 5;

  /**
   * A step of the path takes a convex loss if the root mean squared residual exceeds this many
   * sigmas.
   */
  public static final double FAR_ROWS_RATIO = 2;

  /** Cap on terms / n in the degrees-of-freedom correction of residuals. */
  public static final double MAX_DF_SHARE = 0.6;

  // The path over lambda

  /** Each lambda over the one before. */
  public static final double LAMBDA_RATIO = 0.55;

  /** A path takes a step again if that has divided sigma by more than this. Tuned on wrong rows. */
  public static final double SETTLED_SIGMA = 1.5;

  /**
   * The longest path, over which lambda falls by ten digits. Only an exact formula gains for so
   * long.
   */
  public static final int MAX_LAMBDAS = 40;

  /**
   * Past this many terms, pooled tables take over: they fit further detail better and faster. At
   * 50, the everyday tables lose 2.6%.
   */
  public static final int TERMS_BEFORE_POOLING = 80;

  /** Under -max-terms, the path runs to at least so many terms, of which the best are kept. */
  public static final int TERMS_BEFORE_PRUNING = 250;

  /** A step counts as an improvement if it cuts the held-out error by this share. */
  public static final double MIN_RELATIVE_GAIN = 0.002;

  /** A step that adds no term only undoes shrinkage, and needs this share of that gain. */
  public static final double SAME_SIZE_DISCOUNT = 0.05;

  /** Early stopping: the path ends after this many steps without either gain. */
  public static final int PATIENCE = 2;

  // Model selection

  /** Folds of cross-validation. */
  public static final int FOLDS = 5;

  /** The transform is chosen on so many training rows. Tuned on the everyday tables. */
  public static final int SCREENING_ROWS = 1200;

  /** From so many rows on, the robust start is fitted by passes, from a sample. */
  public static final int TALL_LINE_ROWS = 6000;

  /** Further folds are skipped once this many rows have been held out. */
  public static final double ENOUGH_HELD_OUT_ROWS = 600;

  /** Under -group-by, all folds are used unless there are so many groups. */
  public static final int ENOUGH_GROUPS = 200;

  /** Under -order-by, at least so many are. */
  public static final int ORDERED_FOLDS = 3;

  /**
   * A gain is relative to the errors winsorised at this quantile, which outliers cannot inflate.
   */
  public static final double GAIN_WINSOR_QUANTILE = 0.95;

  /** Standard errors by which curves must beat the linear model. */
  public static final double CURVE_MARGIN = 1;

  /**
   * Times min(1, columns / n), it is added to {@link #CURVE_MARGIN}, against selection bias on few
   * rows.
   */
  public static final double WIDE_TABLE_MARGIN = 2;

  /**
   * Standard errors by which curves with logarithms must beat those without, unless they have half
   * the terms. Tuned on generated power laws and on cpu.
   */
  public static final double LOG_MARGIN = 2.5;

  /** Standard errors by which interactions must beat the additive model. */
  public static final double INTERACTION_MARGIN = 0.5;

  /** Standard errors by which a model that tells cases apart must beat one that pools them. */
  public static final double CASE_MARGIN = 1;

  /** The final lambda over the folds': about sqrt(4 / 5), since it sees a quarter more rows. */
  public static final double FINAL_LAMBDA_FACTOR = 0.9;

  /**
   * Beside tables, lambda is multiplied by this, or their cells would take over the products'
   * effects. At 1, a new label misses its parent's effect 2.5 times as far. At 0.1, the error on
   * the tables that were tuned on is up to 1% larger.
   */
  public static final double POOLED_LAMBDA_FACTOR = 0.3;

  /**
   * A term is pruned if dropping it adds under this many sigma^2 to the residual sum of squares.
   */
  public static final double MIN_TERM_GAIN = 0.25;

  /** Under -max-terms, rounds in which new candidates may replace kept terms. */
  public static final int EXCHANGE_ROUNDS = 3;

  // The transform, floor and ceiling of the response

  /** The quantile skewness above which the root and the logarithm are tried. */
  public static final double MIN_SKEWNESS = 0.1;

  /** The tail probability of the quantiles in the quantile skewness. */
  public static final double SKEWNESS_TAIL = 0.05;

  /**
   * If the response has zeros, this quantile of its positive values is added before the logarithm.
   */
  public static final double LOG_OFFSET_QUANTILE = 0.1;

  /**
   * The response's minimum or maximum is a floor or ceiling if more than this share of the rows
   * hold it.
   */
  public static final double POINT_MASS_SHARE = 0.02;

  /** A floor or ceiling must also be held by more than this many rows. */
  public static final double POINT_MASS_ROWS = 3;

  /**
   * Under -predict mean, least squares is used if over this share of the rows lie at a floor or
   * ceiling.
   */
  public static final double LEAST_SQUARES_POINT_MASS = 1.0 / 3;

  // Wrong rows

  /** The model is selected again if the rows set aside change by this share of all rows. */
  public static final double RESELECT_SHARE = 0.02;

  /** The most rounds of selection. */
  public static final int MAX_SELECTION_ROUNDS = 3;

  /**
   * Curves miss corners, and telling the guard of this leverage keeps an error under one spread
   * from being gross.
   */
  public static final double CURVE_LEVERAGE = 0.2;

  /** Under -predict mean, errors beyond this many scales of their own side are trimmed. */
  public static final double MEAN_TRIM_SCALES = 5;

  // Prediction intervals

  /** A bound within this many error scales of a floor or ceiling moves onto it. */
  public static final double SNAP_TO_LIMIT = 0.5;

  /** What a gap or a new label costs is measured on so many rows. */
  public static final int DEVIATION_ROWS = 200;

  /** With so many gaps in an attribute, the scale model can learn what they cost. */
  public static final int COMMON_GAPS = 40;

  /**
   * A value between those of training is unsure only if each of these has so many rows on average.
   */
  public static final double ROWS_A_VALUE = 3;

  /** Doubts under this share of sigma are not worth a term. */
  public static final double SLIGHT_DOUBT = 0.25;

  /**
   * The deviation of an effect at one width beyond its range, or in a combination that no row has,
   * over its root mean square distance from a line. Set on generated parabolas and products.
   */
  public static final double BEND_GROWTH = 4;

  // Extrapolation

  /** An effect is extended if a line has this R^2 over the outer half of its range. */
  public static final double OUTER_HALF_R_SQUARED = 0.9;

  /**
   * An effect is also extended if a line has this R^2 over its whole range, as a seasonal trend
   * has.
   */
  public static final double WHOLE_RANGE_R_SQUARED = 0.75;

  /** To extend the whole range's slope, the outer half's must be at least this share of it. */
  public static final double MIN_OUTER_SLOPE_RATIO = 1.0 / 3;

  private SplineTuning() {}
}
