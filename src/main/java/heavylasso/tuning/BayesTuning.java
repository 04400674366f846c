package heavylasso.tuning;

import java.util.List;

/**
 * The tuned values of the Bayesian learner.
 *
 * <p>A section names the data that its values were tuned on. Where it names none, they were set by
 * hand, with no recorded search. After a change, run {@code ./heavylasso accuracy bayes}.
 */
public final class BayesTuning {

  // The prior, for a standardised response and columns. The slab was tuned on the paper's
  // simulations and the 27 real sets of docs/accuracy.md.

  /** Shape of the inverse gamma prior of the slab variance: as much as two observed slopes. */
  public static final double SLAB_SHAPE = 1;

  /** The rate of that prior. Typical slopes are sqrt(rate / shape), a seventh of the spread. */
  public static final double SLAB_RATE = 0.02;

  /** The values of an estimated nu, under a uniform prior. They must rise. */
  public static final List<Double> NU_GRID = List.of(1.0, 1.5, 2.0, 3.0, 5.0, 10.0, 30.0);

  /**
   * Prior variance of the intercept and of unpenalised slopes, as a multiple of the standardised
   * response's mean square, or of 1 if that is larger.
   */
  public static final double UNPENALIZED_VARIANCE = 100;

  /** Floor of sigma, so that an exact fit has a likelihood. */
  public static final double MIN_SCALE = 1e-4;

  /** Floor of sigma if most responses are equal, where Student noise would drive it to 0. */
  public static final double MIN_SCALE_IF_TIED = 0.5;

  // Leave-one-out residuals. Tuned on the 27 real sets.

  /** Cap on a row's leverage, whose estimate from the draws is noisy above it. */
  public static final double MAX_LEVERAGE = 0.5;

  // Warm-up and length of the chains

  /** Overdispersed starts: all chains but the first drop each lasso term with this probability. */
  public static final double START_DROP_SHARE = 0.3;

  /** First sweeps, over the lasso's terms alone, which undo its shrinkage. */
  public static final int SETTLING_SWEEPS = 5;

  /** Sweeps in each stage of the warm-up. The scan schedule is adapted after each. */
  public static final List<Integer> WARM_UP_STAGES = List.of(5, 14, 26);

  /**
   * What the schedule adds to the inclusion probability of each of the lasso's terms. It exceeds
   * {@link #EVERY_SWEEP_PROBABILITY}, so they are never rare.
   */
  public static final double START_BONUS = 0.05;

  /** Draws of each chain before the first check of convergence. Under 75, chains cannot grow. */
  public static final int MIN_DRAWS = 100;

  /** The most draws of each chain under -samples auto. */
  public static final int MAX_DRAWS = 1000;

  // Convergence

  /** Chains have converged below this split R-hat. */
  public static final double MAX_R_HAT = 1.1;

  /** Convergence also needs this effective sample size, over all chains. */
  public static final double MIN_EFFECTIVE_SIZE = 50;

  /** Besides sigma and the model's size, this many of the largest slopes are monitored. */
  public static final int MONITORED_SLOPES = 30;

  /** A slope is monitored only above this inclusion probability. */
  public static final double MONITORED_PROBABILITY = 0.2;

  // The scan schedule. It changes how fast the chains mix, and not what they converge to.

  /** Above this inclusion probability, bonuses added, a group is updated in every sweep. */
  public static final double EVERY_SWEEP_PROBABILITY = 0.04;

  /** A sweep proposes about this many of the other, rare groups, within the next two bounds. */
  public static final double RARE_VISITS = 500;

  /** Lower bound on the share of sweeps that propose an excluded rare group. */
  public static final double MIN_VISIT_RATE = 1 / 32.0;

  /** Upper bound on the share of sweeps that propose an excluded rare group. */
  public static final double MAX_VISIT_RATE = 1 / 8.0;

  /** Above this inclusion probability, a column raises its neighbours' priority for the block. */
  public static final double BLOCK_SEED_PROBABILITY = 0.3;

  /** Budget for the block's Gram matrix, which costs rows * size^2. */
  public static final double BLOCK_WORK = 1e7;

  /** The block has at most one column for this many rows. */
  public static final double MIN_ROWS_PER_BLOCK_COLUMN = 3;

  /** Floor of the limit on the block's columns, whatever the rows and the budget allow. */
  public static final int MIN_BLOCK = 24;

  /** The most columns in the block. */
  public static final int MAX_BLOCK = 100;

  /** Columns above this absolute correlation are neighbours, and can stand in for each other. */
  public static final double NEIGHBOUR_CORRELATION = 0.6;

  /** The most neighbours that are kept for a column. */
  public static final int MAX_NEIGHBOURS = 12;

  // What is reported

  /**
   * The smallest slopes are dropped from the equation, up to this share of sigma in norm, unless
   * their inclusion probability is at least a half.
   */
  public static final double NEGLIGIBLE_SLOPES = 0.01;

  /**
   * A slope whose variance is below this share of sigma^2 is left out of the saved covariance,
   * unless its inclusion probability is above a half.
   */
  public static final double NEGLIGIBLE_VARIANCE = 2e-4;

  /** The most columns in the saved covariance. */
  public static final int MAX_COVARIANCE_COLUMNS = 100;

  /**
   * A column can be one of several alternatives above this inclusion probability. A set stops
   * growing once its own probability is within half of this of 1.
   */
  public static final double ALTERNATIVE_MIN_PROBABILITY = 0.05;

  /** From this inclusion probability on, a column is in no set of alternatives. */
  public static final double ALTERNATIVE_MAX_PROBABILITY = 0.9;

  /**
   * The least absolute correlation of an alternative with the column that seeds its set. Only
   * neighbours are tried, so {@link #NEIGHBOUR_CORRELATION} is a floor.
   */
  public static final double ALTERNATIVE_CORRELATION = 0.7;

  /** A set is reported if at least one of its members is included with this probability. */
  public static final double ALTERNATIVE_SET_PROBABILITY = 0.8;

  /** A set's probability must also exceed that of the column that seeds it by this much. */
  public static final double ALTERNATIVE_SET_GAIN = 0.1;

  private BayesTuning() {}
}
