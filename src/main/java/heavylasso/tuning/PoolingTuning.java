package heavylasso.tuning;

import java.util.List;

/**
 * The tuned values of the pooled effects of HeavySplines.
 *
 * <p>The resolutions, the loss, the prior of a cell, the tolerance and the work of the search were
 * tuned on the 16 everyday tables of docs/accuracy.md, by their test errors; ten more were held
 * back. The other values were set by hand. After a change, run {@code ./heavylasso accuracy
 * everyday splines}.
 */
public final class PoolingTuning {
  // Axes

  /** The segments of a number's coarsest axis. */
  public static final int FIRST_SEGMENTS = 2;

  /** Each finer axis has so many times the segments. */
  public static final int REFINEMENT = 3;

  /** The cells of each axis of the time of day, down to quarters of an hour. */
  public static final List<Integer> CELLS_A_DAY = List.of(4, 12, 24, 96);

  /** The cells of each axis of the season, down to weeks. */
  public static final List<Integer> CELLS_A_YEAR = List.of(4, 12, 52);

  /**
   * A date's axis with more knots than this holds passing detail, which ends with the training
   * rows.
   */
  public static final int LASTING_KNOTS = 20;

  /**
   * Among more attributes than this, a number or a few labels need a term of their own to get an
   * axis.
   */
  public static final int MAX_ATTRIBUTES = 64;

  /** With more labels than this, an attribute always gets an axis. */
  public static final int MANY_LABELS = 12;

  // The search for grids

  /** The most axes of a grid. The parts of a date are one attribute, but several axes. */
  public static final int MAX_AXES = 3;

  /** The knots come from an even sample of at most so many rows. */
  public static final int KNOT_ROWS = 50_000;

  /** The best grids of each size, which always get a further axis. */
  public static final int BEAM_WIDTH = 8;

  /** Other grids get one while the search of one size visits fewer rows than this in all. */
  public static final double SEARCH_WORK = 1.5e7;

  /** The same until a grid has been found, as on most tables none is. */
  public static final double FIRST_SEARCH_WORK = 3e6;

  /** A candidate costs as much as so many rows, besides its own. */
  public static final int CANDIDATE_WORK = 1000;

  /** Nor does it try more grids than this for each row, since few rows cannot single one out. */
  public static final double CANDIDATES_A_ROW = 1;

  /** The least z-score of a new grid. */
  public static final double MIN_Z = 3.5;

  /**
   * In the ranking, each axis multiplies a z-score by this, so that the plainer of two like grids
   * goes first.
   */
  public static final double AXIS_DISCOUNT = 0.8;

  /** The most new grids in one round. */
  public static final int GRIDS_A_ROUND = 6;

  /** The selection ends after so many rounds, if held-out rows have not ended it. */
  public static final int MAX_ROUNDS = 20;

  /**
   * A round counts as an improvement if it cuts the held-out error by this share times its number,
   * since each costs more than the last.
   */
  public static final double MIN_ROUND_GAIN = 0.001;

  /** Standard errors by which the tables must improve the held-out error. */
  public static final double MARGIN = 1;

  // The mixed model

  /** The threshold of Huber's loss, in scales of the residuals. */
  public static final double HUBER_THRESHOLD = 2;

  /**
   * The degrees of freedom of the Student prior of a cell's effect. Under a normal prior, the
   * everyday tables lose 2%.
   */
  public static final double CELL_NU = 3;

  /** A new table starts with this multiple of a usual cell's weight as its ridge. */
  public static final double FIRST_RIDGE = 2;

  /** Floor of a ridge, which a noiseless response would drive to 0. */
  public static final double MIN_RIDGE = 1e-4;

  /** One update changes a ridge by at most this factor. */
  public static final double MAX_RIDGE_CHANGE = 20;

  /** Updates of the variances in one round. */
  public static final int UPDATES_A_ROUND = 3;

  /** A table with fewer effective degrees of freedom is dropped. */
  public static final double MIN_DF = 1;

  /** So is one with fewer for each cell, which would take much room and add nothing. */
  public static final double MIN_DF_A_CELL = 0.005;

  /** The most iterations of conjugate gradients. The next update goes on from there. */
  public static final int MAX_ITERATIONS = 20;

  /** They end when the gradient would save this share of the weighted squared residuals. */
  public static final double TOLERANCE = 1e-3;

  /** A cell whose effect is below this many sigmas is not kept. */
  public static final double NEGLIGIBLE_EFFECT = 0.03;

  // Exceptional cells

  /** Most rows of an exceptional cell lie over so many robust standard deviations off. */
  public static final double EXCEPTION_SCALES = 4;

  /** A pair of labels needs so many such rows. On ames, three alike houses would make one. */
  public static final int MIN_ROWS_OF_PAIR = 4;

  /** The false discovery rate among exceptional cells. */
  public static final double EXCEPTION_FDR = 0.01;

  /**
   * A linear scheme keeps a far row if an exceptional day of the calendar leaves at most this share
   * of its error.
   */
  public static final double EXPLAINED_SHARE = 0.5;

  private PoolingTuning() {}
}
