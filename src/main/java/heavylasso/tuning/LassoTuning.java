package heavylasso.tuning;

/**
 * The tuned values of the lasso. Tolerances and sizes that only change its speed stay with the
 * solver.
 *
 * <p>A section names the data that its values were tuned on. Where it names none, they were set by
 * hand, with no recorded search. After a change, run {@code ./heavylasso accuracy} and {@code
 * ./heavylasso study --quick}.
 */
public final class LassoTuning {

  // Selection and the prior on nu. Tuned on the paper's simulations and the 27 real sets of
  // docs/accuracy.md.

  /** What every degree of freedom costs in the modified BIC; AIC has 2. */
  public static final double BIC_BASE_CHARGE = 2.4;

  /** The first max(sqrt(n / 2), n / this) degrees of freedom cost the full log n. */
  public static final double BIC_ROWS_PER_FULL_CHARGE = 16;

  /** The weight of df in AICc's denominator. 1 stops a lasso too soon, and GCV's 0.5 too late. */
  public static final double AICC_DF_FACTOR = 0.75;

  /** The median of the log-normal prior on nu, which steadies its estimate on few rows. */
  public static final double NU_PRIOR_MEDIAN = 3;

  /** The standard deviation of log nu under that prior. */
  public static final double NU_PRIOR_LOG_SD = 0.5;

  // Early stopping and skipping along the path. Tuned on the shapes of docs/speed.md.

  /** Early stopping needs the criterion to lie this far above its minimum. */
  public static final double STOP_RISE = 25;

  /** Early stopping also needs this many more degrees of freedom than at the minimum. */
  public static final double STOP_TERMS = 20;

  /**
   * Replaces {@link #STOP_TERMS} where no term is shrunk, or past the regular grid. It is also the
   * least df that {@link #SKIP_CAP_RATIO} multiplies.
   */
  public static final double STOP_TERMS_IF_UNSHRUNK = 5;

  /** The path goes on while each recent term cuts the leave-one-out deviance by this much. */
  public static final double MIN_GAIN_PER_TERM = 0.3;

  /** The leave-one-out gain is measured over this many degrees of freedom at least. */
  public static final double GAIN_WINDOW_TERMS = 10;

  /** The leave-one-out gain is also measured over this many points at least. */
  public static final int GAIN_WINDOW_POINTS = 3;

  /** Rows are plentiful if the size cap is this many times the degrees of freedom. */
  public static final double SKIP_CAP_RATIO = 20;

  /**
   * With plentiful rows, lambdas are skipped while the criterion falls this much for each step and
   * new term.
   */
  public static final double SKIP_FALL = 40;

  /** With fewer rows, skipping needs this fall in the criterion, and no new term. */
  public static final double SKIP_FALL_IF_FEW_ROWS = 300;

  /** With plentiful rows, lambdas are also skipped on a plateau this far above the minimum. */
  public static final double SKIP_RISE = 10;

  /** On a plateau, a step gains less than this deviance. */
  public static final double SKIP_PLATEAU_GAIN = 2;

  /** The points over which the trend of the criterion is judged. */
  public static final int TREND_POINTS = 4;

  /**
   * The grid is extended while the criterion falls by more than this over {@link #TREND_POINTS}.
   */
  public static final double MIN_TREND_FALL = 0.2;

  // The grid

  /** The last lambda over the first. */
  public static final double LAMBDA_MIN_RATIO = 1e-3;

  /** The last lambda over the first with more columns than rows, where a fit saturates sooner. */
  public static final double LAMBDA_MIN_RATIO_IF_WIDE = 1e-2;

  /** An elastic net's grid goes on until the ridge is this share of the curvature. */
  public static final double FINAL_RIDGE = 0.01;

  /** Sigma lags one point behind, so each lambda solved is at least this share of the last. */
  public static final double MIN_STEP_RATIO = 0.6;

  // Sigma along the path. If it narrows too fast, the bounded score cannot balance lambda and the
  // fit collapses towards 0.

  /** Floor of sigma, in units of the response's robust spread. */
  public static final double MIN_SCALE = 1e-6;

  /** The floor if most responses are equal, which would otherwise drive sigma to 0. */
  public static final double MIN_SCALE_IF_TIED = 0.5;

  /** The share of its peak score that a loss is assumed to sustain over all rows. */
  public static final double SUSTAINABLE_SCORE = 0.6;

  /** A rise in deviance of this much a row, or 2.5% in the residuals, is a collapse. */
  public static final double COLLAPSE_DEVIANCE = 0.05;

