package heavylasso.tuning;

/**
 * The tuned values of HeavySplines by passes. They were set by hand, and checked on the generated
 * tables of {@code ./heavylasso benchmark stream}.
 */
public final class PassTuning {
  /**
   * The most rows of the sample that chooses the terms. A table of no more is fitted as in memory.
   */
  public static final int SAMPLE_ROWS = 20_000;

  /** A wide table's sample has fewer rows, for so many cells. */
  public static final int SAMPLE_CELLS = 500_000;

  /** It never has fewer than these, of which a fifth give the stated error. */
  public static final int MIN_SAMPLE_ROWS = 5000;

  /** The most labels of one attribute. */
  public static final int MAX_LABELS = 100_000;

  /**
   * The tables hold at most so many cells that the sample lacks, besides one for each label. So do
   * the candidates.
   */
  public static final int MAX_CELLS = 200_000;

  /** The most rounds in which tables are added. */
  public static final int MAX_ROUNDS = 3;

  /** A new table over numbers must explain this share of the squared residuals. */
  public static final double MIN_GAIN = 0.001;

  /** The chance that a round adds a table for noise. */
  public static final double FAMILY_ERROR = 0.01;

  /** A number's axis is a candidate by itself up to so many knots, and in a pair up to so many. */
  public static final int SINGLE_KNOTS = 64;

  public static final int PAIR_KNOTS = 8;

  /** Pairs are tried among so many of the columns that the model uses. */
  public static final int PAIR_COLUMNS = 12;

  private PassTuning() {}
}
