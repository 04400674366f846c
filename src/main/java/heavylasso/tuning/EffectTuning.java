package heavylasso.tuning;

/**
 * The tuned values of the bands and words of spline effects. They were set by hand, and checked on
 * seeds 1 to 20 of the generated tables of {@code ./heavylasso accuracy words}, which prints other
 * seeds.
 */
public final class EffectTuning {
  /** Quantile intervals in a curve's grid. Knots alone would miss the transform's curvature. */
  public static final int CURVE_STEPS = 20;

  /** Quantile intervals in the grid of a date's trend, if pooled effects give it detail. */
  public static final int TREND_STEPS = 60;

  /** A local effect is the mean over at least so many rows. */
  public static final int MIN_LOCAL_ROWS = 30;

  /** It is the mean over a sample where there are more rows than this. */
  public static final int MAX_LOCAL_ROWS = 100;

  /**
   * Local changes count once they differ from the overall ones by this many times their variance.
   */
  public static final double LOCAL_EVIDENCE = 2;

  /** Residuals are clipped at so many scales, as by Huber's loss. */
  public static final double CLIP = 2;

  /**
   * The least scale of a row, over the root mean square of all. Quiet rows must not vouch for a
   * whole curve.
   */
  public static final double MIN_ROW_SCALE = 0.7;

  /** The share of the square of a bend in its prior variance. Part of each bend is fitted noise. */
  public static final double BEND_SHARE = 0.2;

  /** The prior variance of a bend that the model lacks, over the variance of one point's mean. */
  public static final double UNSEEN_BEND = 0.0005;

  /** The most grid points that are estimated together. The time grows with the cube of this. */
  public static final int BLOCK_POINTS = 400;

  /** The labels of an attribute with more than this are estimated one at a time. */
  public static final int JOINT_LABELS = 120;

  /** The chance that a simultaneous band misses at any point of any attribute. */
  public static final double FAMILY_ERROR = 0.05;

  /** So many pairs of attributes, the strongest, are tested. */
  public static final int TESTED_PAIRS = 12;

  /** The z-score of a clear interaction. The best of thousands of products reaches 4 by chance. */
  public static final double INTERACTION_Z = 4.5;

  /** The most held-out rows of one fold in that test, and the most other rows. */
  public static final int TEST_ROWS = 1500;

  /** The most straight pieces in which a curve is told. */
  public static final int MAX_PIECES = 4;

  /** Words may miss a curve by this share of its height, however narrow its band is. */
  public static final double ROUGHLY = 0.05;

  /**
   * Pieces that leave the band are told only if they miss under this share of the curve's variance.
   */
  public static final double MAX_UNTOLD = 0.15;

  /** A slope is told if so much of the simultaneous band, which is about the 95% one, shows it. */
  public static final double SLOPE_EVIDENCE = 0.5;

  /**
   * Each side of a turn needs this much. It was chosen on seeds 1 to 15 of the real set {@code
   * concrete}.
   */
  public static final double TURN_EVIDENCE = 1;

  /**
   * A turn in under this share of the rows needs more, since so few are often one batch. Chosen
   * with the above.
   */
  public static final double TURN_SHARE = 0.25;

  /**
   * The most evidence against a slope within its piece, over that for it. Chosen on seeds 1 to 60
   * of {@code concrete}.
   */
  public static final double MAX_CONTRARY = 0.15;

  private EffectTuning() {}
}