  /** After a collapse, sigma is multiplied by this until the fit holds. */
  public static final double BACKTRACK_FACTOR = 1.3;

  /** On a grid whose ratio is above this, the sigma / lambda that held is kept as a floor. */
  public static final double FINE_STEP_RATIO = 0.92;

  // Escapes from local minima

  /** Residuals beyond this many sigmas hardly affect the gradient. */
  public static final double OUTLIER_SIGMAS = 5;

  /** No escape is tried with fewer rows beyond {@link #OUTLIER_SIGMAS}. */
  public static final double ESCAPE_MIN_ROWS = 2.5;

  /**
   * The z-score by which a column's association with the outliers' signs must exceed sqrt(2 log
   * 2p).
   */
  public static final double ESCAPE_MARGIN = 1;

  /** A search costs a pass, so lambda must fall to this share before the next. */
  public static final double ESCAPE_INTERVAL = 0.45;

  /** No escape is tried above this share of the loss's peak score, where lambda would undo it. */
  public static final double ESCAPE_MAX_LAMBDA = 0.4;

  /** The deviance that an escape must gain beyond 2 log n. */
  public static final double ESCAPE_MIN_GAIN = 10;

  /** In a tall table, an effect on fewer rows than this can be lost at once as lambda rises. */
  public static final double RARE_TERM_ROWS = 100;

  // Adaptive, MCP and SCAD, which start from a pilot lasso

  /**
   * Their df may exceed the pilot's by this much. Under BIC, their df and the relaxed lasso's may
   * also exceed that of the lasso's choice by no more.
   */
  public static final int EXTRA_TERMS = 3;

  /** The adaptive lasso's grid reaches the pilot's lambda over this. */
  public static final double ADAPTIVE_GRID_DEPTH = 100;

  /** The grid of MCP and SCAD reaches the pilot's lambda over this. */
  public static final double CONCAVE_GRID_DEPTH = 3;

  /** The adaptive lasso shrinks true terms down to the pilot's lambda over this. */
  public static final double ADAPTIVE_SHRINKAGE_DEPTH = 4;

  // Subset selection for -max-terms

  /** Beyond the wanted number, this many of the largest terms are candidates. */
  public static final int SUBSET_EXTRA_CANDIDATES = 200;

  /** Rounds of reweighted least squares, so that a few extreme rows do not decide. */
  public static final int SUBSET_REWEIGHTINGS = 3;

  // Real folds for the stated error. Tuned on the 27 real sets of docs/accuracy.md.

  /** From so many distinct rows on, the approximate leave-one-out residuals are true enough. */
  public static final int ROWS_FOR_APPROXIMATION = 300;

  /** With fewer, they need so many rows for each term. */
  public static final int ROWS_PER_TERM_FOR_APPROXIMATION = 12;

  /** A wider table keeps the approximation, since folds would take seconds. */
  public static final int MAX_CELLS_FOR_FOLDS = 1_000_000;

  /** Fewer rows are not cross-validated. */
  public static final int MIN_ROWS_FOR_FOLDS = 5;

  /** From so many rows or groups on, {@link #FEW_FOLDS} are used. */
  public static final int ROWS_FOR_FEW_FOLDS = 50;

  public static final int FEW_FOLDS = 5;

  /** Each fold then learns from nearly all rows, which matters where they are few. */
  public static final int MANY_FOLDS = 10;

  // Debiased intervals

  /** From this many rows a column, the base is every column, and no selection can bias it. */
  public static final double FULL_BASE_ROWS_PER_COLUMN = 4;

  /**
   * A selected base needs so many rows, times log p. With fewer it misses real terms, whose effects
   * then bias the others. Tuned on the shapes of docs/accuracy.md.
   */
  public static final double ROWS_PER_LOG_COLUMN = 45;

  /**
   * Where none can be selected, the base is every column from this many rows a column. With fewer
   * there are no intervals.
   */
  public static final double LEAST_ROWS_PER_COLUMN = 2.5;

  /** With fewer rows for each term of the base, there are no intervals. */
  public static final double MIN_ROWS_PER_BASE_TERM = 2;

  /** A slope has no interval if it rests on fewer than min(this, n / 8) effective rows. */
  public static final double MIN_INTERVAL_SUPPORT = 4.5;

  /** With fewer effective rows, the variance is the larger of the sandwich and the pooled one. */
  public static final double SANDWICH_SUPPORT = 20;

  /**
   * Numbers that act like codes are read as labels if that leaves at most this share of the
   * held-out error.
   */
  public static final double ERROR_WITH_CODES = 0.95;

  private LassoTuning() {}
}
